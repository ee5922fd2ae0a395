// Words of up to 16 bits fit four to a vector as integers, where float64 holds only two. Each is kept as a count of
// 2^−14, whatever its length, so that one kernel serves them all.

import { constant, type Expr, get, isReal, nodesIn, type Step, type Variable, mapSteps } from '../tree.ts';
import { SHORT_WORD_UNITS } from '../workspace.ts';
import type { Plan } from './lay-out.ts';

/** An int32 holds a product of up to this size, in units of 2^−28, with room to round it. */
const LARGEST_PRODUCT = 7;

/** A value in integers, and the largest size that it can have. */
type Sized = Expr & { readonly size: number };

/**
 * The plan of a fixed-point bank with its words as integers. There `round` takes a product to the nearest word, and
 * `wide` marks a product that may only just fit. Undefined if any real number in the loop is not made of words.
 */
export function inShortWords(plan: Plan): Plan | undefined {
  const { bank, layout } = plan;
  const words = new Map<Variable, Variable>();
  const asWord = (variable: Variable): Variable => {
    if (isReal(variable.type) && !words.has(variable)) words.set(variable, { ...variable, type: 'i32' });
    return words.get(variable) ?? variable;
  };
  let isExact =
    !layout.hasLoops &&
    bank.loads.every(({ variable, cell }) => !isReal(variable.type) || layout.roundedCells.includes(cell));

  const convert = (expr: Expr): Sized => {
    const product = expr.op === 'round' && expr.args[0].op === '*' ? expr.args[0] : undefined;
    const args = (product ?? expr).args.map(convert);
    const [a, b, c] = args.map(({ size }) => size);
    const sized = (size: number, form: Expr = { ...expr, args }): Sized => ({ ...form, type: 'i32', size });
    if (!isReal(expr.type)) {
      isExact &&= expr.op !== 'convert' || !isReal(expr.args[0].type);
      return { ...expr, args, size: NaN };
    }
    // A word times a sum of two can reach −2 × −4, and no further. That needs a margin, which costs an add.
    const isWordTimesPair =
      args.some(({ op }) => op === 'get') &&
      args.some(({ op, args: terms }) => op === '+' && terms.every((term) => term.op === 'get'));
    if (product && (a * b <= LARGEST_PRODUCT || isWordTimesPair)) {
      const exact: Expr = { op: '*', type: 'i32', args };
      return sized(a * b, {
        op: 'round',
        type: 'i32',
        args: [isWordTimesPair ? { op: 'wide', type: 'i32', args: [exact] } : exact],
      });
    }
    if (
      expr.op === 'const' &&
      Math.abs(Number(expr.value)) <= LARGEST_PRODUCT &&
      Number.isInteger(Number(expr.value) * 64)
    ) {
      return sized(Math.abs(Number(expr.value)), constant('i32', Number(expr.value) * SHORT_WORD_UNITS));
    }
    if (expr.op === 'get' && !expr.variable.isWide) return sized(2, get(asWord(expr.variable)));
    if (expr.op === 'saturate') return sized(2);
    if (expr.op === 'negate') return sized(a);
    if (expr.op === 'select') return sized(Math.max(b, c));
    if (expr.op === '+' || expr.op === '-') return sized(a + b);
    isExact = false;
    return sized(NaN);
  };
  const retarget = (steps: readonly Step[]): Step[] =>
    steps.map((step) => {
      if (step.kind === 'while') return step;
      if (step.kind === 'if') return { ...step, yes: retarget(step.yes), no: retarget(step.no) };
      isExact &&= !isReal(step.variable.type) || !step.variable.isWide;
      return { ...step, variable: asWord(step.variable) };
    });

  const steps = retarget(mapSteps(bank.steps, convert));
  const hasWordStates = bank.stores.some(({ variable }) => isReal(variable.type));
  if (!isExact || !hasWordStates || nodesIn(steps).some(({ type }) => isReal(type))) return undefined;
  const [loads, stores] = [bank.loads, bank.stores].map((list) =>
    list.map(({ variable, cell }) => ({ variable: asWord(variable), cell })),
  );
  return { ...plan, bank: { steps, loads, stores, out: asWord(bank.out), words: new Set(words.values()) } };
}
