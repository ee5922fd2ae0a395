import { halfOutputs, halfPeak, phaseReader } from '../integer-words.ts';
import { defineMethod } from '../method.ts';

/** The direct form, keeping a sample and its difference from the next. h² stays exact where 2 cos ω does not. */
export const reinsch = defineMethod({
  id: 'reinsch',
  name: 'Reinsch',
  family: 'recurrence',
  program: `\
init:
  h = 2 * sin(w / 2);
  k = h * h;
  u = level * sin(phase);
  v = level * 2 * sin(w / 2) * cos(phase + w / 2);
loop:
  out = u;
  out2 = v;
  u += v;
  v -= k * u;
`,
  inIntegers(word) {
    const { type, wide, upToTwo, coefficientBits, peak } = word;
    const bits = coefficientBits - 1;
    // Both where 2³⁰ is 1.
    const quarterK = bits === 14 ? 'k * 16384' : 'k / 2';
    const sine = `root30((1 << 30) - ${quarterK} - ${quarterK})`;
    return {
      text: `\
${halfPeak(word)}

init:
  int32_t half = sin30(step32 / 2);
  ${upToTwo} k = min(${bits === 14 ? 'mul30(mul30(half, half), 65536)' : '2u * mul30(half, half)'}, ${2 ** (bits + 2) - 1}); // Q${bits}
  ${type} u = mul30(start_sin, PEAK);
  int32_t halfRise = mul30(start_cos / 2, ${sine}) - mul30(start_sin, ${quarterK});
  ${type} v = mul30(constrain(halfRise, -1 << 30, 1 << 30), 2 * PEAK);
loop:
  ${halfOutputs(word, 'u', 'v')}
  u = saturate((${wide})u + v);
  v = saturate(v - shift((${wide})k * u, ${bits}));
`,
      readPhase: phaseReader({
        peak: peak / 2,
        cosine: `div30(V + 2 * (int64_t)mul30(U, ${quarterK}), ${sine})`,
        sine: 'U',
      }),
    };
  },
  retune: { readPhase: 'float s = sin(w / 2); cosine = (v / (2 * s) + u * s) / cos(w / 2); sine = u;' },
  about: {
    strengths: 'One multiply, and in floating point it keeps its tuning at the lowest pitches.',
    faults:
      'Loses precision towards Nyquist. In fixed point h² is too small for low notes, and overflows above fs/4.',
    listenFor: 'At 20 Hz in float32 it is in tune where the direct form is not.',
    credit: 'Reinsch.',
  },
});
