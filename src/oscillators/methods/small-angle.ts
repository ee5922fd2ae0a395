import { defineMethod } from '../method.ts';
import { shearsInIntegers } from './magic-circle.ts';

/** The magic circle with ω in place of 2 sin(ω/2). It really turns by 2 asin(ω/2), and diverges from ω = 2. */
export const smallAngle = defineMethod({
  id: 'small-angle',
  name: 'Small angle',
  family: 'recurrence',
  maxOmega: 2,
  program: `\
init:
  h = w;
  // From w = 2 there is no orbit to start on.
  lag = TEXTBOOK || w >= 2 ? 0 : asin(w / 2);
  u = level * cos(phase - lag);
  v = level * sin(phase);
loop:
  out = v;
  out2 = u;
  u -= h * v;
  v += h * u;
`,
  inIntegers: (word) => shearsInIntegers(word, `mul30(step32, ${Math.round(2 ** 28 * Math.PI)})`),
  retune: { readPhase: 'float s = w / 2; cosine = (u - v * s) / sqrt(1 - s * s); sine = v;' },
  about: {
    strengths: 'Needs no sine, not even to tune. Ideal for an LFO.',
    faults: 'Goes sharp as the pitch rises, and diverges above fs/π.',
    listenFor: 'Play several kilohertz and switch to and from the magic circle: the pitch jumps.',
  },
});
