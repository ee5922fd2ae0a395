import { defineMethod } from '../method.ts';

/** A complex multiplication. Once c and s are rounded, c² + s² is not 1, and the error compounds. */
export const rotation = defineMethod({
  id: 'rotation',
  name: 'Rotation',
  family: 'recurrence',
  program: `\
init:
  c = cos(w);
  s = sin(w);
  u = level * cos(phase);
  v = level * sin(phase);
loop:
  out = v;
  out2 = u;
  next = c * u - s * v;
  v = s * u + c * v;
  u = next;
`,
  retune: { readPhase: 'cosine = u; sine = v;' },
  about: {
    strengths: 'A true sine and cosine, and a retune needs no correction.',
    faults: 'Rounded coefficients make it spiral in or out.',
    listenFor: 'In a short word it swells or dies within seconds. In float32 that takes minutes.',
  },
});
