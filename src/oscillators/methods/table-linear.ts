import { defineMethod } from '../method.ts';
import { tableInIntegers } from './table.ts';

/** A straight line between two entries. The error is at most (π/SIZE)²/2, so each bit of index buys 12 dB. */
export const tableLinear = defineMethod({
  id: 'table-linear',
  name: 'Table, interpolated',
  family: 'evaluated',
  knob: { field: 'tableSize', usual: 2048 },
  program: (size) => `\
#define SIZE ${size}
float T[SIZE + 1]; // The extra entry stays 0, like the first.

init:
  // A rotation fills the table, with no sine call for each entry.
  c = cos(2 * PI / SIZE);
  s = sin(2 * PI / SIZE);
  u = 1;
  v = 0;
  for (int i = 0; i < SIZE; i++) {
    T[i] = word(v);
    next = c * u - s * v;
    v = s * u + c * v;
    u = next;
  }
loop:
  x = t * SIZE;
  int i = x;
  below = T[i];
  out = below + (x - i) * (T[i + 1] - below);
`,
  inIntegers: (word, size) => ({
    text: `${tableInIntegers(word, size, ' + 1')}
loop:
  uint16_t i = t32 >> (32 - BITS);
  ${word.unsigned} fraction = ${word.fraction === 15 ? 't32 >> (16 - BITS)' : 't32 << BITS >> 1'};
  ${word.type} below = T[i], rise = T[i + 1] - below;
  ${word.type} sample = below + shift((${word.wide})${word.fraction === 15 ? 'fraction * rise, 16' : '(int32_t)fraction * rise, 31'});
  out = sample / ${word.one};
`,
  }),
  about: {
    strengths: 'Pure, quick, exact in pitch and free to sweep: what most synths use.',
    faults: 'Its table takes memory, and each sample reads it twice.',
    listenFor: 'Switch from the plain table: the grit vanishes.',
  },
});
