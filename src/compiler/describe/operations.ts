import { INSTRUCTIONS } from '../library.ts';
import { isPowerOfTwo } from '../passes/lay-out.ts';
import type { Program } from '../passes/roles.ts';
import { allSteps, type Expr, expressionsOf, isReal, readBy, type Step, type Variable } from '../tree.ts';

/** What one sample costs. */
export interface Operations {
  readonly multiplies: number;
  readonly adds: number;
  /** The rest, in words, such as "a division". */
  readonly other?: string;
  /** False if it calls the library, or has a loop whose length varies. */
  readonly isComplete: boolean;
}

type Tally = Map<string, number>;

const VARYING_LOOP = 'loop of varying length';

/**
 * Counts the dearer side of each branch, and each turn of a loop. The phase's step is one add. A change of sign,
 * scaling by a constant power of two, comparisons and a loop's own counter are free.
 */
export function countOperations({ loop, hidden }: Program): Operations {
  const signs = signVariables(loop);
  const phases = [hidden.turns, hidden.turns32];
  const isPhase = (step: Step): boolean => [...readBy([step])].some((variable) => phases.includes(variable));

  const ofExpression = (expr: Expr): Tally => {
    const parts = expr.args.map(ofExpression);
    if (expr.op === 'select') return sum([parts[0], dearer(parts[1], parts[2])]);
    const isShift = /^[*/]$/.test(expr.op) && isPowerOfTwo(expr.args[1]) && expr.args[1].op !== 'const';
    const name = isShift ? undefined : nameOf(expr, signs);
    return sum([...parts, new Map(name ? [[name, 1]] : [])]);
  };
  const ofSteps = (steps: readonly Step[]): Tally =>
    sum(
      steps.map((step, index): Tally => {
        const own = sum(expressionsOf(step).map(ofExpression));
        if (step.kind === 'assign') return own;
        if (step.kind === 'if') return sum([own, dearer(ofSteps(step.yes), ofSteps(step.no))]);
        const turns = turnsOf(step, steps[index - 1]);
        if (turns === undefined) return sum([own, ofSteps(step.body), new Map([[VARYING_LOOP, 1]])]);
        return new Map([...ofSteps(step.body.slice(0, -1))].map(([name, count]) => [name, count * turns]));
      }),
    );

  const tally = ofSteps(loop.filter((step) => step.kind !== 'assign' || !isPhase(step)));
  const others = [...tally].filter(([name]) => name !== 'multiply' && name !== 'add');
  const other = others
    .map(([name, count]) => (count === 1 ? `a ${name}` : `${count} ${name.replace(/(?= of|$)/, 's')}`))
    .join(', ');
  return {
    multiplies: tally.get('multiply') ?? 0,
    adds: (tally.get('add') ?? 0) + phases.filter((phase) => readBy(loop).has(phase)).length,
    ...(other && { other }),
    isComplete: !others.some(([name]) => name === VARYING_LOOP || name.startsWith('library')),
  };
}

function nameOf(expr: Expr, signs: ReadonlySet<Variable>): string | undefined {
  const isFree = (factor: Expr): boolean =>
    isPowerOfTwo(factor) || (factor.op === 'get' && signs.has(factor.variable));
  if (expr.op === '+' || expr.op === '-') return 'add';
  if (expr.op === '*') return expr.args.some(isFree) ? undefined : 'multiply';
  if (expr.op === '/' || expr.op === '%') return isPowerOfTwo(expr.args[1]) ? undefined : 'division';
  if (expr.op === '<<' || expr.op === '>>') return 'shift';
  if (/^[&|^]$/.test(expr.op)) return 'bit operation';
  if (expr.op === 'load') return 'look-up';
  if (expr.op !== 'call') return undefined;
  if (expr.name === 'sqrt') return 'square root';
  return INSTRUCTIONS.has(expr.name)
    ? undefined
    : `library ${expr.name.replace(/^(sin|cos)$/, '$1e').replace('cose', 'cosine')}`;
}

function sum(tallies: readonly Tally[]): Tally {
  const total: Tally = new Map();
  for (const tally of tallies)
    for (const [name, count] of tally) total.set(name, (total.get(name) ?? 0) + count);
  return total;
}

function dearer(first: Tally, second: Tally): Tally {
  return new Map(
    [...first, ...second].map(([name]) => [name, Math.max(first.get(name) ?? 0, second.get(name) ?? 0)]),
  );
}

/** The variables that are only ever 1 or −1. */
function signVariables(loop: readonly Step[]): Set<Variable> {
  const isSign = (expr: Expr): boolean => {
    if (expr.op === 'const') return Math.abs(Number(expr.value)) === 1;
    return expr.op === 'select'
      ? expr.args.slice(1).every(isSign)
      : expr.op === 'convert' && isSign(expr.args[0]);
  };
  const assignments = allSteps(loop).filter((step) => step.kind === 'assign');
  const others = new Set(assignments.filter(({ value }) => !isSign(value)).map(({ variable }) => variable));
  return new Set(assignments.map(({ variable }) => variable).filter((variable) => !others.has(variable)));
}

/** How often `for (i = a; i < b; i += c)` turns, with constants there and no other change to i. */
function turnsOf({ test, body }: Extract<Step, { kind: 'while' }>, before?: Step): number | undefined {
  const last = body.at(-1);
  if (
    before?.kind !== 'assign' ||
    last?.kind !== 'assign' ||
    last.variable !== before.variable ||
    isReal(last.value.type)
  )
    return undefined;
  const isCounter = (expr: Expr): boolean => expr.op === 'get' && expr.variable === last.variable;
  const isChangedInside = allSteps(body.slice(0, -1)).some(
    (step) => step.kind === 'assign' && step.variable === last.variable,
  );
  if (
    isChangedInside ||
    !/^<=?$/.test(test.op) ||
    last.value.op !== '+' ||
    ![test, last.value].every(({ args }) => isCounter(args[0]))
  )
    return undefined;
  const [from, to, by] = [before.value, test.args[1], last.value.args[1]].map((expr) =>
    expr.op === 'const' ? Number(expr.value) : NaN,
  );
  const turns = Math.ceil((to + Number(test.op === '<=') - from) / by);
  return turns >= 0 && by > 0 ? turns : undefined;
}
