// Runs the part of `init` that fills tables, so that an export can hold them as constants.

import { check } from '../../compiler/check/check.ts';
import { outsideArray } from '../../compiler/check/expressions.ts';
import { folded } from '../../compiler/check/operations.ts';
import { fail, LIMITS, type Place, TOO_MANY_INIT_STEPS } from '../../compiler/errors.ts';
import { INTEGER_FUNCTIONS } from '../../compiler/integer-library.ts';
import { parse } from '../../compiler/parse/parse.ts';
import type { Rounded } from '../../compiler/passes/arithmetic.ts';
import { prune } from '../../compiler/passes/prune.ts';
import { splitInit } from '../../compiler/passes/roles.ts';
import {
  assign,
  constant,
  costOf,
  type Expr,
  type Step,
  type Variable,
  get,
  writtenBy,
  isReal,
  readBy,
} from '../../compiler/tree.ts';
import { typeName } from './code.ts';
import { saturated, type Target, toSteps } from './target.ts';

export type Value = number | bigint;

export interface Precomputed {
  /** What is left to do when the oscillator starts. */
  readonly init: readonly Step[];
  /** The first entries of an array, before that. The rest are 0. */
  valuesOf(array: Variable): readonly Value[];
}

type MathFunction = (...args: number[]) => number;

const NOT_IN_MATH: Readonly<Record<string, MathFunction>> = {
  fabs: Math.abs,
  fmod: (dividend, divisor) => dividend % divisor,
  rint: (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
};

/** @throws ProgramError if the work passes a limit. */
export function precompute(program: Rounded, target: Target): Precomputed {
  const [constantSteps, rateSteps] = splitInit(program.prepare, [program.inputs.rate]);
  const machine = new Interpreter(target);
  machine.run(constantSteps);
  const results = [...machine.scalars].map(([variable, value]) => assign(variable, value));
  return {
    init: prune([...results, ...rateSteps, ...program.init], [...program.coefficients, ...program.states]),
    valuesOf: (array) => machine.arrays.get(array) ?? array.values ?? [],
  };
}

/** The real coefficients and states that `init` only sets to constants, each with its last value. */
export function constantStarts(
  { coefficients, states, inputs }: Rounded,
  init: readonly Step[],
): Map<Variable, number> {
  const read = readBy(init);
  const setInBlocks = writtenBy(init.filter(({ kind }) => kind !== 'assign'));
  const starts = new Map<Variable, number>();
  for (const variable of [...coefficients, ...states]) {
    const last = init.findLast((step) => step.kind === 'assign' && step.variable === variable);
    const value =
      last?.kind === 'assign'
        ? last.value
        : Object.values(inputs).includes(variable)
          ? undefined
          : constant('f64', 0);
    const isPlain =
      isReal(variable.type) && !variable.length && !read.has(variable) && !setInBlocks.has(variable);
    if (isPlain && value?.op === 'const') starts.set(variable, Number(value.value));
  }
  return starts;
}

interface Expansion {
  readonly parameters: readonly Variable[];
  readonly loop: readonly Step[];
  readonly out: Variable;
}

const expansions = new Map<string, Expansion>();

/** One of the integer functions, as steps. */
function expansionOf(name: string, args: readonly Expr[]): Expansion {
  if (!expansions.has(name)) {
    const declared = args.map(({ type }, index) => `${typeName(type)} given${index};`).join(' ');
    const text = `${declared} loop: int32_t out = ${name}(${args.map((_, index) => `given${index}`).join()});`;
    const { init, loop, out } = check(parse(text), { kind: 'float64', keepsIntegerOut: true });
    const parameters = [...writtenBy(init)].filter((variable) => variable.name.startsWith('given'));
    expansions.set(name, { parameters, loop: prune(loop, [out]), out });
  }
  return expansions.get(name) as Expansion;
}

class Interpreter {
  readonly scalars = new Map<Variable, Expr>();
  readonly arrays = new Map<Variable, Value[]>();
  private stepsLeft: number = LIMITS.initSteps;

  constructor(private readonly target: Target) {}

  run(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.kind === 'if') this.run(this.number(step.test) ? step.yes : step.no);
      else if (step.kind === 'while') this.repeat(step);
      else if (!step.index) this.scalars.set(step.variable, this.evaluate(step.value));
      else
        this.entries(step.variable)[this.index(step.variable, step.index, step.at)] = this.value(step.value);
    }
  }

  private integerCall(name: string, args: readonly Expr[]): Expr {
    const { loop, out, parameters } = expansionOf(name, args);
    const inner = new Interpreter(this.target);
    parameters.forEach((parameter, index) => inner.scalars.set(parameter, args[index]));
    inner.run(loop);
    return inner.evaluate(get(out));
  }

  private repeat(loop: Extract<Step, { kind: 'while' }>): void {
    const { test, body, at } = loop;
    const stepsPerTurn = costOf([loop, ...body]);
    while (this.number(test)) {
      if ((this.stepsLeft -= stepsPerTurn) < 0) fail(at, TOO_MANY_INIT_STEPS);
      this.run(body);
    }
  }

  private entries(array: Variable): Value[] {
    if (!this.arrays.has(array)) {
      const { length = 0, values = [] } = array;
      this.arrays.set(
        array,
        Array.from({ length }, (_, index) => values[index] ?? 0),
      );
    }
    return this.arrays.get(array) as Value[];
  }

  private index(array: Variable, expr: Expr, at: Place): number {
    const index = this.number(expr);
    return index >= 0 && index < (array.length ?? 0) ? index : fail(at, outsideArray(array));
  }

  private number(expr: Expr): number {
    return Number(this.value(expr));
  }

  private value(expr: Expr): Value {
    return (this.evaluate(expr) as Extract<Expr, { op: 'const' }>).value;
  }

  /** Always gives a constant. */
  private evaluate(expr: Expr): Expr {
    const { type, args } = expr;
    switch (expr.op) {
      case 'const':
        return expr;
      case 'get':
        return this.scalars.get(expr.variable) ?? constant(type, 0);
      case 'load':
        return constant(type, this.entries(expr.variable)[this.index(expr.variable, args[0], expr.at)]);
      case 'select':
        return this.evaluate(args[this.number(args[0]) ? 1 : 2]);
      case 'call': {
        if (INTEGER_FUNCTIONS.has(expr.name))
          return this.integerCall(
            expr.name,
            args.map((arg) => this.evaluate(arg)),
          );
        const apply = NOT_IN_MATH[expr.name] ?? (Math[expr.name as keyof Math] as MathFunction);
        return constant(type, apply(...args.map((arg) => this.number(arg))));
      }
      case 'round':
        return constant(type, toSteps(this.number(args[0]), this.target) / 2 ** this.target.fractionBits);
      case 'saturate': {
        const stepsPerUnit = 2 ** this.target.fractionBits;
        return constant(type, saturated(this.number(args[0]) * stepsPerUnit, this.target) / stepsPerUnit);
      }
      default:
        return folded({ ...expr, args: args.map((arg) => this.evaluate(arg)) });
    }
  }
}
