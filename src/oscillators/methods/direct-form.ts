import { cosineOfStep, halfOutputs, halfPeak, phaseReader, type Word } from '../integer-words.ts';
import { defineMethod } from '../method.ts';

/** Starts u and v on the orbit of the cosine `c` as it was rounded. */
export function lastTwoSamples({ type, fine }: Word): string {
  return `int32_t before = mul30(start_sin, ${fine('c')}) - mul30(start_cos, root30(${fine('c')}));
  ${type} u = mul30(constrain(start_sin, -1 << 30, 1 << 30), PEAK);
  ${type} v = mul30(constrain(before, -1 << 30, 1 << 30), PEAK);`;
}

export function phaseOfLastTwo({ fine }: Word, peak: number, levelsItself = false): string {
  const cosine = `div30((int64_t)mul30(U, ${fine('c')}) - V, root30(${fine('c')}))`;
  return phaseReader({ peak, cosine, sine: 'U', levelsItself });
}

/** sin(φ + ω) = 2 cos ω · sin φ − sin(φ − ω): a two-pole filter with its poles on the unit circle. */
export const directForm = defineMethod({
  id: 'direct-form',
  name: 'Direct form',
  family: 'recurrence',
  program: `\
init:
  k = 2 * cos(w);
  u = level * sin(phase);
  v = level * sin(phase - w);
loop:
  out = u;
  out2 = v;
  // As in a biquad, the product is wide: alone, it can overflow a word.
  next = wide(k * u - v);
  v = u;
  u = next;
`,
  inIntegers: (word) => ({
    text: `\
${halfPeak(word)}

init:
  ${word.type} c = ${cosineOfStep(word)}; // Q${word.coefficientBits}
  ${lastTwoSamples(word)}
loop:
  ${halfOutputs(word, 'u', 'v')}
  // One bit less of a shift doubles the cosine.
  ${word.type} next = saturate(shift((${word.wide})c * u, ${word.coefficientBits - 1}) - v);
  v = u;
  u = next;
`,
    readPhase: phaseOfLastTwo(word, word.peak / 2),
  }),
  retune: {
    readPhase: 'cosine = (u * cos(w) - v) / sin(w); sine = u;',
    // Rounding lets a short word's level creep up, so each retune takes it back down.
    capsLevelInFixedPoint: true,
  },
  about: {
    strengths: 'The cheapest recurrence: one multiply and one subtraction.',
    faults: 'At low pitch 2cos ω is almost 2, so a short word cannot hold the tuning.',
    listenFor:
      'Pick fixed point and a low note: it lands on the wrong pitch. In Textbook, a retune changes its level.',
    credit: 'Goertzel runs the same recurrence as a detector.',
  },
});
