import { quote } from '../../base/checks.ts';
import { fail, grouped, LIMITS, type Place, TOO_DEEP, TOO_MANY_SAMPLE_STEPS } from '../errors.ts';
import { INTEGER_CONSTANTS, REAL_CONSTANTS } from '../library.ts';
import { assign, constant, type Expr, get, type Step, type Type, type Variable } from '../tree.ts';

export interface Binding {
  /** A constant, or a `get` of the variable. */
  readonly value: Expr;
  readonly isConst?: boolean;
}

/** Deep enough for any text within the limit on nesting, and well within a browser's stack. */
const MOST_RECURSION = 800;

/** What the checker knows at one point: the names in scope, and where new steps go. */
export class Scopes {
  steps: Step[] = [];
  /** Innermost last. The first holds the given and the undeclared names, and the second the text's own globals. */
  chain: Map<string, Binding>[] = [new Map(), new Map()];
  readonly undeclared = new Set<Variable>();
  readonly assigned = new Set<Variable>();
  isInLoop = false;
  private arrayEntries = 0;
  private work = 0;
  private depth = 0;

  /** Whether a declaration here may be passed more than once. */
  get isLocal(): boolean {
    return this.isInLoop || this.chain.length > 2;
  }

  find(name: string, at: Place): Binding {
    const known = this.chain.findLast((scope) => scope.has(name))?.get(name);
    if (known) return known;
    const [real, integer] = [REAL_CONSTANTS.get(name), INTEGER_CONSTANTS.get(name)];
    if (real !== undefined) return { value: { ...constant('f64', real), name } as Expr, isConst: true };
    if (integer !== undefined)
      return { value: constant(integer < 2 ** 31 ? 'i32' : 'u32', integer), isConst: true };
    const variable: Variable = { name, type: 'f64', at };
    this.undeclared.add(variable);
    this.chain[0].set(name, { value: get(variable) });
    return this.find(name, at);
  }

  declare(name: string, at: Place, binding: Binding): void {
    const scope = this.chain[this.chain.length - 1];
    if (scope.has(name)) fail(at, `${quote(name)} is already declared.`);
    scope.set(name, binding);
  }

  inScope<Result>(check: () => Result): Result {
    this.chain.push(new Map());
    const result = check();
    this.chain.pop();
    return result;
  }

  /** The steps that `check` adds, kept apart from the others. */
  collect<Result>(check: () => Result): [Step[], Result] {
    const outer = this.steps;
    const steps: Step[] = (this.steps = []);
    const result = check();
    this.steps = outer;
    return [steps, result];
  }

  add(steps: readonly Step[]): void {
    for (const step of steps) this.steps.push(step);
  }

  temporary(name: string, type: Type, at: Place): Variable {
    return { name, type, at, isWide: true };
  }

  /** Works out a value now, for a caller that uses it twice or later. */
  held(value: Expr, at: Place, name = 'part'): Expr {
    if (value.op === 'const') return value;
    const variable = this.temporary(name, value.type, at);
    this.steps.push(assign(variable, value));
    return get(variable);
  }

  reserveEntries(count: number, at: Place): void {
    this.arrayEntries += count;
    if (this.arrayEntries > LIMITS.arrayEntries) {
      fail(at, `The arrays have more than the limit of ${grouped(LIMITS.arrayEntries)} entries in all.`);
    }
  }

  /** Every statement and expression is checked through this, so that no expansion runs away. */
  metered<Result>(at: Place, check: () => Result): Result {
    if (++this.work > LIMITS.expandedTokens) {
      fail(
        at,
        this.isInLoop ? TOO_MANY_SAMPLE_STEPS : 'init expands past the limit on steps that are written out.',
      );
    }
    if (++this.depth > MOST_RECURSION) fail(at, TOO_DEEP);
    const result = check();
    this.depth--;
    return result;
  }
}
