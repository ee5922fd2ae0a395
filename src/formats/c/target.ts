import { type ArithmeticId, fractionBits, hasWords, kindOf } from '../../oscillators/arithmetic.ts';

const LINE_WIDTH = 110;

/** An arithmetic, in C's terms. */
export interface Target {
  readonly isFixed: boolean;
  /** The C type of a sample, a state and a coefficient. */
  readonly word: string;
  /** For fixed point. */
  readonly bits: number;
  readonly fractionBits: number;
  /** Words run from minus this to just under it. */
  readonly limit: number;
  /** In q15 and q31, an oscillator is tuned by an integer step. */
  readonly isQ: boolean;
  readonly truncates: boolean;
}

export function targetFor(arithmetic: ArithmeticId, truncates = false): Target {
  const [isFixed, isQ] = [hasWords(arithmetic), kindOf(arithmetic) === 'q'];
  const limit = isQ ? 1 : 2;
  const bits = isFixed ? fractionBits(arithmetic) + limit : 0;
  const real = arithmetic === 'float32' ? 'float' : 'double';
  const word = isFixed ? `int${bits <= 8 ? 8 : bits <= 16 ? 16 : 32}_t` : real;
  return { isFixed, word, bits, fractionBits: fractionBits(arithmetic), limit, isQ, truncates };
}

/** The nearest whole number of a word's steps, with ties going up. */
export function toSteps(value: number, { fractionBits }: Target): number {
  return Math.floor(value * 2 ** fractionBits + 0.5);
}

export function saturated(steps: number, { bits }: Target): number {
  return Math.max(Math.min(steps, 2 ** (bits - 1) - 1), -(2 ** (bits - 1)));
}

export function bytesOf(type: string, isAvr = false): number {
  const sizes: Record<string, number> = { float: 4, double: isAvr ? 4 : 8, int: isAvr ? 2 : 4 };
  return sizes[type] ?? Number(/\d+/.exec(type)) / 8;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => (line === '' || line.startsWith('#') ? line : `    ${line}`));
}

/** Breaks a long statement at a space, before an operator where it can. */
function wrapped(line: string): string[] {
  if (line.length <= LINE_WIDTH || line.includes('//')) return [line];
  const indent = /^ */.exec(line)?.[0] ?? '';
  const head = line.slice(0, LINE_WIDTH);
  const operatorAt = head.search(/ [-+?:] (?!.* [-+?:] )/);
  const at = operatorAt > LINE_WIDTH / 2 ? operatorAt : head.lastIndexOf(' ');
  if (at <= Math.max(indent.length, LINE_WIDTH / 2)) return [line];
  return [line.slice(0, at), ...wrapped(`${indent}    ${line.slice(at + 1)}`)];
}

export function cFunction(signature: string, body: readonly string[]): string[] {
  return [signature, '{', ...indented(body).flatMap(wrapped), '}'];
}

export function onAvr(reason: string, lines: readonly string[], elsewhere: string): string[] {
  return [`#ifdef __AVR__ // ${reason}`, ...lines, '#else', elsewhere, '#endif'];
}
