import { TAU } from '../../base/math.ts';
import { evaluated, foldToQuarter } from '../evaluated.ts';
import { defineMethod } from '../method.ts';

/** For x, x³, x⁵ and x⁷ on [0, π/2]. */
const TERMS = [0.99999661591, -0.166648283825, 0.00830632523243, -0.000183636541027] as const;

/** The odd polynomial of degree 7 with the least worst error, which is below 1e-6. */
export const minimax = defineMethod({
  ...evaluated((values, frames, math) => {
    const a1 = math.wide(TERMS[0]);
    const a3 = math.wide(TERMS[1]);
    const a5 = math.wide(TERMS[2]);
    const a7 = math.wide(TERMS[3]);
    const tau = math.wide(TAU);
    for (let n = 0; n < frames; n++) {
      const x = math.wide(tau * foldToQuarter(values[n]));
      const square = math.wide(x * x);
      let y = math.wide(a5 + math.wide(square * a7));
      y = math.wide(a3 + math.wide(square * y));
      y = math.wide(a1 + math.wide(square * y));
      values[n] = math.word(values[n] < 0.5 ? x * y : -x * y);
    }
  }),
  id: 'minimax',
  name: 'Minimax polynomial',
  about: {
    equation: ['y = a₁x + a₃x³ + a₅x⁵ + a₇x⁷', 'x is the folded quarter cycle'],
    operations: { multiplies: 6, adds: 4 },
    strengths: 'Very pure, with no table, no division and no state but the phase.',
    faults: 'Needs a fast multiplier.',
    listenFor: 'Nothing. Its error alone is a thin chord of odd harmonics.',
  },
  c: {
    kind: 'formula',
    constants: { tau: TAU, a1: TERMS[0], a3: TERMS[1], a5: TERMS[2], a7: TERMS[3] },
    quarter: 'x = tau * t; x2 = x * x; y = x * (a1 + x2 * (a3 + x2 * (a5 + x2 * a7)))',
  },
});
