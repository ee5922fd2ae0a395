import { type ArithmeticId, wordBits } from '../../oscillators/arithmetic.ts';

const LINE_WIDTH = 110;

/** An arithmetic, in C's terms. */
export interface Target {
  readonly isFixed: boolean;
  /** The C type of a sample, a state and a coefficient. */
  readonly word: string;
  /** For fixed point. */
  readonly bits: number;
  readonly fractionBits: number;
}

export function targetFor(arithmetic: ArithmeticId): Target {
  const bits = wordBits(arithmetic);
  if (bits === undefined)
    return { isFixed: false, word: arithmetic === 'float32' ? 'float' : 'double', bits: 0, fractionBits: 0 };
  return {
    isFixed: true,
    word: `int${bits <= 8 ? 8 : bits <= 16 ? 16 : 32}_t`,
    bits,
    fractionBits: bits - 2,
  };
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

/** Breaks a long statement at a space, before an operator where it can. */
function wrapped(line: string): string[] {
  if (line.length <= LINE_WIDTH) return [line];
  const indent = /^ */.exec(line)?.[0] ?? '';
  const head = line.slice(0, LINE_WIDTH);
  const at = Math.max(head.search(/ [-+?:] (?!.* [-+?:] )/), 0) || head.lastIndexOf(' ');
  if (at <= Math.max(indent.length, LINE_WIDTH / 2)) return [line];
  return [line.slice(0, at), ...wrapped(`${indent}    ${line.slice(at + 1)}`)];
}

export function cFunction(signature: string, body: readonly string[]): string[] {
  return [signature, '{', ...indented(body).flatMap(wrapped), '}'];
}
