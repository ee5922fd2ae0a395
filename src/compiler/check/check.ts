import { quote } from '../../base/checks.ts';
import { fail, type Place } from '../errors.ts';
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
} from '../tree.ts';
import { convert } from './operations.ts';
import { type Binding, Scopes } from './scopes.ts';
import { StatementChecker } from './statements.ts';

export interface CheckOptions {
  readonly isFixed: boolean;
  /** A built-in's text that sets `cosine` and `sine` from its states. */
  readonly readPhase?: string;
  /** For exported C: corrected, with one partial and one output, and from phase 0 unless there is a `readPhase`. */
  readonly isPlain?: boolean;
  /** Leaves an integer `out` as it is, because it holds a word. */
  readonly keepsIntegerOut?: boolean;
}

const INPUT_NAMES = ['w', 'hz', 'rate', 'phase', 'level', 'partial', 'TEXTBOOK'] as const;

export interface Checked {
  readonly inputs: Readonly<Record<(typeof INPUT_NAMES)[number], Variable>>;
  readonly init: readonly Step[];
  readonly loop: readonly Step[];
  readonly readPhase: readonly Step[];
  readonly out: Variable;
  readonly second?: Variable;
  /** What is behind `t` and `t32`, and what `readPhase` sets. */
  readonly hidden: Readonly<Record<'turns' | 'turns32' | 'step' | 'step32' | 'cosine' | 'sine', Variable>>;
}

const START: Place = { line: 1, column: 1 };
// The phase is kept by code in the language itself. What a text does not use of it is dropped later.
const SET_STEPS = 'step = w / TAU; step32 = step * 4294967296.0 + 0.5;';
const SET_PHASE = `
  float start = phase / TAU - floor(phase / TAU);
  turns32 = start * 4294967296.0 + 0.5;
  turns = word(start) < 1 ? start : 0;`;
const ZERO_PHASE = 'turns = 0; turns32 = 0;';
const READ_PHASE = 't = FIXED_POINT ? turns32 / 4294967296.0 : turns; t32 = turns32;';
const ADVANCE_PHASE = 'turns32 += step32; turns += step; turns -= turns >= 1 ? 1.0 : 0.0;';
const PHASE_OF_T = 'cosine = cos(TAU * t); sine = sin(TAU * t);';

const parsedTexts = new Map<string, Syntax>();

function parsed(text: string): Syntax {
  return parsedTexts.get(text) ?? (parsedTexts.set(text, parse(`loop: ${text}`)).get(text) as Syntax);
}

/** Resolves names, gives every expression its type, and expands functions. */
export function check(syntax: Syntax, options: CheckOptions): Checked {
  const scopes = new Scopes();
  const checker = new StatementChecker(scopes, (name) => findFunction(syntax, name), changedArrays(syntax));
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
    ['turns', 'turns32', 'step', 'step32', 'cosine', 'sine'].map((name) => [
      name,
      define(privateNames, name, name.endsWith('32') ? 'u32' : 'f64', true),
    ]),
  ) as Checked['hidden'];
  define(given, 't', 'f64', true);
  define(given, 't32', 'u32', true);
  for (const name of ['out', 'out2']) define(given, name, 'f64', false);
  given.set('FIXED_POINT', { value: constant('bool', Number(options.isFixed)), isConst: true });
  if (options.isPlain) given.set('TEXTBOOK', { value: constant('bool', 0), isConst: true });

  const section = (statements: Syntax['loop'], chain: Scopes['chain']): Step[] => {
    scopes.chain = chain;
    return scopes.collect(() => checker.body(statements, START))[0];
  };
  const ours = (text: string): Step[] => section(parsed(text).loop, [given, privateNames, new Map()]);
  const init = [
    ...ours(SET_STEPS),
    ...ours(options.isPlain && !options.readPhase ? ZERO_PHASE : SET_PHASE),
    ...ours(READ_PHASE),
  ];
  const ownInit = section(syntax.init, [given, globals]);
  scopes.isInLoop = true;
  const loop = [...ours(READ_PHASE), ...ours(ADVANCE_PHASE), ...section(syntax.loop, [given, globals])];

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
          new Map([...privateNames].filter(([name]) => name.endsWith('sine'))),
          new Map(),
        ])
      : ours(PHASE_OF_T)),
  ];
  const wholeInit = [...init, ...ownInit, ...checker.staticSteps];
  const read = readBy([...wholeInit, ...loop]);
  const unset = [...scopes.undeclared].find(
    (variable) => read.has(variable) && !scopes.assigned.has(variable),
  );
  if (unset) fail(unset.at, `${quote(unset.name)} is used, but nothing gives it a value.`);
  if (!out) fail(syntax.loop.at(-1)?.at ?? START, 'Nothing sets out. End with a line such as out = y;');
  return { inputs, hidden, init: wholeInit, loop, readPhase, out, second };
}

function asReal(value: Expr, name: string, loop: Step[]): Variable {
  const variable: Variable = { name, type: 'f64', at: START };
  loop.push(assign(variable, convert(value, 'f64')));
  return variable;
}

function findFunction(syntax: Syntax, name: string): ReturnType<Syntax['functions']['get']> {
  const library = parsed(PRELUDE).functions;
  const found = library.get(name) ?? library.get(name.replace(/[fl]$/, ''));
  return syntax.functions.get(name) ?? (found && Object.assign(found, { isLibrary: true }));
}

function changedArrays(syntax: Syntax): Set<string> {
  const names = new Set<string>();
  eachPart([syntax.init, syntax.loop, ...syntax.functions.values()], (part) => {
    if (part.kind === 'assign' && part.target.kind === 'index') names.add(part.target.name);
  });
  return names;
}
