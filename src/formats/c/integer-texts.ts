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
const FINE_OUT = `int32_t out = ((t32 < 0x80000000u ? y : -y) + (1 << (${FINE_BITS - 1} - BITS))) >> (${FINE_BITS} - BITS);`;

/** The method's own table, as words. */
const wordTable = (program: string): string =>
  program
    .slice(0, program.indexOf('loop:'))
    .replace('float T', 'WORD T')
    .replace(/T\[i\] = .*;/, 'T[i] = word(v) * (1 << BITS);');

const LONG_LINE = `
  int32_t i = t32 >> 21, fraction = t32 << 11 >> (32 - BITS), below = T[i], rise = T[i + 1] - below;
  int32_t out = below + (((int64_t)fraction * rise + (1 << (BITS - 1))) >> BITS);`;
/** The same sum with a 16 by 16 product. The fraction fills 16 bits from the top, so that the shift is by whole bytes. */
const SHORT_LINE = `
  uint32_t place = t32 >> 5;
  uint16_t i = place >> 16, fraction = place & 0x10000 - (0x10000 >> BITS);
  int16_t below = T[i], rise = T[i + 1] - below;
  int16_t out = below + ((fraction * rise + 0x8000) >> 16);`;

const TEXTS: Partial<Record<AlgorithmId, (program: string, target: Target) => string>> = {
  minimax: (program) => `${program.slice(0, program.indexOf('\n\n'))} ${FINE}
    const int32_t tau = fine(2 * PI), k1 = fine(a1), k3 = fine(a3), k5 = fine(a5), k7 = fine(a7);
    loop: ${FOLD} ${FINE_TURNS}
    int32_t x = times(tau, z), x2 = times(x, x), y = k5 + times(x2, k7);
    y = k3 + times(x2, y);
    y = k1 + times(x2, y);
    y = times(x, y); ${FINE_OUT}`,
  parabola: () => `${FINE}
    loop: ${FOLD} ${FINE_TURNS} int32_t y = times(16 * z, FINE / 2 - z); ${FINE_OUT}`,
  cordic: () => `${FINE}
    int32_t angle[16];
    init:
    length = 1;
    for (int i = 0; i < 16; i++) {
      turn = atan(1.0 / (1 << i)) / (2 * PI);
      length *= cos(2 * PI * turn);
      angle[i] = turn * 4294967296.0 + 0.5;
    }
    int32_t start = length * FINE + 0.5;
    loop: ${FOLD}
    int32_t x = start, y = 0, z = quarter;
    for (int i = 0; i < 16; i++) {
      int32_t dx = y >> i, dy = x >> i;
      if (z >= 0) { x -= dx; y += dy; z -= angle[i]; } else { x += dx; y -= dy; z += angle[i]; }
    } ${FINE_OUT}`,
  table: (program) => `${wordTable(program)} loop: WORD out = T[t32 >> 24];`,
  'table-linear': (program, { bits }) => `${wordTable(program)} loop: ${bits <= 16 ? SHORT_LINE : LONG_LINE}`,
};

/** Undefined for a method whose own text serves. */
export function integerText(id: AlgorithmId, program: string, target: Target): string | undefined {
  const text = TEXTS[id]?.(program, target);
  return text && `#define BITS ${target.fractionBits}\n#define WORD ${target.word}\n${text}`;
}
