import { defineMethod } from '../method.ts';

/** A straight line between two entries. The error is at most (π/SIZE)²/2, so each bit of index buys 12 dB. */
export const tableLinear = defineMethod({
  id: 'table-linear',
  name: 'Table, interpolated',
  family: 'evaluated',
  program: `\
#define SIZE 2048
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
  about: {
    strengths: 'Pure, quick, exact in pitch and free to sweep: what most synths use.',
    faults: 'Takes 2,048 words of memory.',
    listenFor: 'Switch from the plain table: the grit vanishes.',
  },
});
