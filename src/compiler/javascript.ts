// Writes a routine as JavaScript, for the built-in methods alone and only when the package is built. They play
// a lone sine with it, and everything where WebAssembly is missing. It checks no limits, and holds a 64-bit
// integer in a double, which is enough for a count of samples.

import { INSTRUCTIONS } from './library.ts';
import type { Plan, Routine } from './passes/lay-out.ts';
import {
  bitsOf,
  type Expr,
  isComparison,
  isReal,
  isSigned,
  type Step,
  type Type,
  type Variable,
} from './tree.ts';
import { CELL_ROUNDING_BIAS, CELL_STEPS_PER_UNIT, CELL_WORD_STEP } from './workspace.ts';

/** An arrow function that expects the workspace in scope, as `cells` and as 32-bit `halves`. */
export function writeJavaScript(plan: Plan, routine: Routine): string {
  const names = new Map<Variable, string>();
  const nameOf = (variable: Variable): string =>
    names.get(variable) ?? (names.set(variable, `v${names.size}`).get(variable) as string);
  const isWhole = ({ type }: Variable): boolean => !isReal(type) && bitsOf(type) < 64;
  const load = (variable: Variable, cell: string | number): string => {
    if (isWhole(variable)) return `halves[2 * (${cell})]`;
    return routine.isFloat32 && isReal(variable.type) ? `Math.fround(cells[${cell}])` : `cells[${cell}]`;
  };
  const store = (variable: Variable, cell: string | number, text: string): string =>
    isWhole(variable) ? `cells[${cell}] = 0; halves[2 * (${cell})] = ${text};` : `cells[${cell}] = ${text};`;
  const entry = (array: Variable, index: Expr): string => `${plan.arrayCells.get(array)} + ${value(index)}`;

  const value = (expr: Expr): string => {
    if (expr.op === 'get') return nameOf(expr.variable);
    return expr.op === 'load'
      ? load(expr.variable, entry(expr.variable, expr.args[0]))
      : `(${operation(expr, expr.args.map(value))})`;
  };
  const block = (steps: readonly Step[]): string =>
    steps
      .map((step) => {
        if (step.kind === 'while') return `while (${value(step.test)}) { ${block(step.body)} }`;
        if (step.kind === 'if')
          return `if (${value(step.test)}) { ${block(step.yes)} } else { ${block(step.no)} }`;
        const { variable, index } = step;
        return index
          ? store(variable, entry(variable, index), value(step.value))
          : `${nameOf(variable)} = ${value(step.value)};`;
      })
      .join('\n');

  const { loads, steps, stores, outputs } = routine;
  const starts = new Map(loads.map(({ variable, cell }) => [nameOf(variable), load(variable, cell)]));
  const written = outputs
    ?.map(({ variable, cell }) => store(variable, `${cell} + frame`, nameOf(variable)))
    .join(' ');
  const body = outputs
    ? `for (let frame = 0; frame < frames; frame++) { ${block(steps)} ${written} }`
    : block(steps);
  const ends = stores.map(({ variable, cell }) => store(variable, cell, nameOf(variable))).join(' ');
  const declared = [...names.values()].map((name) => `${name} = ${starts.get(name) ?? 0}`);
  if (/units|top/.test(body))
    declared.push(
      `units = cells[${CELL_STEPS_PER_UNIT}], step = cells[${CELL_WORD_STEP}], bias = cells[${CELL_ROUNDING_BIAS}], top = 2 - step, x`,
    );
  return `(${outputs ? 'frames' : ''}) => { let ${declared.join(', ')};\n${body}\n${ends} return 0; }`;
}

/** A 32-bit integer is always held signed, so that V8 keeps it in a register. */
function operation(expr: Expr, [a, b, c]: readonly string[]): string {
  const { type, args } = expr;
  const operandType = args[0]?.type ?? type;
  const isWhole = !isReal(operandType) && bitsOf(operandType) < 64;
  const unsigned = (text: string): string => (operandType === 'u32' ? `(${text} >>> 0)` : text);
  const rounded = (text: string): string => (type === 'f32' ? `Math.fround(${text})` : text);
  switch (expr.op) {
    case 'const':
      return Object.is(expr.value, -0) ? '-0' : String(type === 'u32' ? Number(expr.value) | 0 : expr.value);
    case 'negate':
      return isWhole ? `-${a} | 0` : `-${a}`;
    case 'select': {
      // Arithmetic, because a branch on a sign would be guessed wrong half the time.
      const isSign =
        args[1].op === 'const' &&
        args[2].op === 'const' &&
        Math.abs(Number(args[1].value)) === 1 &&
        Number(args[2].value) === -Number(args[1].value);
      return isSign ? `${b} * (2 * ${a} - 1)` : `${a} ? ${b} : ${c}`;
    }
    case 'convert':
      if (isReal(type)) return rounded(unsigned(a));
      return bitsOf(type) === 64 ? `Math.trunc(${unsigned(a)})` : narrowed(a, type);
    case 'round':
      return `Math.floor(${a} * units + ${expr.isNearest ? 0.5 : 'bias'}) * step`;
    case 'saturate':
      return `(x = ${a}) >= 2 ? top : x < -2 ? -2 : x`;
    case 'call':
      return rounded(
        expr.name === 'fmod'
          ? `${a} % ${b}`
          : `Math.${INSTRUCTIONS.get(expr.name) ?? expr.name}(${b ? `${a}, ${b}` : a})`,
      );
    default: {
      const { op } = expr;
      if (isComparison(op)) return `${unsigned(a)} ${op} ${unsigned(b)}`;
      if (!isWhole)
        return isReal(type) || op === '+'
          ? rounded(`${a} ${op} ${b}`)
          : unsupported(`${op} on 64-bit integers`);
      if (op === '*') return `Math.imul(${a}, ${b})`;
      if (op === '/' || op === '%') return `${unsigned(a)} ${op} ${unsigned(b)} | 0`;
      return `(${a} ${op === '>>' && !isSigned(type) ? '>>>' : op} ${b}) | 0`;
    }
  }
}

function narrowed(text: string, type: Type): string {
  const spare = 32 - bitsOf(type);
  return spare === 0 ? `${text} | 0` : `(${text} << ${spare}) ${isSigned(type) ? '>>' : '>>>'} ${spare}`;
}

function unsupported(what: string): never {
  throw new Error(`A built-in method cannot use ${what}, which JavaScript lacks.`);
}
