import { halfOutputs, halfPeak, phaseReader } from '../integer-words.ts';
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
  inIntegers(word) {
    const { type, wide, upToTwo, coefficientBits: bits, coefficient, peak } = word;
    return {
      text: `\
${halfPeak(word)}

init:
  int32_t tangent = div30(sin30(step32 / 2), max(cos30(step32 / 2), 1));
  ${upToTwo} k = ${bits === 15 ? `min(${coefficient('tangent')}, 65535)` : 'tangent'}; // Q${bits}
  ${upToTwo} s = ${coefficient('sin30(step32)')};
  ${type} u = mul30(start_cos, PEAK);
  ${type} v = mul30(start_sin, PEAK);
loop:
  ${halfOutputs(word, 'v', 'u')}
  ${type} a = saturate(u - shift((${wide})k * v, ${bits}));
  v += shift((${wide})s * a, ${bits});
  u = a - shift((${wide})k * v, ${bits});
`,
      readPhase: phaseReader({ peak: peak / 2, cosine: 'U', sine: 'V' }),
    };
  },
  retune: rotation.retune,
  about: {
    strengths: 'A true sine and cosine that cannot spiral, and that retunes with no correction.',
    faults: 'tan(ω/2) grows without bound towards Nyquist, and overflows a fixed-point word.',
    listenFor: 'Drag the pitch in Textbook: in floating point its level never moves.',
    credit: 'Levine and Vicanek.',
  },
});
