import { defineMethod } from '../method.ts';
import { rotation } from './rotation.ts';

/** A rotation made of three shears, each of which keeps area whatever its coefficient rounds to. */
export const vicanek = defineMethod({
  id: 'vicanek',
  name: 'Levine–Vicanek',
  family: 'recurrence',
  program: `\
init:
  k = tan(w / 2);
  s = sin(w);
  u = level * cos(phase);
  v = level * sin(phase);
loop:
  out = v;
  out2 = u;
  a = u - k * v;
  v += s * a;
  u = a - k * v;
`,
  retune: rotation.retune,
  about: {
    strengths: 'A true sine and cosine that cannot spiral, and that retunes with no correction.',
    faults: 'tan(ω/2) grows without bound towards Nyquist, and overflows a fixed-point word.',
    listenFor: 'Drag the pitch in Textbook: in floating point its level never moves.',
    credit: 'Levine and Vicanek.',
  },
});
