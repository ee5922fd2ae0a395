// The texts of an odd polynomial on the first quarter of a turn, given its coefficients for radians, lowest first.

import { foldToQuarter, type IntegerText, signedOutput, type Word } from './integer-words.ts';

const nameAt = (index: number): string => `a${2 * index + 1}`;

export function polynomialText(coefficients: readonly number[]): string {
  const names = coefficients.map((_, index) => nameAt(index));
  const terms = coefficients.map((value, index) => `${names[index]} = ${value}`);
  const lines = terms.flatMap((_, index) =>
    index % 2 ? [] : `const float ${terms.slice(index, index + 2).join(', ')};\n`,
  );
  const horner = names.reduceRight(
    (inner, name) => `${name} + x2 * ${inner.includes(' ') ? `(${inner})` : inner}`,
  );
  return `${lines.join('')}
half = t < 0.5 ? t : t - 0.5;
quarter = half < 0.25 ? half : 0.5 - half;
x = 2 * PI * quarter;
x2 = x * x;
y = x * (${horner});
out = t < 0.5 ? y : -y;
`;
}

/** The signs alternate, so every step is a subtraction of sizes. Unsigned words then give one more bit. */
export function polynomialInIntegers(coefficients: readonly number[], word: Word): IntegerText {
  const { unsigned, unsignedWide, fraction } = word;
  const [last, ...others] = coefficients
    .map((value, index) => Math.round(Math.abs(value) * (Math.PI / 2) ** (2 * index + 1) * 2 ** fraction))
    .reverse();
  return {
    text: `\
#define times(a, b) (${unsigned})shift((${unsignedWide})(a) * (b), ${fraction + 1})

${foldToQuarter(word)}
${unsigned} x2 = times(x, x);
// The coefficients are in Q${fraction}, for x in quarter turns.
${unsigned} y = ${last};
${others.map((size) => `y = ${size}u - times(x2, y);\n`).join('')}y = times(x, y);
${signedOutput(word)}
`,
  };
}
