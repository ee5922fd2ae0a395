import { prune } from '../passes/prune.ts';
import type { Program } from '../passes/roles.ts';
import { type Expr, isComparison, readBy, type Step, type Variable, writtenBy } from '../tree.ts';

const MOST_LINES = 9;
const MOST_TUNING_LINES = 2;
const SYMBOLS = new Map(
  Object.entries({ w: 'ω', phase: 'φ', PI: 'π', M_PI: 'π', TAU: '2π', TWO_PI: '2π', out: 'y' }),
);
const SIGNS = new Map(
  Object.entries({ '*': '·', '/': '/', '-': ' − ', '<=': ' ≤ ', '>=': ' ≥ ', '!=': ' ≠ ', '==': ' = ' }),
);
const RANKS = ['select', '|', '^', '&', 'compare', '<< >>', '+ -', '* / %', 'negate'];
const UNARY = RANKS.length - 1;

/**
 * The loop as equations, one line a step, and then its coefficients where they are short to state. A prime marks
 * the new value of a state.
 */
export function writeEquation(program: Program): string[] {
  const { out, states, coefficients, hidden } = program;
  const isPhase = (variable: Variable): boolean => Object.values(hidden).includes(variable);
  const taken = new Set([...writtenBy(program.loop)].map(({ name }) => name));
  const renewed = new Set<Variable>();
  // `next = …; v = u; u = next` is only C's way to say u′ and v′.
  const standIns = new Map<Variable, Variable>();
  for (const step of program.loop) {
    if (step.kind !== 'assign' || step.value.op !== 'get' || !states.includes(step.variable)) continue;
    const source = step.value.variable;
    if (![...states, ...coefficients, out].includes(source) && !source.isWide)
      standIns.set(source, step.variable);
  }
  const nameOf = (variable: Variable): string => {
    if (standIns.has(variable)) return `${standIns.get(variable)?.name}′`;
    const symbol = SYMBOLS.get(variable.name);
    return `${symbol && !taken.has(symbol) ? symbol : variable.name}${renewed.has(variable) ? '′' : ''}`;
  };
  const text = (expr: Expr): string => writeExpression(expr, nameOf, 0);

  const linesOf = (steps: readonly Step[], indent: string): string[] =>
    steps.flatMap((step): string[] => {
      if (step.kind === 'while')
        return [`${indent}while ${text(step.test)}:`, ...linesOf(step.body, `${indent}  `)];
      if (step.kind === 'if') {
        const [test, yes, no] = [
          text(step.test),
          linesOf(step.yes, `${indent}  `),
          linesOf(step.no, `${indent}  `),
        ];
        return [`${indent}if ${test}:`, ...yes, ...(no.length > 0 ? [`${indent}else:`, ...no] : [])];
      }
      const { variable, index, value } = step;
      const isCopyOfState = variable === out && value.op === 'get' && states.includes(value.variable);
      if (value.op === 'get' && standIns.get(value.variable) === variable) {
        renewed.add(variable);
        return [];
      }
      if (isCopyOfState || isPhase(variable) || [...readBy([step])].some(isPhase)) return [];
      const right = text(value);
      if (states.includes(variable)) renewed.add(variable);
      return [`${indent}${nameOf(variable)}${index ? `[${text(index)}]` : ''} = ${right}`];
    });

  const lines = linesOf(program.loop, '');
  renewed.clear();
  // Where it is too long, an inner loop says more than what sets it up.
  const innerLoop = lines.findIndex((line) => line.startsWith('while '));
  if (lines.length > MOST_LINES && innerLoop > 0) lines.splice(0, innerLoop, '…');
  const tuning = linesOf(
    prune(
      program.init,
      coefficients.filter((variable) => !isPhase(variable) && !variable.length),
    ),
    '',
  );
  const all =
    tuning.length <= MOST_TUNING_LINES && lines.length + tuning.length <= MOST_LINES
      ? [...lines, ...tuning]
      : lines;
  if (all.length === 0) return [`y = ${states.map(nameOf).join(', ')}`];
  return all.length > MOST_LINES
    ? [...all.slice(0, MOST_LINES - 1), `and ${all.length - MOST_LINES + 1} more lines`]
    : all;
}

function writeExpression(expr: Expr, nameOf: (variable: Variable) => string, leastRank: number): string {
  const { op, args } = expr;
  const part = (index: number, rank = 0): string => writeExpression(args[index], nameOf, rank);
  if (expr.op === 'const')
    return (expr.name ? (SYMBOLS.get(expr.name) ?? expr.name) : String(expr.value)).replace('-', '−');
  if (expr.op === 'get') return nameOf(expr.variable);
  if (expr.op === 'load') return `${expr.variable.name}[${part(0)}]`;
  if (expr.op === 'call') return `${expr.name}(${args.map((_, index) => part(index)).join(', ')})`;
  if (op === 'convert' && args[0].type[0] === 'f' && expr.type[0] !== 'f') return `trunc(${part(0)})`;
  if (args.length === 1 && op !== 'negate') return part(0, leastRank);

  const rank = RANKS.findIndex((level) => level.split(' ').includes(isComparison(op) ? 'compare' : op));
  const isBitwise = /^([&|^]|<<|>>)$/.test(op);
  let text: string;
  if (op === 'negate') text = `−${part(0, rank)}`;
  else if (op === 'select') text = `${part(1, 1)} if ${part(0, 1)}, else ${part(2)}`;
  else
    text =
      `${part(0, isBitwise ? UNARY : rank)}${SIGNS.get(op) ?? ` ${op} `}${part(1, isBitwise ? UNARY : rank + 1)}`.replace(
        /^(\d+)·(?=[πa-z]+\(|π)/,
        '$1',
      );
  return rank < leastRank ? `(${text})` : text;
}
