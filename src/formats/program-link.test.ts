import fc from 'fast-check';
import { expect, it } from 'vitest';
import { INITIAL_PATCH } from '../engine/patch/patch.ts';
import { readLink, writeLink } from './patch-link.ts';

const linkOf = (program) => writeLink({ ...INITIAL_PATCH, algorithm: 'own', program });
const TEXTS = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.string({ unit: fc.constantFrom(...'%25 &;+=.()*_#\n', 'level=', 'amp;') }),
);

it('a program travels in a link exactly', () => {
  fc.assert(
    fc.property(TEXTS, (program) => {
      expect(readLink(`#${linkOf(program)}&view=own`)).toMatchObject({
        patch: { program },
        view: 'own',
        problems: [],
      });
    }),
  );
});

it.each(['out = sin(2 * PI * t)', 'out = t * 2.', 'out = x_', 'out = t % 25 + 1; // Done!'])(
  '%j opens as encodeURIComponent wrote it',
  (program) => {
    expect(readLink(`#algorithm=own&program=${encodeURIComponent(program)}`).patch).toMatchObject({
      algorithm: 'own',
      program,
    });
  },
);

it.each(['.', ').', '”,'])('a sentence’s %j after the link is not part of the program', (marks) => {
  expect(readLink(`#${linkOf('out = sin(2 * PI * t)')}${marks}`).patch.program).toBe('out = sin(2 * PI * t)');
});
