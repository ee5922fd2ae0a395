import {
  cosineOfStep,
  fullOutputs,
  fullPeak,
  type IntegerText,
  phaseReader,
  type Word,
} from '../integer-words.ts';
import { defineMethod } from '../method.ts';

/** A `pull` towards the level may follow the rotation. */
export function rotationInIntegers(word: Word, pull?: string): IntegerText {
  const { type, wide, coefficientBits: bits, peak } = word;
  return {
    text: `\
${fullPeak(word)}

init:
  ${type} c = ${cosineOfStep(word)}; // Q${bits}
  ${type} s = min(${word.coefficient('sin30(step32)')}, ${2 ** bits - 1});
  ${type} u = mul30(constrain(start_cos, -1 << 30, 1 << 30), PEAK);
  ${type} v = mul30(constrain(start_sin, -1 << 30, 1 << 30), PEAK);
loop:
  ${fullOutputs(word, 'v', 'u')}
  ${type} next = saturate(shift((${wide})c * u - (${wide})s * v, ${bits}));
  v = saturate(shift((${wide})s * u + (${wide})c * v, ${bits}));
  u = next;
${pull ? `  ${pull}\n` : ''}`,
    readPhase: phaseReader({ peak, cosine: 'U', sine: 'V', levelsItself: pull !== undefined }),
  };
}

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
  inIntegers: (word) => rotationInIntegers(word),
  retune: { readPhase: 'cosine = u; sine = v;' },
  about: {
    strengths: 'A true sine and cosine, and a retune needs no correction.',
    faults: 'Rounded coefficients make it spiral in or out.',
    listenFor: 'In a short word it swells or dies within seconds. In float32 that takes minutes.',
  },
});
