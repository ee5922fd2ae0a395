import { quote } from '../../base/checks.ts';
import { fail, grouped, type Place } from '../errors.ts';
import { IGNORED_CALL, INSTRUCTIONS, MATH_FUNCTIONS } from '../library.ts';
import type { Expression, Link } from '../parse/syntax.ts';
import {
  assign,
  bitsOf,
  constant,
  type Expr,
  get,
  isReal,
  type Operator,
  type Step,
  type Variable,
} from '../tree.ts';
import { literal } from './literals.ts';
import { binary, commonType, convert, FALSE, negate, not, select, TRUE } from './operations.ts';
import type { Scopes } from './scopes.ts';

export type Call = Extract<Expression, { kind: 'call' }>;
type Assign = Extract<Expression, { kind: 'assign' }>;

/** A taller expression is cut, so that no later pass recurses deeply. */
const MOST_HEIGHT = 48;
/** The functions that keep the type of their arguments, as Arduino's macros do. */
const GENERIC_FUNCTIONS = new Map<string, (...args: Expr[]) => Expr>([
  [
    'abs',
    (x) =>
      isReal(x.type)
        ? { op: 'call', name: 'fabs', type: x.type, args: [x] }
        : select(binary('<', x, FALSE), negate(x), x),
  ],
  ['sq', (x) => binary('*', x, x)],
  ['min', (a, b) => select(binary('<', a, b), a, b)],
  ['max', (a, b) => select(binary('>', a, b), a, b)],
  ...['constrain', 'clamp'].map((name) => [name, clamp] as const),
]);

function clamp(x: Expr, low: Expr, high: Expr): Expr {
  return select(binary('<', x, low), low, select(binary('>', x, high), high, x));
}

/** Types expressions, and moves their side effects out into steps. */
export class ExpressionChecker {
  private readonly heights = new WeakMap<Expr, number>();

  constructor(
    private readonly scopes: Scopes,
    /** Expands a function that is written in the language. Undefined if there is none of that name. */
    private readonly expand: (call: Call) => { result?: Expr } | undefined,
  ) {}

  value(node: Expression): Expr {
    return this.check(node, true) ?? fail(node.at, 'This function returns nothing, so it has no value.');
  }

  effect(node: Expression): void {
    this.check(node, false);
  }

  private check(node: Expression, isWanted: boolean): Expr | undefined {
    const { scopes } = this;
    const result = scopes.metered(node.at, () => {
      switch (node.kind) {
        case 'number':
          return literal(node.text, node.at);
        case 'name':
        case 'index':
          return this.reference(node);
        case 'cast':
          return convert(this.value(node.operand), node.type);
        case 'sizeof':
          return this.sizeOf(node.operand);
        case 'unary':
          return this.unary(node.operator, this.value(node.operand), node.at);
        case 'conditional':
          return this.choice(
            this.value(node.test),
            () => this.value(node.yes),
            () => this.value(node.no),
            node.at,
          );
        case 'chain':
          return this.chain(node.first, node.links, isWanted);
        case 'assign':
          return this.assignment(node, isWanted);
        case 'call':
          return this.call(node);
      }
    });
    return result && this.shallow(result, node.at);
  }

  private shallow(value: Expr, at: Place): Expr {
    return this.heightOf(value) > MOST_HEIGHT ? this.scopes.held(value, at) : value;
  }

  private heightOf(value: Expr): number {
    const height = this.heights.get(value) ?? 1 + Math.max(0, ...value.args.map((arg) => this.heightOf(arg)));
    this.heights.set(value, height);
    return height;
  }

  private reference(node: Extract<Expression, { kind: 'name' | 'index' }>): Expr {
    const { name, at } = node;
    const { value } = this.scopes.find(name, at);
    const length = value.op === 'get' ? value.variable.length : undefined;
    if (node.kind === 'name') {
      return length
        ? fail(
            at,
            `${quote(name)} is an array, and pointers are not supported. Pick an entry, as in ${name}[0].`,
          )
        : value;
    }
    if (value.op !== 'get' || !length)
      fail(at, `${quote(name)} is not an array. Declare one as in float ${name}[256];`);
    const index = this.value(node.index);
    if (isReal(index.type))
      fail(node.index.at, 'An index must be an integer. Declare it as int, or write (int) before it.');
    if (index.op === 'const' && (index.value < 0 || index.value >= length))
      fail(at, outsideArray(value.variable));
    return { op: 'load', type: value.type, variable: value.variable, at, args: [convert(index, 'i32')] };
  }

  private sizeOf(operand: Expression): Expr {
    const { scopes } = this;
    const [, value] = scopes.collect(() =>
      operand.kind === 'name' ? scopes.find(operand.name, operand.at).value : this.value(operand),
    );
    const length = (value.op === 'get' && value.variable.length) || 1;
    return constant('u32', length * (isReal(value.type) ? 4 : bitsOf(value.type) / 8));
  }

  private unary(operator: string, value: Expr, at: Place): Expr {
    if (operator === '-') return negate(value);
    if (operator === '!') return not(value);
    if (operator === '+') return convert(value, commonType(value.type, value.type));
    return isReal(value.type) ? needsIntegers('~', at) : binary('^', value, constant('i32', -1));
  }

  private chain(first: Expression, links: readonly Link[], isWanted: boolean): Expr | undefined {
    if (links[0].operator === ',') {
      const operands = [first, ...links.map(({ operand }) => operand)];
      return operands.map((operand, index) => this.check(operand, isWanted && index === links.length)).at(-1);
    }
    return links.reduce((left, { operator, operand, at }, index) => {
      const truth = (): Expr => asTruth(this.value(operand));
      if (operator === '&&')
        return this.shallow(
          this.choice(left, truth, () => FALSE, at),
          at,
        );
      if (operator === '||')
        return this.shallow(
          this.choice(left, () => TRUE, truth, at),
          at,
        );
      const right = this.value(operand);
      if (operator === '/' && index === 0 && isLiteral(first) && isLiteral(operand))
        refuseLostFraction(left, right, at);
      return this.shallow(operate(operator, left, right, at), at);
    }, this.value(first));
  }

  private choice(condition: Expr, checkYes: () => Expr, checkNo: () => Expr, at: Place): Expr {
    const { scopes } = this;
    const test = convert(condition, 'bool');
    const [[yesSteps, yes], [noSteps, no]] = [scopes.collect(checkYes), scopes.collect(checkNo)];
    const chosen = select(test, yes, no);
    if (test.op === 'const') scopes.add(test.value ? yesSteps : noSteps);
    if (test.op === 'const' || yesSteps.length + noSteps.length === 0) return chosen;
    const result = scopes.temporary('choice', chosen.type, at);
    const ending = (steps: Step[], value: Expr): Step[] => [
      ...steps,
      assign(result, convert(value, result.type)),
    ];
    scopes.steps.push({ kind: 'if', test, yes: ending(yesSteps, yes), no: ending(noSteps, no) });
    return get(result);
  }

  private assignment({ target, operator, value, givesOldValue, at }: Assign, isWanted: boolean): Expr {
    const { scopes } = this;
    if (target.kind !== 'name' && target.kind !== 'index')
      fail(at, 'Only a variable or an entry of an array can be assigned to.');
    let place = this.reference(target);
    if (!('variable' in place) || scopes.find(target.name, at).isConst)
      fail(target.at, `${quote(target.name)} is a constant, and cannot be changed.`);
    const { variable } = place;
    const isIndexReused = place.op === 'load' && (operator !== '' || isWanted);
    if (isIndexReused) place = { ...place, args: [scopes.held(place.args[0], at, 'index')] };
    const old = givesOldValue && isWanted ? scopes.held(place, at, 'before') : place;
    const operand = this.value(value);
    const result = convert(operator ? operate(operator, old, operand, at) : operand, variable.type);
    scopes.assigned.add(variable);
    scopes.steps.push({ kind: 'assign', at: target.at, variable, index: place.args[0], value: result });
    return givesOldValue ? old : place;
  }

  private call(node: Call): Expr | undefined {
    const expanded = this.expand(node);
    if (expanded) return expanded.result;
    if (IGNORED_CALL.test(node.name)) return void node.args.forEach((arg) => this.effect(arg));
    const generic = GENERIC_FUNCTIONS.get(node.name.replace(/^ll?abs$/, 'abs'));
    if (generic) {
      checkArity(node, generic.length);
      return generic(...node.args.map((arg) => this.scopes.held(this.value(arg), node.at)));
    }
    const reals = (): Expr[] => node.args.map((arg) => convert(this.value(arg), 'f64'));
    if (node.name === 'word' || node.name === 'wide') {
      checkArity(node, 1);
      return { op: node.name, type: 'f64', args: reals() };
    }
    const name = [node.name, node.name.replace(/[fl]$/, '')].find(
      (each) => INSTRUCTIONS.has(each) || MATH_FUNCTIONS.has(each),
    );
    if (!name) fail(node.at, `There is no function called ${quote(node.name)}.`);
    checkArity(node, MATH_FUNCTIONS.get(name) ?? 1);
    return { op: 'call', name, type: 'f64', args: reals() };
  }
}

export function checkArity({ name, args, at }: Call, wanted: number): void {
  if (args.length !== wanted)
    fail(at, `${quote(name)} takes ${wanted} argument${wanted === 1 ? '' : 's'}, but has ${args.length}.`);
}

export function outsideArray({ name, length = 0 }: Variable): string {
  return `The index is outside the array ${quote(name)}, whose entries run from 0 to ${grouped(length - 1)}.`;
}

function asTruth(value: Expr): Expr {
  const truth = convert(value, 'bool');
  return truth.op === 'const' ? (truth.value ? TRUE : FALSE) : truth;
}

function operate(operator: string, left: Expr, right: Expr, at: Place): Expr {
  if (!isReal(left.type) && !isReal(right.type)) return binary(operator as Operator, left, right);
  // C refuses % on real numbers, but JavaScript and shaders take it.
  if (operator === '%')
    return { op: 'call', name: 'fmod', type: 'f64', args: [convert(left, 'f64'), convert(right, 'f64')] };
  return /^([&|^]|<<|>>)$/.test(operator)
    ? needsIntegers(operator, at)
    : binary(operator as Operator, left, right);
}

function needsIntegers(operator: string, at: Place): never {
  const advice =
    operator === '^'
      ? 'For a power, write pow(x, y).'
      : 'Declare the variable as int, or write (int) before the value.';
  return fail(at, `${quote(operator)} works on integers, and this is a real number. ${advice}`);
}

/** A number that is written just there. `SIZE / 3` is more likely meant as C means it. */
function isLiteral(node: Expression): boolean {
  return node.kind === 'number'
    ? !node.isFromMacro
    : node.kind === 'unary' && node.operator === '-' && isLiteral(node.operand);
}

function refuseLostFraction(left: Expr, right: Expr, at: Place): void {
  if (left.op !== 'const' || right.op !== 'const') return;
  const [a, b] = [left.value, right.value];
  if (typeof a !== 'bigint' || typeof b !== 'bigint' || b === 0n || a % b === 0n) return;
  fail(at, `In C, ${a}/${b} is ${a / b}, because both are integers. Write ${a}.0/${b} for the fraction.`);
}
