import { defineMethod } from '../method.ts';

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
  retune: { readPhase: 'cosine = (u - v * sin(w / 2)) / cos(w / 2); sine = v;' },
  about: {
    strengths: 'Holds its level for ever, and its pitch in short words. Tolerates retuning.',
    faults: 'Its two states are not quite sine and cosine: they draw an ellipse.',
    listenFor:
      'Shorten the word: it grows noisy but stays near pitch. In Textbook, high notes start too loud.',
    credit: 'Gordon and Smith; also Chamberlin’s state-variable filter.',
  },
});
