// The checked tree, from which every output is made. Functions are expanded, every conversion is explicit, no
// expression has a side effect, and the only control flow is `if` and `while`.

import type { Place } from './errors.ts';

export type IntegerType = 'bool' | `${'i' | 'u'}${8 | 16 | 32 | 64}`;
/** A real number is f64 until an arithmetic is applied. Fixed-point words are held exactly in f64. */
export type Type = IntegerType | 'f32' | 'f64';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly at: Place;
  /** For an array. */
  readonly length?: number;
  /** The first entries of an array whose initialiser is constant. */
  readonly values?: readonly (number | bigint)[];
  /** It holds part of an expression, so fixed point does not round it to a word. */
  readonly isWide?: boolean;
}

export type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';
export type Operator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>' | Comparison;

export type Expr = { readonly type: Type; readonly args: readonly Expr[] } & (
  | { readonly op: 'const'; readonly value: number | bigint; readonly name?: string }
  | { readonly op: 'get'; readonly variable: Variable }
  | { readonly op: 'load'; readonly variable: Variable; readonly at: Place }
  | { readonly op: 'call'; readonly name: string }
  /** To a step of a fixed-point word, by the chosen rounding. A constant or a table's entry takes the nearest. */
  | { readonly op: 'round'; readonly isNearest?: boolean }
  /** `select` evaluates only the side that it takes. `product` multiplies two words and rounds, in integers. */
  | { readonly op: Operator | 'negate' | 'select' | 'convert' | 'word' | 'wide' | 'product' | 'saturate' }
);

export interface Assignment {
  readonly kind: 'assign';
  readonly at: Place;
  readonly variable: Variable;
  /** For an entry of an array. */
  readonly index?: Expr;
  readonly value: Expr;
}

export type Step =
  | Assignment
  | { readonly kind: 'if'; readonly test: Expr; readonly yes: readonly Step[]; readonly no: readonly Step[] }
  | { readonly kind: 'while'; readonly at: Place; readonly test: Expr; readonly body: readonly Step[] };

export const isReal = (type: Type): boolean => type[0] === 'f';
export const isSigned = (type: Type): boolean => type[0] === 'i';
export const bitsOf = (type: Type): number => (type === 'bool' ? 8 : Number(type.slice(1)));
export const isComparison = (op: string): op is Comparison => /^([<>]=?|[=!]=)$/.test(op);

export const get = (variable: Variable): Expr => ({ op: 'get', type: variable.type, args: [], variable });
export const assign = (variable: Variable, value: Expr): Assignment => ({
  kind: 'assign',
  at: variable.at,
  variable,
  value,
});

/** An integer wraps into its type. */
export function constant(type: Type, value: number | bigint): Expr {
  if (isReal(type))
    return {
      op: 'const',
      type,
      args: [],
      value: type === 'f32' ? Math.fround(Number(value)) : Number(value),
    };
  const wrap = isSigned(type) ? BigInt.asIntN : BigInt.asUintN;
  return { op: 'const', type, args: [], value: wrap(bitsOf(type), BigInt(value)) };
}

export function expressionsOf(step: Step): Expr[] {
  return step.kind !== 'assign' ? [step.test] : step.index ? [step.index, step.value] : [step.value];
}

/** Every step, with those inside others. */
export function allSteps(steps: readonly Step[], found: Step[] = []): Step[] {
  for (const step of steps) {
    found.push(step);
    if (step.kind === 'while') allSteps(step.body, found);
    if (step.kind === 'if') allSteps(step.no, allSteps(step.yes, found));
  }
  return found;
}

export function mapSteps(steps: readonly Step[], map: (expr: Expr, target?: Variable) => Expr): Step[] {
  return steps.map((step): Step => {
    if (step.kind === 'assign')
      return { ...step, index: step.index && map(step.index), value: map(step.value, step.variable) };
    if (step.kind === 'while') return { ...step, test: map(step.test), body: mapSteps(step.body, map) };
    return { ...step, test: map(step.test), yes: mapSteps(step.yes, map), no: mapSteps(step.no, map) };
  });
}

export function allNodes(roots: readonly Expr[]): Expr[] {
  const nodes = [...roots];
  for (const { args } of nodes) nodes.push(...args);
  return nodes;
}

export const nodesIn = (steps: readonly Step[]): Expr[] => allNodes(allSteps(steps).flatMap(expressionsOf));
export const variablesIn = (nodes: readonly Expr[]): Variable[] =>
  nodes.flatMap((node) => ('variable' in node ? [node.variable] : []));
export const readBy = (steps: readonly Step[]): Set<Variable> => new Set(variablesIn(nodesIn(steps)));
export const writtenBy = (steps: readonly Step[]): Set<Variable> =>
  new Set(allSteps(steps).flatMap((step) => (step.kind === 'assign' ? [step.variable] : [])));

/** The steps of one pass: an operation or an assignment is one. A loop's turns are counted as it runs. */
export function costOf(steps: readonly Step[]): number {
  return steps.reduce((sum, step) => {
    const own = 1 + allNodes(expressionsOf(step)).filter(({ args }) => args.length > 0).length;
    return sum + own + (step.kind === 'if' ? costOf(step.yes) + costOf(step.no) : 0);
  }, 0);
}
