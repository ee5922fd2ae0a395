import { algorithms } from '../oscillators/algorithms.ts';
import { KNOBS } from '../oscillators/knobs.ts';
import { METHODS } from '../oscillators/list.ts';

export const builtInCases = (...arithmetics: string[]) =>
  algorithms.flatMap(({ id, program }) =>
    program ? arithmetics.map((arithmetic) => ({ algorithm: id, arithmetic })) : [],
  );

/** Texts that need no more than a float's precision to start, so that AVR can play them exactly too. */
const OWN_PROGRAMS = {
  'integers that outgrow 16 bits': `
    int n = 30000; uint8_t small = 200; uint16_t half = 60000; int64_t big = 1;
    loop:
    n += (n & 1 ? 300 : 200) * 250 + small * small + (1 << (n & 15) + 8) - half / (small - 3);
    half = half * half + 40000; small += 77; big = big * 40503 + n;
    out = ((n >> 9) % 1000 + (int)(big >> 40 & 255) + (half > 32767) - (~small >> 4)) / 2048.0;`,
  'tables of each type': `
    const int8_t bytes[4] = {-100, 5, 90}; uint16_t halves[4]; int64_t longs[4]; bool flags[4] = {1, 0, 0, 1};
    uint32_t words[4]; float reals[4];
    for (int i = 0; i < 4; i++) { halves[i] = 20000 * i; longs[i] = -(1 << 30) * (int64_t)i * 16; words[i] = 0xF0000000u >> i; reals[i] = i / 8.0; }
    loop:
    int i = t32 >> 30;
    out = (bytes[i] + (halves[i] >> 9) + (int)(longs[i] >> 30) + flags[i] + (int)(words[i] >> 26)) / 512.0 + reals[i];`,
  'arrays of states and of coefficients': `
    float delay[3] = {0.5, 0.25}; float gain[2];
    gain[0] = hz > 1200 ? 0.75 : 0.5; gain[1] = -0.875; int at = 0;
    loop:
    out = delay[at];
    delay[at] = gain[at & 1] * delay[at] + (t32 >> 31 ? 0.25 : -0.125);
    at = (at + 1) % 3;`,
  'words that saturate': `
    init: v = 0; h = hz > 1200 ? 1.75 : -1.5;
    loop:
    u = (int16_t)(t32 >> 9) / 16384.0; a = u + v; b = v - u; c = h * u;
    v = wide(0.25 * h * a - 0.25 * b * u + u * u) - 1;
    out = (u > 0 ? a : b) + (u > v ? c : a) - v;`,
  'constants that a word cannot hold': `
    init: x = 0;
    loop: step = 0.001; x += step; if (x > 3.14) x = 0; if (-5 < x && x != 7) out = x; else out = 0;`,
  'a table that depends on the rate': `
    int steps[4];
    for (int i = 0; i < 4; i++) steps[i] = rate * i;
    loop: out = steps[t32 >> 30] / 262144.0;`,
  'the integer functions, in a table and in the loop': `
    int32_t roots[8];
    for (int i = 0; i < 8; i++) roots[i] = root30(sin30(i << 27));
    loop:
    int16_t a = div30(mul30(cos30(t32), roots[t32 >> 29]), 1 << 30 | step32) >> 16, b = t32 >> 13; uint16_t c = t32 >> 7;
    out = (int8_t)((a * b >> 14) + (c * a >> 15) + ((uint32_t)c * c >> 21)) / 128.0;`,
};

export const ownCases = (...arithmetics: string[]) =>
  Object.entries(OWN_PROGRAMS).flatMap(([name, program]) =>
    arithmetics.map((arithmetic) => ({ algorithm: 'own', name, program, arithmetic })),
  );

/** Each knob at both its ends. */
export const knobCases = (...arithmetics: string[]) =>
  METHODS.flatMap(({ id, knob }) => {
    const { values } = KNOBS[knob?.field] ?? {};
    const ends = knob ? [values[0], Math.min(values.at(-1), 1024)] : [];
    return ends.flatMap((value) =>
      arithmetics.map((arithmetic) => ({ algorithm: id, arithmetic, [knob.field]: value })),
    );
  });

export const truncated = (cases) => cases.map((options) => ({ ...options, rounding: 'truncate' }));

export const titleOf = (options) => JSON.stringify({ ...options, program: undefined });

/** The library works these out in float64 and rounds, and the export comes within a step of that in integers. */
export const isRewritten = ({ algorithm, arithmetic }) =>
  arithmetic.startsWith('fixed') &&
  ['minimax', 'taylor', 'parabola', 'cordic', 'table-linear'].includes(algorithm);

/** Retunes after a long gap and a short one, at either side of the longest gap in a sweep, and to the same pitch. */
export const RETUNES = [
  { hz: 997, frames: 300 },
  { hz: 1500, frames: 20 },
  { hz: 1500, frames: 20 },
  { hz: 1520, frames: 256 },
  { hz: 5003, frames: 257 },
  { hz: 701, frames: 100 },
];
