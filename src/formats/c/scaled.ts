import { folded } from '../../compiler/check/operations.ts';
import { type Comparison, constant as realConstant, type Expr } from '../../compiler/tree.ts';
import { atom, cast, type Code, literal } from './code.ts';
import type { Target } from './target.ts';

/** A real number that an integer holds exactly, as a count of 2^−fractionBits. */
export interface Scaled extends Code {
  readonly fractionBits: number;
  /** The largest size that the real number can have. */
  readonly size: number;
  /** The bits of its C type. */
  readonly width: number;
  readonly constant?: number;
}

/** Beyond this, the page's float64 would round what an integer holds exactly. */
const EXACT_BITS = 52;

/** Chooses the C integer that holds a real number exactly. */
export class Scaler {
  /** The bits of a word's C type. */
  readonly wordWidth: number;

  constructor(
    private readonly target: Target,
    private readonly isTrusted: boolean,
  ) {
    this.wordWidth = Number(/\d+/.exec(target.word));
  }

  /** A built-in's sums stay far from their worst case, so in short words it gets two bits' benefit of the doubt. */
  widthFor(fractionBits: number, size: number): number {
    const bits = Math.log2(size + 2 ** -fractionBits) + fractionBits;
    return bits <= (this.isTrusted && this.wordWidth <= 16 ? 33 : 30.999)
      ? 32
      : bits <= EXACT_BITS && fractionBits <= EXACT_BITS
        ? 64
        : Infinity;
  }

  fitted(
    fractionBits: number,
    size: number,
    write: (width: number) => Code,
    leastWidth = 32,
  ): Scaled | undefined {
    const width = Math.max(this.widthFor(fractionBits, size), leastWidth);
    if (width === Infinity) return undefined;
    const { text, rank } = write(width);
    return { text, rank, fractionBits, size, width };
  }

  /** A word against a constant outside its range has only one answer, and compilers warn of such a comparison. */
  foregone(op: Comparison, [left, right]: readonly Scaled[]): Code | undefined {
    const [word, other] = left.constant === undefined ? [left, right] : [right, left];
    if (other.constant === undefined || word.width > this.wordWidth) return undefined;
    const { limit, fractionBits } = this.target;
    const [least, most] = [-limit, limit - 2 ** -fractionBits];
    const [atLeast, atMost] = [least, most].map((end) => {
      const [a, b] = [left, right].map((side) => realConstant('f64', side.constant ?? end));
      return folded({ op, type: 'bool', args: [a, b] }) as Extract<Expr, { op: 'const' }>;
    });
    const isInside = other.constant > least && other.constant < most;
    const isOpen = isInside || atLeast.value !== atMost.value || word.constant !== undefined;
    return isOpen ? undefined : atom(`(${cast('void', word).text}, ${atLeast.value})`);
  }

  constant(value: number, leastBits = 0): Scaled | undefined {
    let bits = leastBits;
    while (bits < 32 && !Number.isInteger(value * 2 ** bits)) bits++;
    const steps = value * 2 ** bits;
    if (!Number.isInteger(steps) || Math.abs(steps) >= 2 ** EXACT_BITS) return undefined;
    const named = { 1: 'SINE_ONE', 0.5: '(SINE_ONE / 2)', 3: '(3 * SINE_ONE)' }[value];
    const code =
      named && bits === this.target.fractionBits
        ? atom(named)
        : literal(Math.abs(steps) < 2 ** 31 ? 'i32' : 'i64', BigInt(steps));
    return {
      ...code,
      fractionBits: bits,
      size: Math.abs(value),
      width: [8, 16, 32, 64].find((width) => Math.abs(steps) < 2 ** (width - 1)) as number,
      constant: value,
    };
  }
}

export function widened(value: Scaled, width: number): Code {
  return value.width < width ? cast(`int${width}_t`, value) : value;
}

/** The integer in `y / 32768.0`, if it has just a word's range. It is then the word itself. */
export function wordAsInteger(
  { op, args: [dividend, divisor] }: Expr,
  { bits, fractionBits }: Target,
): Expr | undefined {
  const isScaled = op === '/' && divisor.op === 'const' && divisor.value === 2 ** fractionBits;
  return isScaled && dividend.op === 'convert' && dividend.args[0].type === `i${bits}`
    ? dividend.args[0]
    : undefined;
}
