import { defineMethod } from '../method.ts';
import { declarationsOf, rationalInIntegers } from './rational.ts';

const FIT = {
  A: -0.015959964859,
  B: 217.68468676,
  C: 2.8716332164e-5,
  D: -3.0591066066e-3,
  E: -7.331689287173449e-5,
};

/** The first published fit of the rational form, with a fifth constant. */
export const rationalFirst = defineMethod({
  id: 'rational-first',
  name: 'Rational, first fit',
  family: 'evaluated',
  program: `\
${declarationsOf(FIT)}
half = t < 0.5 ? t : t - 0.5;
quarter = half < 0.25 ? half : 0.5 - half;
x = 4096 * quarter;
y = (A + x) / (B + C * (x * x)) + D * x - E;
out = t < 0.5 ? y : -y;
`,
  inIntegers: (word) => rationalInIntegers(word, FIT),
  about: {
    strengths: 'No table, and its peak is nearer to 1 than the refit’s.',
    faults: 'One more addition than the refit, for slightly more distortion.',
    listenFor: 'Nothing, until you listen to its error alone and compare it with the refit’s.',
    credit: 'MisterToast, on musicdsp.org.',
  },
});
