import { expect, it } from 'vitest';
import { readSavedProgram, writeSavedProgram } from './saved-program.ts';

it('opens version 1, and writes it', () => {
  const json = '{"version":1,"name":"<b>π</b>","text":"out = t;\\n// \\"x\\""}';
  expect(readSavedProgram(json)).toEqual({ name: '<b>π</b>', text: 'out = t;\n// "x"' });
  expect(writeSavedProgram(readSavedProgram(json))).toBe(json);
});

it.each([
  ['{"version":1,"na', 'damaged'],
  ['{"version":2,"name":"a","text":""}', 'newer Sinewright'],
  ['{"version":1,"name":" ","text":""}', 'name must be'],
  ['{"version":1,"name":"a"}', 'text must be'],
])('refuses %s', (json, reason) => expect(() => readSavedProgram(json)).toThrow(reason));
