import { halfOutputs, halfPeak, type IntegerText, phaseReader, type Word } from '../integer-words.ts';
import { defineMethod } from '../method.ts';

/** The two shears, given half of h where 2³⁰ is 1. A `pull` towards the level may follow them. */
export function shearsInIntegers(word: Word, halfH: string, pull?: string): IntegerText {
  const { type, wide, upToTwo, coefficientBits: bits } = word;
  const [h, lag] = bits === 15 ? [`mul30(${halfH}, 65536)`, 'h * 16384'] : [`2u * ${halfH}`, 'h / 2'];
  return {
    text: `\
${halfPeak(word)}

init:
  ${upToTwo} h = min(${h}, ${2 ** (bits + 1) - 1}); // Q${bits}
  int32_t lag = TEXTBOOK ? 0 : ${lag}; // The sine of half a step.
  ${type} u = mul30(mul30(start_cos, root30(lag)) + mul30(start_sin, lag), PEAK);
  ${type} v = mul30(start_sin, PEAK);
loop:
  ${halfOutputs(word, 'v', 'u')}
  u -= shift((${wide})h * v, ${bits});
  v += shift((${wide})h * u, ${bits});
${pull ? `  ${pull}\n` : ''}`,
    readPhase: phaseReader({
      peak: word.peak / 2,
      cosine: `div30((int64_t)U - mul30(V, ${lag}), root30(${lag}))`,
      sine: 'V',
      levelsItself: pull !== undefined,
    }),
  };
}

/**
 * Two shears. Each keeps area whatever h rounds to, so the level cannot drift. The states are half a sample off
 * quadrature, which is why they draw an ellipse. Stable all the way to Nyquist.
 */
export const magicCircle = defineMethod({
  id: 'magic-circle',
  name: 'Magic circle',
  family: 'recurrence',
  program: `\
init:
  h = 2 * sin(w / 2);
  lag = TEXTBOOK ? 0 : w / 2;
  u = level * cos(phase - lag);
  v = level * sin(phase);
loop:
  out = v;
  out2 = u;
  u -= h * v;
  v += h * u;
`,
  inIntegers: (word) => shearsInIntegers(word, 'sin30(step32 / 2)'),
  retune: { readPhase: 'cosine = (u - v * sin(w / 2)) / cos(w / 2); sine = v;' },
  about: {
    strengths: 'Holds its level for ever, and its pitch in short words. Tolerates retuning.',
    faults: 'Its two states are not quite sine and cosine: they draw an ellipse.',
    listenFor:
      'Shorten the word: it grows noisy but stays near pitch. In Textbook, high notes start too loud.',
    credit: 'Gordon and Smith; also Chamberlin’s state-variable filter.',
  },
});
