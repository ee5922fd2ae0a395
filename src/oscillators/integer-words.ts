// What the built-ins' texts for q15 and q31 have in common. Each is written once, for either word.

export interface IntegerText {
  readonly text: string;
  /** Sets `start_cos` and `start_sin` from the states. Without it, a change of pitch only swaps the coefficients. */
  readonly readPhase?: string;
}

export interface Word {
  /** 15 or 31. */
  readonly fraction: number;
  /** The C types of a word and of a product, signed and unsigned. */
  readonly type: string;
  readonly unsigned: string;
  readonly wide: string;
  readonly unsignedWide: string;
  /** 1.0, as a literal that turns a word into a real number. */
  readonly one: string;
  readonly most: number;
  /** A recurrence's level, a little under full scale so that rounding noise seldom clips. */
  readonly peak: number;
  /** The fraction bits of a coefficient, and its type where it runs from 0 up to 2. */
  readonly coefficientBits: number;
  readonly upToTwo: string;
  /** Turns a number of the tuning functions, where 2³⁰ is 1, into a coefficient, and back. */
  coefficient(text: string): string;
  fine(name: string): string;
}

export function wordOf(fraction: number): Word {
  const bits = fraction + 1;
  const isShort = bits === 16;
  return {
    fraction,
    type: `int${bits}_t`,
    unsigned: `uint${bits}_t`,
    wide: `int${2 * bits}_t`,
    unsignedWide: `uint${2 * bits}_t`,
    one: `${2 ** fraction}.0`,
    most: 2 ** fraction - 1,
    peak: 2 ** fraction * (1 - 2 ** (isShort ? -8 : -12)),
    coefficientBits: isShort ? 15 : 30,
    upToTwo: isShort ? 'uint16_t' : 'int32_t',
    coefficient: (text) => (isShort ? `mul30(${text}, 32768)` : text),
    fine: (name) => (isShort ? `${name} * 32768` : name),
  };
}

/** Puts the macros that a text uses above it. */
export function withMacros(text: string, { type, most, fraction }: Word): string {
  const unit = fraction === 15 ? '1' : '1LL';
  const macros = Object.entries({
    shift: `#define shift(x, bits) ((x) + (TRUNCATE ? 0 : ${unit} << (bits) - 1) >> (bits))\n`,
    saturate: `#define saturate(x) (${type})constrain(x, -${most} - 1, ${most})\n`,
  });
  return macros.flatMap(([name, line]) => (text.includes(`${name}(`) ? [line] : [])).join('') + text;
}

/** cos ω as a coefficient. It is kept off ±1, where there would be no sine to go with it. */
export function cosineOfStep({ coefficient, coefficientBits }: Word, cosine = 'cos30(step32)'): string {
  const most = 2 ** coefficientBits - 1;
  return `constrain(${coefficient(cosine)}, -${most}, ${most})`;
}

export const fullPeak = ({ peak }: Word): string => `#define PEAK ${peak} // Just under full scale.`;
export const halfPeak = ({ peak }: Word): string =>
  `#define PEAK ${peak / 2} // The states keep a bit of headroom.`;

/** Sets the outputs from two states that peak at full scale. */
export const fullOutputs = ({ one }: Word, first: string, second: string): string =>
  `out = ${first} / ${one};\n  out2 = ${second} / ${one};`;

export function halfOutputs({ type, one, fraction }: Word, first: string, second: string): string {
  const half = 2 ** (fraction - 1);
  return `${type} y = 2 * constrain(${first}, -${half}, ${half - 1});
  out = y / ${one};
  out2 = ${second} / ${half}.0;`;
}

/** Pulls u and v towards the radius PEAK, by one step of Newton's method. `stateBits` follow their point. */
export function pullToPeak({ type, wide }: Word, stateBits: number): string {
  return `${type} excess = saturate(shift((${wide})u * u - (${wide})PEAK * PEAK + (${wide})v * v, ${stateBits}));
  u = saturate(u - shift((${wide})excess * u, ${stateBits + 1}));
  v = saturate(v - shift((${wide})excess * v, ${stateBits + 1}));`;
}

interface PhaseReading {
  /** The size of a state at level 1. */
  readonly peak: number;
  /** Where 2³⁰ is 1. They may read the states as `U` and `V`, on that scale. */
  readonly cosine: string;
  readonly sine: string;
  readonly levelsItself?: boolean;
}

/** The level is held under 1.25, so that no sum in `init` overflows. A drifted one is eased 1/32 of the way to 1. */
export function phaseReader({ peak, cosine, sine, levelsItself }: PhaseReading): string {
  const easing = `
    int32_t excess = mul30(start_cos / 4, start_cos / 4) + mul30(start_sin / 4, start_sin / 4) - (1 << 26);
    start_cos -= mul30(start_cos, excess / 4);
    start_sin -= mul30(start_sin, excess / 4);`;
  return `int32_t U = div30(u, ${peak}), V = div30(v, ${peak});
    start_cos = constrain(${cosine}, -0x50000000, 0x50000000);
    start_sin = constrain(${sine}, -0x50000000, 0x50000000);${levelsItself ? '' : easing}`;
}

/** Folds the phase into `x`: the first quarter of a turn, over all of an unsigned word. */
export function foldToQuarter({ unsigned, fraction }: Word): string {
  return `${unsigned} x = t32 ${fraction === 15 ? '>> 14' : '<< 2'}; // A quarter turn fills it.
if (t32 & 0x40000000) x = ~x;`;
}

/** Sets `out` from the size `y`, which may have passed full scale, and the half of the turn. */
export function signedOutput({ type, most, one }: Word): string {
  return `${type} sample = min(y, ${most});
if (t32 & 0x80000000) sample = -sample;
out = sample / ${one};`;
}
