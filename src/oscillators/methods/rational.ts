import { defineMethod } from '../method.ts';

/** The refit, which passes through zero and so joins its half cycles without a step. */
export const rational = defineMethod({
  id: 'rational',
  name: 'Rational',
  family: 'evaluated',
  program: `\
const float A = -4.0319426317e-9;
const float B = 216.83205691;
const float C = 2.8463350538e-5;
const float D = -3.0774648337e-3;

half = t < 0.5 ? t : t - 0.5;
quarter = half < 0.25 ? half : 0.5 - half;
x = 4096 * quarter;
y = (A + x) / (B + C * (x * x)) + D * x;
out = t < 0.5 ? y : -y;
`,
  about: {
    strengths: 'No table and four constants, with an error that the tone hides.',
    faults: 'It pays for a division, and a polynomial does far better without one.',
    listenFor: 'Nothing, until you listen to its error alone: odd harmonics, led by the fifth.',
    credit: 'MisterToast, on musicdsp.org.',
  },
});
