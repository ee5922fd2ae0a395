import { defineMethod } from '../method.ts';

/** A look-up by the phase's top 8 bits. The worst spur falls by 6 dB for each bit of the index. */
export const table = defineMethod({
  id: 'table',
  name: 'Table',
  family: 'evaluated',
  program: `\
#define SIZE 256
float T[SIZE];

init:
  // A rotation fills the table, with no sine call for each entry.
  c = cos(2 * PI / SIZE);
  s = sin(2 * PI / SIZE);
  u = 1;
  v = 0;
  for (int i = 0; i < SIZE; i++) {
    T[i] = v;
    next = c * u - s * v;
    v = s * u + c * v;
    u = next;
  }
loop:
  out = T[(int)(t * SIZE)];
`,
  about: {
    strengths: 'No multiply, an exact pitch, and only 256 words.',
    faults: 'Dropping the low bits of the phase scatters spurs across the band.',
    listenFor: 'A gritty whine around the tone, which races up and down as you drag the pitch.',
  },
});
