import { pullToPeak } from '../integer-words.ts';
import { defineMethod } from '../method.ts';
import { magicCircle, shearsInIntegers } from './magic-circle.ts';

/** The magic circle, pulled towards radius 1 each sample. Its orbit is an ellipse, so the pull distorts it. */
export const magicCircleResync = defineMethod({
  id: 'magic-circle-resync',
  name: 'Magic circle, resynced',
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
  pull = 0.5 * (3 - u * u - v * v);
  u *= pull;
  v *= pull;
`,
  inIntegers: (word) => shearsInIntegers(word, 'sin30(step32 / 2)', pullToPeak(word, word.fraction - 1)),
  retune: { ...magicCircle.retune, levelsItself: true },
  about: {
    strengths: 'Returns to its level after a small upset.',
    faults: 'Mends a drift that the magic circle does not have, and distorts it, more so at high pitch.',
    listenFor: 'A reedy third harmonic, even in float64. In Textbook, the very top notes blow up.',
  },
});
