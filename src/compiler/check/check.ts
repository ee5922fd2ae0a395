import { quote } from '../../base/checks.ts';
import { fail, type Place } from '../errors.ts';
import { INTEGER_FUNCTIONS } from '../integer-library.ts';
import { PRELUDE } from '../library.ts';
import { parse } from '../parse/parse.ts';
import { eachPart, type Syntax } from '../parse/syntax.ts';
import {
  assign,
  constant,
  type Expr,
  get,
  isReal,
  readBy,
  type Step,
  type Type,
  type Variable,
  mapSteps,
  writtenBy,
} from '../tree.ts';
import type { ArithmeticKind } from '../workspace.ts';
import { binary, convert } from './operations.ts';
import { type Binding, Scopes } from './scopes.ts';
import { StatementChecker } from './statements.ts';

export interface CheckOptions {
  readonly kind: ArithmeticKind;
  /** A built-in's text that sets `cosine` and `sine` from its states. In `q` it sets `start_cos` and `start_sin`. */
  readonly readPhase?: string;
  /** For exported C: corrected, with one partial and one output, and from phase 0 unless there is a `readPhase`. */
  readonly isPlain?: boolean;
  /** For exported C, whose rounding is settled. */
  readonly truncates?: boolean;
  /** For a built-in whose table size or count of steps is `KNOB`, which it is given as it plays. */
  readonly hasKnob?: boolean;
  /** Leaves an integer `out` as it is, because it holds a word. */
  readonly keepsIntegerOut?: boolean;
}

const INPUT_NAMES = ['w', 'hz', 'rate', 'phase', 'level', 'partial', 'TEXTBOOK', 'TRUNCATE', 'KNOB'] as const;
const GIVEN_INTEGERS = { step32: 'u32', start_cos: 'i32', start_sin: 'i32' } as const;
const HIDDEN_TYPES = {
  turns: 'f64',
  turns32: 'u32',
  step: 'f64',
  cosine: 'f64',
  sine: 'f64',
  ...GIVEN_INTEGERS,
} as const;

export interface Checked {
  readonly inputs: Readonly<Record<(typeof INPUT_NAMES)[number], Variable>>;
  readonly init: readonly Step[];
  readonly loop: readonly Step[];
  readonly readPhase: readonly Step[];
  readonly out: Variable;
  readonly second?: Variable;
  /** What is behind `t` and `t32`, and what `readPhase` sets. */
  readonly hidden: Readonly<Record<keyof typeof HIDDEN_TYPES, Variable>>;
  /** In exported C for `q`: those of `hidden` that the caller of `init` gives it. */
  readonly parameters: readonly Variable[];
}

const START: Place = { line: 1, column: 1 };
// The phase is kept by code in the language itself. What a text does not use of it is dropped later.
const SET_STEPS = 'step = w / TAU; step32 = step * 4294967296.0 + 0.5;';
/** A chip that is tuned in integers knows only the step. */
const PITCH_OF_STEP = 'w = step32 * (TAU / 4294967296.0); hz = step32 * rate / 4294967296.0;';
const SET_START = `
  start_cos = floor(level * cos(phase) * 1073741824.0 + 0.5);
  start_sin = floor(level * sin(phase) * 1073741824.0 + 0.5);`;
const ZERO_START = 'start_cos = 1 << 30; start_sin = 0;';
const SET_PHASE = `
  float start = phase / TAU - floor(phase / TAU);
  turns32 = start * 4294967296.0 + 0.5;
  turns = word(start) < 1 ? start : 0;`;
const ZERO_PHASE = 'turns = 0; turns32 = 0;';
const READ_PHASE = 't = FIXED_POINT ? turns32 / 4294967296.0 : turns; t32 = turns32;';
const ADVANCE_PHASE = 'turns32 += step32; turns += step; turns -= turns >= 1 ? 1.0 : 0.0;';
const PHASE_OF_T = 'cosine = cos(TAU * t); sine = sin(TAU * t);';
const PHASE_OF_START = 'cosine = start_cos / 1073741824.0; sine = start_sin / 1073741824.0;';

const parsedTexts = new Map<string, Syntax>();

function parsed(text: string): Syntax {
  return parsedTexts.get(text) ?? (parsedTexts.set(text, parse(`loop: ${text}`)).get(text) as Syntax);
}

/** Resolves names, gives every expression its type, and expands functions. */
export function check(syntax: Syntax, options: CheckOptions): Checked {
  const scopes = new Scopes();
  const checker = new StatementChecker(
    scopes,
    (name, isInLibrary) =>
      (isInLibrary ? undefined : syntax.functions.get(name)) ?? libraryFunction(name, options),
    changedArrays(syntax),
  );
  const [given, globals] = scopes.chain;
  const privateNames = new Map<string, Binding>();
  const define = (scope: Map<string, Binding>, name: string, type: Type, isWide: boolean): Variable => {
    const variable = { name, type, at: START, isWide };
    scope.set(name, { value: get(variable) });
    return variable;
  };
  const inputs = Object.fromEntries(
    INPUT_NAMES.map((name) => [
      name,
      define(given, name, 'f64', name !== 'w' && name !== 'phase' && name !== 'level'),
    ]),
  ) as Checked['inputs'];
  const hidden = Object.fromEntries(
    Object.entries(HIDDEN_TYPES).map(([name, type]) => [name, define(privateNames, name, type, true)]),
  ) as Checked['hidden'];
  for (const name of Object.keys(GIVEN_INTEGERS) as (keyof typeof GIVEN_INTEGERS)[])
    given.set(name, { value: get(hidden[name]), isConst: true });
  if (!options.hasKnob) given.delete('KNOB');
  const isQ = options.kind === 'q';
  const [t, t32] = [define(given, 't', 'f64', !isQ), define(given, 't32', 'u32', true)];
  for (const name of ['out', 'out2']) define(given, name, 'f64', false);
  const settled = {
    FIXED_POINT: isQ || options.kind === 'fixed',
    ...(options.isPlain && { TEXTBOOK: false, TRUNCATE: options.truncates ?? false }),
  };
  for (const [name, value] of Object.entries(settled))
    given.set(name, { value: constant('bool', Number(value)), isConst: true });

  const section = (statements: Syntax['loop'], chain: Scopes['chain']): Step[] => {
    scopes.chain = chain;
    return scopes.collect(() => checker.body(statements, START))[0];
  };
  const ours = (text: string): Step[] => section(parsed(text).loop, [given, privateNames, new Map()]);
  const isOnChip = isQ && options.isPlain;
  const parameters = !isOnChip
    ? []
    : [hidden.step32, ...(options.readPhase ? [hidden.start_cos, hidden.start_sin] : [])];
  const init = [
    ...ours(isOnChip ? '' : SET_STEPS),
    ...ours(isQ ? PITCH_OF_STEP : ''),
    ...ours(options.isPlain && (isQ || !options.readPhase) ? ZERO_PHASE : SET_PHASE),
    ...ours(!options.isPlain ? SET_START : isOnChip && options.readPhase ? '' : ZERO_START),
    ...ours(READ_PHASE),
  ];
  const ownInit = section(syntax.init, [given, globals]);
  scopes.isInLoop = true;
  const phaseSteps = [...ours(READ_PHASE), ...ours(ADVANCE_PHASE)];
  const ownLoop = section(syntax.loop, [given, globals]);
  const loop = [...phaseSteps, ...(isQ ? withWholePhase(ownLoop, t, t32) : ownLoop)];

  const output = (name: string): Variable | undefined => {
    const { value } = scopes.find(name, START);
    if (value.op !== 'get' || value.variable.length) return undefined;
    const isDeclared =
      globals.has(name) && loop.some((step) => step.kind === 'assign' && step.variable === value.variable);
    if (!scopes.assigned.has(value.variable) && !isDeclared) return undefined;
    return isReal(value.type) || options.keepsIntegerOut ? value.variable : asReal(value, name, loop);
  };
  const [out, second] = [output('out'), options.isPlain ? undefined : output('out2')];
  const readPhase = [
    ...ours(READ_PHASE),
    ...(options.readPhase
      ? section(parsed(options.readPhase).loop, [
          given,
          globals,
          new Map([...privateNames].filter(([name]) => /sine$|^start_/.test(name))),
          new Map(),
        ])
      : ours(PHASE_OF_T)),
    ...ours(isQ && options.readPhase ? PHASE_OF_START : ''),
  ];
  const wholeInit = [...init, ...ownInit, ...checker.staticSteps];
  const read = readBy([...wholeInit, ...loop]);
  const unset = [...scopes.undeclared].find(
    (variable) => read.has(variable) && !scopes.assigned.has(variable),
  );
  if (unset) fail(unset.at, `${quote(unset.name)} is used, but nothing gives it a value.`);
  if (!out) fail(syntax.loop.at(-1)?.at ?? START, 'Nothing sets out. End with a line such as out = y;');
  return { inputs, hidden, parameters, init: wholeInit, loop, readPhase, out, second };
}

/** In `q`, `t` is a word. Where nothing is rounded, as on the way into a library sine, it has all the bits of `t32`. */
function withWholePhase(loop: Step[], t: Variable, t32: Variable): Step[] {
  if ([t, t32].some((phase) => writtenBy(loop).has(phase))) return loop;
  const whole = binary('/', get(t32), constant('f64', 2 ** 32));
  const widened = (expr: Expr, isWide: boolean): Expr => {
    if (expr.op === 'get' && expr.variable === t) return isWide ? whole : expr;
    const widens =
      expr.op === 'wide' || expr.op === 'convert' || (expr.op === 'call' && expr.name !== 'fabs');
    return { ...expr, args: expr.args.map((arg) => widened(arg, isWide || widens)) };
  };
  return mapSteps(loop, (expr) => widened(expr, false));
}

function asReal(value: Expr, name: string, loop: Step[]): Variable {
  const variable: Variable = { name, type: 'f64', at: START };
  loop.push(assign(variable, convert(value, 'f64')));
  return variable;
}

const LIBRARY = [PRELUDE, ...INTEGER_FUNCTIONS.values()].join('\n');

function libraryFunction(name: string, { isPlain }: CheckOptions): ReturnType<Syntax['functions']['get']> {
  const library = parsed(LIBRARY).functions;
  const found = library.get(name) ?? library.get(name.replace(/[fl]$/, ''));
  const staysCall = isPlain && INTEGER_FUNCTIONS.has(name);
  return found && Object.assign(found, { isLibrary: true, staysCall });
}

function changedArrays(syntax: Syntax): Set<string> {
  const names = new Set<string>();
  eachPart([syntax.init, syntax.loop, ...syntax.functions.values()], (part) => {
    if (part.kind === 'assign' && part.target.kind === 'index') names.add(part.target.name);
  });
  return names;
}
