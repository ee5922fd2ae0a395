// In fixed point a function of the phase works in float64 and rounds its result, which is no use on a chip with
// no floating point. Where integers can come within a step of that, the export is compiled from one of these texts
// instead. Each leaves a word in an integer `out`.

import type { AlgorithmId } from '../../oscillators/list.ts';
import type { Target } from './target.ts';

/** Formulas and CORDIC work in an int32_t with this many bits of fraction, and round to the word last. */
export const FINE_BITS = 28;

const FINE = `
  #define FINE (1 << ${FINE_BITS})
  #define fine(x) (int32_t)((x) * FINE + ((x) < 0 ? -0.5 : 0.5))
  #define times(a, b) (int32_t)(((int64_t)(a) * (b) + FINE / 2) >> ${FINE_BITS})`;
const FOLD = `
  uint32_t half = t32 & 0x7FFFFFFFu;
  uint32_t quarter = half < 0x40000000u ? half : 0x80000000u - half;`;
const FINE_TURNS = `int32_t z = (quarter + ${2 ** (31 - FINE_BITS)}) >> ${32 - FINE_BITS};`;
const FINE_OUT = `int32_t out = ((t32 < 0x80000000u ? y : -y) + BIAS(${FINE_BITS} - BITS)) >> (${FINE_BITS} - BITS);`;

/** The method's own table, as words. */
const wordTable = (program: string): string =>
  program
    .slice(0, program.indexOf('loop:'))
    .replace('float T', 'WORD T')
    .replace(/T\[i\] = .*;/, 'T[i] = word(v) * (1 << BITS);');

const longLine = (indexBits: number): string => `
  int32_t i = t32 >> ${32 - indexBits}, fraction = t32 << ${indexBits} >> (32 - BITS), below = T[i], rise = T[i + 1] - below;
  int32_t out = below + (((int64_t)fraction * rise + BIAS(BITS)) >> BITS);`;
/** The same sum with a 16 by 16 product. The fraction fills 16 bits from the top, so that the shift is by whole bytes. */
const shortLine = (indexBits: number): string => `
  uint32_t place = t32 >> ${16 - indexBits};
  uint16_t i = place >> 16, fraction = place & 0x10000 - (0x10000 >> BITS);
  int16_t below = T[i], rise = T[i + 1] - below;
  int16_t out = below + ((fraction * rise + BIAS(16)) >> 16);`;

function polynomial(program: string, degree: number): string {
  const powers = Array.from({ length: (degree + 1) / 2 }, (_, index) => degree - 2 * index);
  return `${program.slice(0, program.indexOf('\n\n'))} ${FINE}
    const int32_t tau = fine(2 * PI), ${powers.map((power) => `k${power} = fine(a${power})`).join(', ')};
    loop: ${FOLD} ${FINE_TURNS}
    int32_t x = times(tau, z), x2 = times(x, x), y = k${degree - 2} + times(x2, k${degree});
    ${powers
      .slice(2)
      .map((power) => `y = k${power} + times(x2, y);`)
      .join(' ')}
    y = times(x, y); ${FINE_OUT}`;
}

const TEXTS: Partial<Record<AlgorithmId, (program: string, knob: number, target: Target) => string>> = {
  minimax: polynomial,
  taylor: polynomial,
  parabola: () => `${FINE}
    loop: ${FOLD} ${FINE_TURNS} int32_t y = times(16 * z, FINE / 2 - z); ${FINE_OUT}`,
  cordic: (_, steps) => `${FINE}
    int32_t angle[${steps}];
    init:
    length = 1;
    for (int i = 0; i < ${steps}; i++) {
      turn = atan(1.0 / (1 << i)) / (2 * PI);
      length *= cos(2 * PI * turn);
      angle[i] = turn * 4294967296.0 + 0.5;
    }
    int32_t start = length * FINE + 0.5;
    loop: ${FOLD}
    int32_t x = start, y = 0, z = quarter;
    for (int i = 0; i < ${steps}; i++) {
      int32_t dx = y >> i, dy = x >> i;
      if (z >= 0) { x -= dx; y += dy; z -= angle[i]; } else { x += dx; y -= dy; z += angle[i]; }
    } ${FINE_OUT}`,
  table: (program, size) => `${wordTable(program)} loop: WORD out = T[t32 >> ${32 - Math.log2(size)}];`,
  'table-linear': (program, size, { bits }) =>
    `${wordTable(program)} loop: ${(bits <= 16 ? shortLine : longLine)(Math.log2(size))}`,
};

/** Undefined for a method whose own text serves. */
export function integerText(
  id: AlgorithmId,
  program: string,
  target: Target,
  knob = NaN,
): string | undefined {
  const text = TEXTS[id]?.(program, knob, target);
  const bias = '#define BIAS(bits) (TRUNCATE ? 0 : 1 << (bits) - 1)';
  return text && `#define BITS ${target.fractionBits}\n#define WORD ${target.word}\n${bias}\n${text}`;
}
