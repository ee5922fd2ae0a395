// Expressions on four partials at once. A float64 value is two vectors, and any other is one.

import { outsideArray } from '../check/expressions.ts';
import { INSTRUCTIONS } from '../library.ts';
import type { Plan } from '../passes/lay-out.ts';
import { bitsOf, type Expr, isComparison, isReal, isSigned, type Type, type Variable } from '../tree.ts';
import { CELL_ROUNDING_BIAS, CELL_STEPS_PER_UNIT, CELL_WORD_STEP, SHORT_WORD_UNITS } from '../workspace.ts';
import { cellLoad, instructionFor, type ModuleWriter, numberText, safeDivision } from './module.ts';

/** A short word's step, in its integer's units. */
const SHORT_STEP = `(i32.trunc_sat_f64_s (f64.mul ${cellLoad(CELL_WORD_STEP)} (f64.const ${SHORT_WORD_UNITS})))`;

export const shapeOf = (type: Type): string =>
  type === 'f64' ? 'f64x2' : type === 'f32' ? 'f32x4' : 'i32x4';

/** Picks 32-bit lanes from two vectors. */
export function shuffle(lanes: readonly number[], first: string, second: string): string {
  const bytes = lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte));
  return `(i8x16.shuffle ${bytes.join(' ')} ${first} ${second})`;
}

/** Four cells, in two vectors, as a value of the type. */
export function fromCells([low, high]: readonly string[], type: Type): string[] {
  if (type === 'f64') return [low, high];
  if (type !== 'f32') return [shuffle([0, 2, 4, 6], low, high)];
  return [shuffle([0, 1, 4, 5], `(f32x4.demote_f64x2_zero ${low})`, `(f32x4.demote_f64x2_zero ${high})`)];
}

export class LaneValues {
  /** The instructions so far. A value may add to them, to work out a part that it uses twice. */
  lines: string[] = [];
  /** What is worked out once, before the loops. */
  readonly preamble: string[] = [];
  readonly locals = new Map<string, string>();
  private readonly names = new Map<Variable, number>();
  private readonly invariants = new Map<string, string>();

  constructor(
    private readonly module: ModuleWriter,
    private readonly plan: Plan,
  ) {}

  typeOf({ type }: Variable): Type {
    return isReal(type) && this.plan.bank.isFloat32 ? 'f32' : type;
  }

  localsOf(variable: Variable): string[] {
    if (!this.names.has(variable)) this.names.set(variable, this.names.size);
    const name = `$v${this.names.get(variable)}`;
    return (this.typeOf(variable) === 'f64' ? [name, `${name}h`] : [name]).map((local) =>
      this.declare(local),
    );
  }

  declare(name = `$t${this.locals.size}`): string {
    this.locals.set(name, 'v128');
    return name;
  }

  held(vector: string): string {
    if (vector.startsWith('(local.get')) return vector;
    const name = this.declare();
    this.lines.push(`(local.set ${name} ${vector})`);
    return `(local.get ${name})`;
  }

  splat(type: Type, value: number | bigint): string {
    const shape = shapeOf(type);
    return this.invariant(`(${shape}.splat (${shape.slice(0, 3)}.const ${numberText(value)}))`);
  }

  /** All ones in the lanes where a bool is true, shaped for values of `type`. */
  mask(test: Expr, type: Type, active?: string): string[] {
    if (!isComparison(test.op)) return this.widened(`(i32x4.neg ${this.value(test, active)[0]})`, type);
    const operandType = test.args[0].type;
    const instruction = `${shapeOf(operandType)}.${instructionFor(test.op, operandType)}`;
    const [left, right] = test.args.map((arg) => this.value(arg, active));
    const masks = left.map((vector, half) => `(${instruction} ${vector} ${right[half]})`);
    if (operandType !== 'f64') return this.widened(masks[0], type);
    return type === 'f64' ? masks : fromCells(masks, 'i32');
  }

  widened(mask: string, type: Type): string[] {
    if (type !== 'f64') return [mask];
    const held = this.held(mask);
    return [shuffle([0, 0, 1, 1], held, held), shuffle([2, 2, 3, 3], held, held)];
  }

  /** `active` masks the lanes in which the value counts. An index may be anything in the others. */
  value(expr: Expr, active?: string): string[] {
    const { type } = expr;
    const shape = shapeOf(type);
    if (expr.op === 'select') return this.select(expr, active);
    if (isComparison(expr.op)) return [`(i32x4.neg ${this.mask(expr, 'i32', active)[0]})`];
    const [a, b] = expr.args.map((arg) => this.value(arg, active));
    switch (expr.op) {
      case 'const':
        return Array<string>(type === 'f64' ? 2 : 1).fill(this.splat(type, expr.value));
      case 'get':
        return this.localsOf(expr.variable).map((local) => `(local.get ${local})`);
      case 'load':
        return this.gather(expr, a[0], active);
      case 'word':
      case 'wide':
        return a;
      case 'negate':
        return a.map((vector) => `(${shape}.neg ${vector})`);
      case 'call':
        return a.map((vector) => `(${shape}.${INSTRUCTIONS.get(expr.name)} ${vector})`);
      case 'convert':
        return this.convert(a, expr.args[0].type, type);
      case 'round': {
        if (type === 'i32') return [this.roundedProduct(a[0], expr.args[0].op === 'wide')];
        const [units, step, chosenBias] = [CELL_STEPS_PER_UNIT, CELL_WORD_STEP, CELL_ROUNDING_BIAS].map(
          (cell) => this.invariant(`(f64x2.splat ${cellLoad(cell)})`),
        );
        const bias = expr.isNearest ? this.splat(type, 0.5) : chosenBias;
        const rounded = a.map(
          (x) => `(f64x2.mul (f64x2.floor (f64x2.add (f64x2.mul ${x} ${units}) ${bias})) ${step})`,
        );
        return expr.args[0].op === 'const' ? rounded.map((vector) => this.invariant(vector)) : rounded;
      }
      case 'product':
        throw new Error('Words that multiply in integers have no bank.');
      case 'saturate': {
        if (type === 'i32') {
          const most = this.invariant(
            `(i32x4.splat (i32.sub (i32.const ${2 * SHORT_WORD_UNITS}) ${SHORT_STEP}))`,
          );
          return [`(i32x4.max_s (i32x4.min_s ${a[0]} ${most}) ${this.splat(type, -2 * SHORT_WORD_UNITS)})`];
        }
        const top = this.invariant(`(f64x2.splat (f64.sub (f64.const 2) ${cellLoad(CELL_WORD_STEP)}))`);
        return a.map((x) => `(f64x2.pmax (f64x2.pmin ${x} ${top}) ${this.splat(type, -2)})`);
      }
      default: {
        const { op } = expr;
        const instruction = instructionFor(op, type);
        const isShift = op === '<<' || op === '>>';
        const count = expr.args[1];
        if (isShift && count.op === 'const')
          return [`(i32x4.${instruction} ${a[0]} (i32.const ${count.value}))`];
        if (isShift) return [this.eachLane(a[0], b[0], (args) => `(i32.${instruction} ${args.join(' ')})`)];
        if ((op === '/' || op === '%') && !isReal(type))
          return [this.eachLane(a[0], b[0], (args) => safeDivision(this.module, op, type, args))];
        return a.map(
          (vector, half) => `(${/[&|^]/.test(op) ? 'v128' : shape}.${instruction} ${vector} ${b[half]})`,
        );
      }
    }
  }

  /** A product that may only just fit is rounded from one step lower, and gets that step back. */
  private roundedProduct(product: string, needsMargin: boolean): string {
    const bits = Math.log2(SHORT_WORD_UNITS);
    const share = `(f64.sub ${cellLoad(CELL_ROUNDING_BIAS)} (f64.const ${Number(needsMargin)}))`;
    const step = `(f64.mul ${cellLoad(CELL_WORD_STEP)} (f64.const ${SHORT_WORD_UNITS ** 2}))`;
    const bias = this.invariant(`(i32x4.splat (i32.trunc_sat_f64_s (f64.mul ${share} ${step})))`);
    const mask = this.invariant(`(i32x4.splat (i32.sub (i32.const 0) ${SHORT_STEP}))`);
    const word = `(v128.and (i32x4.shr_s (i32x4.add ${product} ${bias}) (i32.const ${bits})) ${mask})`;
    return needsMargin ? `(i32x4.sub ${word} ${mask})` : word;
  }

  private invariant(vector: string): string {
    if (!this.invariants.has(vector)) {
      const name = this.declare();
      this.preamble.push(`(local.set ${name} ${vector})`);
      this.invariants.set(vector, `(local.get ${name})`);
    }
    return this.invariants.get(vector) as string;
  }

  private select({ type, args: [test, yes, no] }: Expr, active?: string): string[] {
    const loads = (expr: Expr): boolean => expr.op === 'load' || expr.args.some(loads);
    let [whereYes, whereNo] = [active, active];
    let masks: string[];
    if (loads(yes) || loads(no)) {
      const mask = this.held(this.mask(test, 'i32', active)[0]);
      [whereYes, whereNo] = this.split(mask, active);
      masks = this.widened(mask, type);
    } else {
      masks = this.mask(test, type, active);
    }
    const [ifYes, ifNo] = [this.value(yes, whereYes), this.value(no, whereNo)];
    const isElseZero = no.op === 'const' && Object.is(Number(no.value), 0);
    return masks.map((mask, half) =>
      isElseZero
        ? `(v128.and ${ifYes[half]} ${mask})`
        : `(v128.bitselect ${ifYes[half]} ${ifNo[half]} ${mask})`,
    );
  }

  /** The active lanes where the mask is set, and those where it is not. */
  split(mask: string, active?: string): [string, string] {
    if (!active) return [mask, `(v128.not ${mask})`];
    return [this.held(`(v128.and ${active} ${mask})`), `(v128.andnot ${active} ${mask})`];
  }

  private gather(
    { variable, type, at }: Extract<Expr, { op: 'load' }>,
    indices: string,
    active?: string,
  ): string[] {
    const index = this.held(indices);
    const inside = this.held(`(i32x4.min_u ${index} ${this.splat('i32', (variable.length as number) - 1)})`);
    const excess = `(v128.xor ${index} ${inside})`;
    this.lines.push(
      `(if (v128.any_true ${active ? `(v128.and ${excess} ${active})` : excess}) (then ${this.module.halt(at, outsideArray(variable))}))`,
    );
    const offsets = this.held(`(i32x4.shl ${inside} (i32.const 3))`);
    const start = `offset=${8 * (this.plan.arrayCells.get(variable) as number)}`;
    const lane = (number: number): string => `(i32x4.extract_lane ${number} ${offsets})`;
    const pair = (first: number): string =>
      `(v128.load64_lane ${start} 1 ${lane(first + 1)} (v128.load64_zero ${start} ${lane(first)}))`;
    return fromCells([pair(0), pair(2)], type);
  }

  /** For the integer operations that SIMD lacks. */
  private eachLane(left: string, right: string, operate: (args: string[]) => string): string {
    const operands = [this.held(left), this.held(right)];
    const result = (lane: number): string =>
      operate(operands.map((operand) => `(i32x4.extract_lane ${lane} ${operand})`));
    return [1, 2, 3].reduce(
      (vector, lane) => `(i32x4.replace_lane ${lane} ${vector} ${result(lane)})`,
      `(i32x4.splat ${result(0)})`,
    );
  }

  private convert(vectors: readonly string[], from: Type, to: Type): string[] {
    const [first] = vectors;
    const sign = from === 'u32' ? 'u' : 's';
    if (from === 'f32') return [`(i32x4.trunc_sat_f32x4_s ${first})`];
    if (from === 'f64')
      return [
        shuffle(
          [0, 1, 4, 5],
          `(i32x4.trunc_sat_f64x2_s_zero ${first})`,
          `(i32x4.trunc_sat_f64x2_s_zero ${vectors[1]})`,
        ),
      ];
    if (to === 'f32') return [`(f32x4.convert_i32x4_${sign} ${first})`];
    if (to === 'f64') {
      const held = this.held(first);
      return [held, shuffle([2, 3, 2, 3], held, held)].map(
        (pair) => `(f64x2.convert_low_i32x4_${sign} ${pair})`,
      );
    }
    const spare = `(i32.const ${32 - bitsOf(to)})`;
    return [
      bitsOf(to) === 32
        ? first
        : `(i32x4.shr_${isSigned(to) ? 's' : 'u'} (i32x4.shl ${first} ${spare}) ${spare})`,
    ];
  }
}
