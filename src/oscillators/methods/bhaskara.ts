import { signedOutput } from '../integer-words.ts';
import { defineMethod } from '../method.ts';
import { parabolaInIntegers } from './parabola.ts';

/** 16x(π − x)/(5π² − 4x(π − x)) on each half cycle, which is 4p/(5 − p) for the parabola p. */
export const bhaskara = defineMethod({
  id: 'bhaskara',
  name: 'Bhaskara',
  family: 'evaluated',
  program: `\
x = t < 0.5 ? t : t - 0.5;
p = 16 * x * (0.5 - x);
y = 4 * p / (5 - p);
out = t < 0.5 ? y : -y;
`,
  inIntegers: (word) => ({
    text: `\
${parabolaInIntegers(word, 'p')}
${word.unsigned} divisor = ${1.25 * 2 ** word.fraction}u - (p >> 2); // (5 - p) / 4
${word.unsigned} y = (((${word.unsignedWide})p << ${word.fraction}) + (TRUNCATE ? 0 : divisor >> 1)) / divisor;
${signedOutput(word)}
`,
  }),
  about: {
    strengths: 'Short enough to remember, and exact at 0°, 30° and 90°.',
    faults: 'It pays for a division, and a polynomial of degree 5 is purer without one.',
    listenFor: 'Switch from the parabola: most of the hollow edge goes.',
    credit: 'Bhaskara I, in the seventh century.',
  },
});
