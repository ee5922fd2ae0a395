import { foldToQuarter, type IntegerText, signedOutput, type Word } from '../integer-words.ts';
import { defineMethod } from '../method.ts';

const FIT = { A: -4.0319426317e-9, B: 216.83205691, C: 2.8463350538e-5, D: -3.0774648337e-3 };

export const declarationsOf = (fit: object): string =>
  Object.entries(fit)
    .map(([name, value]) => `const float ${name} = ${value};\n`)
    .join('');

/**
 * Divided through by B, for x in quarter turns. A fit's constant E cancels its A at zero, which leaves one more
 * product, as the part of E that grows with the divisor.
 */
export function rationalInIntegers(word: Word, { B, C, D, E }: typeof FIT & { E?: number }): IntegerText {
  const { unsigned, wide, unsignedWide, fraction } = word;
  const scaled = (value: number, bits: number): string => `${Math.round(value * 2 ** bits)}u`;
  const lift = E ? ` + (${unsignedWide})bend * ${scaled(-E, fraction - 1)}` : '';
  return {
    text: `\
#define times(a, b) (${unsigned})shift((${unsignedWide})(a) * (b), ${fraction + 1})

${foldToQuarter(word)}
${unsigned} bend = times(times(x, x), ${scaled((C * 2 ** 20) / B, fraction)}); // Q${fraction}
${unsigned} divisor = ${2 ** fraction}u + bend;
${unsignedWide} dividend = (${unsignedWide})x * ${scaled(1024 / B, fraction - 2)}${lift}; // Q${2 * fraction - 1}
${wide} quotient = (dividend + (TRUNCATE ? 0 : divisor >> 1)) / divisor;
${wide} y = 2 * quotient - (${wide})shift((${unsignedWide})x * ${scaled(-1024 * D, fraction - 1)}, ${fraction});
${signedOutput(word)}
`,
  };
}

/** The refit, which passes through zero and so joins its half cycles without a step. */
export const rational = defineMethod({
  id: 'rational',
  name: 'Rational',
  family: 'evaluated',
  program: `\
${declarationsOf(FIT)}
half = t < 0.5 ? t : t - 0.5;
quarter = half < 0.25 ? half : 0.5 - half;
x = 4096 * quarter;
y = (A + x) / (B + C * (x * x)) + D * x;
out = t < 0.5 ? y : -y;
`,
  inIntegers: (word) => rationalInIntegers(word, FIT),
  about: {
    strengths: 'No table and four constants, with an error that the tone hides.',
    faults: 'It pays for a division, and a polynomial does far better without one.',
    listenFor: 'Nothing, until you listen to its error alone: odd harmonics, led by the fifth.',
    credit: 'MisterToast, on musicdsp.org.',
  },
});
