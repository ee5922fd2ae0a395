import { quote } from '../../base/checks.ts';
import { fail, LIMITS, type Place, TOO_DEEP } from '../errors.ts';
import {
  type Declaration,
  type FunctionDefinition,
  type Loop,
  type Statement,
  type Switch,
} from '../parse/syntax.ts';
import { assign, constant, type Expr, get, isReal, type Step, type Variable, allSteps } from '../tree.ts';
import { type Call, checkArity, ExpressionChecker } from './expressions.ts';
import { binary, convert, evaluated, FALSE, select, TRUE } from './operations.ts';
import type { Binding, Scopes } from './scopes.ts';

/** A function that `staysCall` is not expanded. */
type Callable = FunctionDefinition & { isLibrary?: boolean; staysCall?: boolean };
type Jump = 'return' | 'break' | 'continue';

/**
 * Checks statements, and expands each function where it is called. A jump becomes a flag that guards the steps
 * after it, so that the tree needs no jumps, and lanes that take different paths need only masks.
 */
export class StatementChecker {
  /** Steps that set up static variables. They join `init`. */
  readonly staticSteps: Step[] = [];
  readonly expressions: ExpressionChecker;
  private flags: Partial<Record<Jump, Variable>> = {};
  /** The flags that the statements checked so far may have raised. */
  private raised = new Set<Variable>();
  private result?: Variable;
  private readonly openFunctions: Callable[] = [];
  private readonly statics = new Map<Declaration, Binding>();

  constructor(
    private readonly scopes: Scopes,
    private readonly findFunction: (name: string, isInLibrary?: boolean) => Callable | undefined,
    /** The names of the arrays that the text assigns to. */
    private readonly changedArrays: ReadonlySet<string>,
  ) {
    this.expressions = new ExpressionChecker(scopes, (call) => this.expand(call));
  }

  /** Checks the body of a function or a section, from which `return` leaves. */
  body(statements: readonly Statement[], at: Place, result?: Variable): void {
    const outer = [this.flags, this.raised, this.result] as const;
    const flag = this.scopes.temporary('has_returned', 'bool', at);
    [this.flags, this.raised, this.result] = [{ return: flag }, new Set(), result];
    const [steps] = this.scopes.collect(() => this.sequence(statements));
    if (this.raised.has(flag)) this.scopes.steps.push(assign(flag, FALSE));
    this.scopes.add(steps);
    [this.flags, this.raised, this.result] = outer;
  }

  private sequence(statements: readonly Statement[]): void {
    const before = this.raised;
    this.raised = new Set();
    for (const statement of statements) this.unlessRaised(() => this.statement(statement));
    for (const flag of before) this.raised.add(flag);
  }

  private unlessRaised(check: () => void): void {
    const test = this.noneOf([...this.raised]);
    this.branch(test, this.scopes.collect(check)[0], []);
  }

  private noneOf(flags: readonly Variable[], rest = TRUE): Expr {
    return flags.reduce((test, flag) => select(get(flag), FALSE, test), rest);
  }

  private branch(test: Expr, yes: Step[], no: Step[]): void {
    if (test.op === 'const') this.scopes.add(test.value ? yes : no);
    else this.scopes.steps.push({ kind: 'if', test, yes, no });
  }

  private statement(node: Statement): void {
    const { scopes, expressions } = this;
    scopes.metered(node.at, () => {
      switch (node.kind) {
        case 'expression':
          return expressions.effect(node.value);
        case 'declaration':
          return this.declaration(node);
        case 'block':
          return scopes.inScope(() => this.sequence(node.body));
        case 'if': {
          const test = convert(expressions.value(node.test), 'bool');
          const [yes, no] = [node.yes, node.no].map(
            (side) => scopes.collect(() => side && this.sequence([side]))[0],
          );
          return this.branch(test, yes, no);
        }
        case 'loop':
          return this.withFlag('break', node.at, () => this.loop(node));
        case 'switch':
          return this.withFlag('break', node.at, () => scopes.inScope(() => this.switchCases(node)));
        case 'return':
        case 'break':
        case 'continue': {
          const flag =
            this.flags[node.kind] ?? fail(node.at, `There is no loop here for ${node.kind} to act on.`);
          if (node.value && !this.result) fail(node.at, 'There is nothing here to return a value to.');
          if (this.result && node.kind === 'return') {
            const value = node.value ?? fail(node.at, 'This function must return a value.');
            scopes.steps.push(assign(this.result, convert(expressions.value(value), this.result.type)));
          }
          this.raised.add(flag);
          return void scopes.steps.push(assign(flag, TRUE));
        }
      }
    });
  }

  private withFlag(jump: Jump, at: Place, check: () => void): void {
    const { flags, raised, scopes } = this;
    const flag = scopes.temporary(`has_${jump}`, 'bool', at);
    [this.flags, this.raised] = [{ ...flags, [jump]: flag }, new Set()];
    const [steps] = scopes.collect(check);
    if (this.raised.delete(flag)) scopes.steps.push(assign(flag, FALSE));
    scopes.add(steps);
    [this.flags, this.raised] = [flags, new Set([...raised, ...this.raised])];
  }

  private loop({ test, step, body, testsLast, at }: Loop): void {
    const { scopes, expressions } = this;
    const [testSteps, value] = scopes.collect(() => (test ? convert(expressions.value(test), 'bool') : TRUE));
    const goesOn = scopes.temporary('goes_on', 'bool', at);
    const isPlain = testSteps.length === 0 && !testsLast;
    const retest = [...testSteps, assign(goesOn, value)];
    const [turn] = scopes.collect(() => {
      this.withFlag('continue', at, () => this.sequence([body]));
      this.unlessRaised(() => {
        if (step) expressions.effect(step);
        if (testsLast) scopes.add(retest);
      });
    });
    // A test with steps of its own is written once, inside the loop. Twice would double with each level of calls.
    const steps: Step[] =
      isPlain || testsLast ? turn : [...retest, { kind: 'if', test: get(goesOn), yes: turn, no: [] }];
    if (!isPlain) scopes.steps.push(assign(goesOn, TRUE));
    scopes.steps.push({
      kind: 'while',
      at,
      test: this.noneOf([...this.raised], isPlain ? value : get(goesOn)),
      body: steps,
    });
  }

  private switchCases({ value, cases, at }: Switch): void {
    const { scopes, expressions } = this;
    const subject = scopes.held(expressions.value(value), at, 'subject');
    if (isReal(subject.type)) fail(value.at, 'A switch needs an integer.');
    // Which case is entered. Every later one runs too, until a break.
    const entry = scopes.temporary('first_case', 'i32', at);
    const fallback = cases.findIndex(({ label }) => !label);
    scopes.steps.push(assign(entry, constant('i32', fallback < 0 ? cases.length : fallback)));
    cases.forEach(({ label }, index) => {
      if (label)
        this.branch(
          binary('==', subject, expressions.value(label)),
          [assign(entry, constant('i32', index))],
          [],
        );
    });
    cases.forEach(({ body }, index) => {
      const isEntered = binary('<=', get(entry), constant('i32', index));
      this.unlessRaised(() => this.branch(isEntered, scopes.collect(() => this.sequence(body))[0], []));
    });
  }

  private declaration(node: Declaration): void {
    const { scopes } = this;
    let binding = this.statics.get(node);
    if (!binding) {
      const [steps, defined] = scopes.collect(() => (node.array ? this.array(node) : this.scalar(node)));
      const isShared = node.isStatic || (node.array && node.isConst && steps.length === 0);
      if (isShared) this.statics.set(node, defined);
      if (isShared && scopes.isLocal) steps.forEach((step) => this.staticSteps.push(step));
      else scopes.add(steps);
      binding = defined;
    }
    scopes.declare(node.name, node.at, binding);
  }

  private scalar({ name, type, at, isConst, values }: Declaration, given?: Expr): Binding {
    const value = convert(given ?? (values ? this.expressions.value(values[0]) : FALSE), type);
    const known = isConst ? evaluated(value) : value;
    if (isConst && known.op === 'const') return { value: { ...known, name }, isConst };
    const variable = { name, type, at };
    this.scopes.steps.push(assign(variable, value));
    return { value: get(variable), isConst };
  }

  private array({ name, type, at, isConst, isStatic, array, values }: Declaration): Binding {
    const { scopes, expressions } = this;
    const size = array?.length
      ? evaluated(expressions.value(array.length))
      : constant('i32', values?.length ?? 0);
    if (size.op !== 'const' || size.value < 1 || !Number.isInteger(Number(size.value))) {
      fail(at, `The size of ${quote(name)} must be a constant whole number, 1 or more.`);
    }
    const length = Number(size.value);
    scopes.reserveEntries(length, at);
    const entries = (values ?? []).map((value) => evaluated(convert(expressions.value(value), type)));
    if (entries.length > length)
      fail(at, `${quote(name)} has ${length} entries, but ${entries.length} values.`);
    // An array that is declared afresh on each pass must be filled afresh, unless nothing can change it.
    const isFilledOnce = isStatic || !scopes.isLocal || !this.changedArrays.has(name);
    const isData = isFilledOnce && entries.every(({ op }) => op === 'const');
    const data = isData ? entries.map((entry) => (entry.op === 'const' ? entry.value : 0)) : undefined;
    const variable: Variable = { name, type, at, length, values: data };
    for (let index = 0; values && !isData && index < (isFilledOnce ? entries.length : length); index++) {
      scopes.steps.push({
        ...assign(variable, entries[index] ?? constant(type, 0)),
        index: constant('i32', index),
      });
    }
    return { value: get(variable), isConst };
  }

  private expand(call: Call): { result?: Expr } | undefined {
    const { scopes, openFunctions } = this;
    const definition = this.findFunction(call.name, openFunctions.at(-1)?.isLibrary);
    if (!definition) return undefined;
    if (openFunctions.includes(definition))
      fail(call.at, `${quote(call.name)} calls itself, and recursion is not supported.`);
    if (openFunctions.length >= LIMITS.nesting) fail(call.at, TOO_DEEP);
    checkArity(call, definition.parameters.length);
    if (definition.staysCall && definition.type) {
      const args = definition.parameters.map(({ type }, index) =>
        convert(this.expressions.value(call.args[index]), type),
      );
      return { result: { op: 'call', name: call.name, type: definition.type, args } };
    }
    const parameters = definition.parameters.map((parameter, index) =>
      this.scalar({ ...parameter, at: call.at, isConst: false }, this.expressions.value(call.args[index])),
    );

    const outer = scopes.chain;
    scopes.chain = [...(definition.isLibrary ? [new Map(), new Map()] : outer.slice(0, 2)), new Map()];
    definition.parameters.forEach(({ name, at }, index) => scopes.declare(name, at, parameters[index]));
    const result = definition.type && {
      name: `${definition.name}_result`,
      type: definition.type,
      at: call.at,
    };
    // A path with no return gives 0. With only a last return, there is no such path.
    const isStraight = definition.body.every(({ kind }) => /^(declaration|expression|return)$/.test(kind));
    if (result && !(isStraight && definition.body.at(-1)?.kind === 'return'))
      scopes.steps.push(assign(result, constant(result.type, 0)));
    openFunctions.push(definition);
    const [steps] = scopes.collect(() => this.body(definition.body, call.at, result));
    // A line of the library would mean nothing to the visitor.
    for (const step of definition.isLibrary ? allSteps(steps) : []) Object.assign(step, { at: call.at });
    scopes.add(steps);
    openFunctions.pop();
    scopes.chain = outer;
    return { result: result && get(result) };
  }
}
