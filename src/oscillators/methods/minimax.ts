import { defineMethod } from '../method.ts';

/** The odd polynomial of degree 7 with the least worst error, which is below 1e-6. */
export const minimax = defineMethod({
  id: 'minimax',
  name: 'Minimax polynomial',
  family: 'evaluated',
  program: `\
const float a1 = 0.99999661591, a3 = -0.166648283825;
const float a5 = 0.00830632523243, a7 = -0.000183636541027;

half = t < 0.5 ? t : t - 0.5;
quarter = half < 0.25 ? half : 0.5 - half;
x = 2 * PI * quarter;
x2 = x * x;
y = x * (a1 + x2 * (a3 + x2 * (a5 + x2 * a7)));
out = t < 0.5 ? y : -y;
`,
  about: {
    strengths: 'Very pure, with no table, no division and no state but the phase.',
    faults: 'Needs a fast multiplier.',
    listenFor: 'Nothing. Its error alone is a thin chord of odd harmonics.',
  },
});
