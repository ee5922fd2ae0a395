// Rewrites steps so that every rounding of the chosen arithmetic is spelt out. Integers are left alone.

import { binary, folded, negate, select } from '../check/operations.ts';
import {
  assign,
  constant,
  type Expr,
  get,
  isComparison,
  isReal,
  type Step,
  type Variable,
  mapSteps,
} from '../tree.ts';
import type { ArithmeticKind } from '../workspace.ts';
import type { Program } from './roles.ts';

/** Every word can hold a multiple of this, so such a constant needs no rounding. */
const COARSEST_STEP = 2 ** -6;
/** From here, a constant rounds to 1 in Q15. */
const LARGEST_FACTOR = 1 - 2 ** -16;

export interface Rounded extends Program {
  readonly kind: ArithmeticKind;
  /** Whether the loop holds this variable as a float32 or a word, so that what `init` gives it must be rounded. */
  isShort(variable: Variable): boolean;
}

/**
 * In float32 every real operation rounds. In fixed point a recurrence keeps words: it rounds and saturates each
 * product and each assignment, while sums stay wide on the way. A text with no real state only rounds its result.
 * In `q` every text keeps words. `init` stays in float64.
 */
export function applyArithmetic(program: Program, kind: ArithmeticKind): Rounded {
  const { out, second, isRecurrence } = program;
  const keepsWords = kind === 'q' || (kind === 'fixed' && isRecurrence);
  const isWord = ({ type, isWide }: Variable): boolean => keepsWords && isReal(type) && !isWide;
  const exact = (steps: readonly Step[]): Step[] => mapSteps(steps, (expr) => inFloat64(expr, kind));
  let loop = exact(program.loop);
  if (kind === 'float32') loop = mapSteps(program.loop, inFloat32);
  if (keepsWords) {
    const words = new WordRounding(isWord, kind === 'q');
    loop = mapSteps(program.loop, (expr, target) =>
      target && isWord(target) ? toWord(words.round(expr)) : words.round(expr).expr,
    );
  } else if (kind === 'fixed') {
    for (const result of [out, second])
      if (result && isReal(result.type)) loop.push(assign(result, word(get(result))));
  }
  return {
    ...program,
    kind,
    prepare: exact(program.prepare),
    init: exact(program.init),
    readPhase: exact(program.readPhase),
    loop,
    isShort: (variable) => (kind === 'float32' ? isReal(variable.type) : isWord(variable)),
  };
}

const unary = (op: 'round' | 'saturate' | 'convert', value: Expr, type = value.type): Expr => ({
  op,
  type,
  args: [value],
});
const nearest = (value: Expr): Expr => ({ op: 'round', type: value.type, args: [value], isNearest: true });
const nearestWord = (value: Expr): Expr => unary('saturate', nearest(value));
const word = (value: Expr): Expr =>
  value.op === 'const' ? nearestWord(value) : unary('saturate', unary('round', value));

function inFloat64(expr: Expr, kind: ArithmeticKind): Expr {
  const args = expr.args.map((arg) => inFloat64(arg, kind));
  if (expr.op === 'word' && (kind === 'fixed' || kind === 'q')) return nearestWord(args[0]);
  if (expr.op === 'word' && kind === 'float32')
    return unary('convert', unary('convert', args[0], 'f32'), 'f64');
  return expr.op === 'word' || expr.op === 'wide' ? args[0] : folded({ ...expr, args });
}

function inFloat32(expr: Expr): Expr {
  const args = expr.args.map(inFloat32);
  if (expr.op === 'word' || expr.op === 'wide') return args[0];
  const type = isReal(expr.type) ? 'f32' : expr.type;
  return expr.op === 'const' ? { ...expr, ...constant(type, expr.value) } : folded({ ...expr, type, args });
}

/** A `sum` is a whole number of a word's steps, but may be out of its range. Anything else is `wide`. */
interface Classed {
  readonly expr: Expr;
  readonly form: 'word' | 'sum' | 'wide';
}

function toWord({ expr, form }: Classed): Expr {
  return form === 'word' ? expr : form === 'sum' ? unary('saturate', expr) : word(expr);
}

class WordRounding {
  constructor(
    private readonly isWord: (variable: Variable) => boolean,
    /** As on a chip, whose multiplier takes two words. Float64 could not hold their product in Q31. */
    private readonly multipliesWords: boolean,
  ) {}

  /** Products are not rounded inside `wide(…)`, nor on their way into a library function or an integer. */
  round(node: Expr, keepsProducts = false): Classed {
    const rewritten = this.multipliesWords && !keepsProducts && asWordsWouldHaveIt(node);
    if (rewritten) return this.round(rewritten);
    const { op } = node;
    const widens = op === 'wide' || op === 'call' || op === 'convert';
    let operands = node.args.map((arg) => this.round(arg, keepsProducts || widens));
    if (op === 'wide') return operands[0];
    if (op === 'word') return { expr: toWord(operands[0]), form: 'word' };
    const hasWords = operands.some(({ form }) => form !== 'wide');
    const meetsWords =
      hasWords && (isComparison(op) || /^([-+]|select)$/.test(op) || (op === '*' && !keepsProducts));
    if (meetsWords) operands = operands.map(onGrid);
    if (this.multipliesWords && op === '*' && meetsWords && operands.every(canBeWord)) {
      const factors = operands.map((operand) => (isConstant(operand) ? operand.expr : toWord(operand)));
      return { expr: unary('saturate', { op: 'product', type: node.type, args: factors }), form: 'word' };
    }
    const expr = folded({ ...node, args: operands.map((operand) => operand.expr) });

    if (!isReal(node.type)) return { expr, form: 'wide' };
    if ('variable' in node && this.isWord(node.variable))
      return { expr: op === 'load' ? nearestWord(expr) : expr, form: 'word' };
    const isScaledSum = op === '*' && meetsWords && node.args.some(isWholeNumber);
    if (this.multipliesWords && isScaledSum) return { expr, form: 'sum' };
    if (hasWords && (op === '*' || op === '/') && !keepsProducts) return { expr: word(expr), form: 'word' };
    const values = op === 'select' ? operands.slice(1) : operands;
    if (!/^([-+]|select|negate)$/.test(op) || values.some(({ form }) => form === 'wide'))
      return { expr, form: 'wide' };
    return { expr, form: op === 'select' && values.every(({ form }) => form === 'word') ? 'word' : 'sum' };
  }
}

/** A constant beside a word is rounded like one, but keeps its range. */
function onGrid(operand: Classed): Classed {
  const { expr } = operand;
  if (expr.op !== 'const' || !isReal(expr.type)) return operand;
  return { expr: Number(expr.value) % COARSEST_STEP === 0 ? expr : nearest(expr), form: 'sum' };
}

const isWholeNumber = (expr: Expr): boolean => expr.op === 'const' && Number.isInteger(expr.value);

/** In `4 * x * y` the scaling comes last, so that it does not overflow on the way. `fabs(x)` needs no library. */
function asWordsWouldHaveIt(node: Expr): Expr | undefined {
  const [first, second] = node.args;
  if (node.op === 'call' && node.name === 'fabs' && first.op === 'get')
    return select(binary('<', first, constant('f64', 0)), negate(first), first);
  const isScaledProduct =
    node.op === '*' &&
    first.op === '*' &&
    isWholeNumber(first.args[0]) &&
    first.args[1].op !== 'const' &&
    second.op !== 'const';
  return isScaledProduct ? binary('*', first.args[0], binary('*', first.args[1], second)) : undefined;
}

const constantIn = ({ expr }: Classed): Expr => (expr.op === 'round' ? expr.args[0] : expr);
const isConstant = (operand: Classed): boolean => constantIn(operand).op === 'const';

/** A constant of about 1 or more is a factor that a word cannot hold. */
function canBeWord(operand: Classed): boolean {
  const inner = constantIn(operand);
  return inner.op === 'const' ? Math.abs(Number(inner.value)) < LARGEST_FACTOR : operand.form !== 'wide';
}
