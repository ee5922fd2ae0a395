// The names that a text can use without defining them.

/** The names that the engine sets or reads, with what the editor says of each. */
export const GIVEN_NAMES = {
  w: 'radians per sample',
  hz: 'the pitch',
  rate: 'the sample rate',
  phase: 'the start phase, in radians',
  level: 'the start level, which is 1',
  partial: 'which partial of the wave this is, from 0',
  t: 'the phase in turns, from 0 up to 1',
  t32: 'the phase as a wrapping uint32_t',
  step32: 'what t32 grows by for each sample',
  start_cos: 'level × cos(phase) as an int32_t, where 2³⁰ is 1',
  start_sin: 'level × sin(phase) as an int32_t, where 2³⁰ is 1',
  out: 'the sample, within ±1',
  out2: 'a second state, for the state circle',
  TEXTBOOK: 'whether Textbook is on',
  FIXED_POINT: 'whether the arithmetic is fixed point, q15 or q31',
  TRUNCATE: 'whether Rounding is set to truncate',
} as const;

const { PI } = Math;
export const REAL_CONSTANTS = new Map(
  Object.entries({
    PI,
    M_PI: PI,
    TWO_PI: 2 * PI,
    TAU: 2 * PI,
    HALF_PI: PI / 2,
    M_PI_2: PI / 2,
    M_PI_4: PI / 4,
    M_1_PI: 1 / PI,
    M_2_PI: 2 / PI,
    M_E: Math.E,
    M_LN2: Math.LN2,
    M_SQRT2: Math.SQRT2,
    M_SQRT1_2: Math.SQRT1_2,
    DEG_TO_RAD: PI / 180,
  }),
);
export const INTEGER_CONSTANTS = new Map(
  Object.entries({
    true: 1,
    false: 0,
    HIGH: 1,
    LOW: 0,
    INPUT: 0,
    OUTPUT: 1,
    A0: 14,
    DAC0: 66,
    DAC1: 67,
    INT16_MAX: 32_767,
    INT16_MIN: -32_768,
    UINT16_MAX: 65_535,
    INT32_MAX: 2 ** 31 - 1,
    INT32_MIN: -(2 ** 31),
    UINT32_MAX: 2 ** 32 - 1,
  }),
);

/** Functions that are one instruction in WebAssembly, by their name there. */
export const INSTRUCTIONS = new Map(
  Object.entries({
    sqrt: 'sqrt',
    fabs: 'abs',
    floor: 'floor',
    ceil: 'ceil',
    trunc: 'trunc',
    rint: 'nearest',
  }),
);
/** Functions that JavaScript's Math has under the same name, apart from fmod, with their numbers of arguments. */
export const MATH_FUNCTIONS = new Map([
  ...'sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp expm1 log log2 log10 log1p cbrt'
    .split(' ')
    .map((name) => [name, 1] as const),
  ...['pow', 'atan2', 'hypot', 'fmod'].map((name) => [name, 2] as const),
]);

/** An Arduino's pins and delays do nothing here. Their arguments are still worked out. */
export const IGNORED_CALL =
  /^(Serial\.\w+|pinMode|(digital|analog|dac)Write|analogWriteResolution|delay(Microseconds)?)$/;

/** The rest of the library, in the language itself. A text's own function of the same name comes first. */
export const PRELUDE = `
  float round(float x) { float whole = trunc(x); return fabs(x - whole) < 0.5 ? whole : x < 0 ? whole - 1 : whole + 1; }
  long lround(float x) { return round(x); }
  long lrint(float x) { return rint(x); }
  float fmin(float a, float b) { return b < a || a != a ? b : a; }
  float fmax(float a, float b) { return b > a || a != a ? b : a; }
  float copysign(float x, float y) { return y < 0 || 1 / y < 0 ? -fabs(x) : fabs(x); }
  float exp2(float x) { return pow(2, x); }
  float ldexp(float x, int n) { return x * pow(2, n); }
  float fract(float x) { return x - floor(x); }
  float sign(float x) { return (x > 0) - (x < 0); }
  float mix(float a, float b, float share) { return a + (b - a) * share; }
  float radians(float degrees) { return degrees * DEG_TO_RAD; }
  long map(long x, long a, long b, long c, long d) { return (x - a) * (d - c) / (b - a) + c; }
`;
