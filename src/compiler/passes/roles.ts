import type { Checked } from '../check/check.ts';
import { fail, grouped, LIMITS, type Place, TOO_MANY_SAMPLE_STEPS } from '../errors.ts';
import { allSteps, costOf, isReal, readBy, type Step, type Variable, writtenBy } from '../tree.ts';
import { carriedInto, prune } from './prune.ts';

/** A program with each variable's role worked out, and with nothing that its output does not need. */
export interface Program extends Checked {
  /** The part of `init` that is the same at every pitch. `init` holds the rest. */
  readonly prepare: readonly Step[];
  /** What `prepare` leaves for `init`, and its arrays. */
  readonly shared: readonly Variable[];
  /** What the loop reads and never changes, and the arrays that depend on the pitch. */
  readonly coefficients: readonly Variable[];
  readonly states: readonly Variable[];
  /** Whether any real number is carried from sample to sample, apart from the phase. */
  readonly isRecurrence: boolean;
}

export function assignRoles(checked: Checked): Program {
  const { out, second, hidden, inputs } = checked;
  const results = second ? [out, second] : [out];
  const loop = prune(checked.loop, results);
  checkCost(loop, LIMITS.sampleSteps, TOO_MANY_SAMPLE_STEPS);
  const carried = carriedInto(loop, results);
  const changed = writtenBy(loop);
  const wholeInit = prune(checked.init, carried);
  checkCost(
    wholeInit,
    LIMITS.writtenInitSteps,
    `init has more than the limit of ${grouped(LIMITS.writtenInitSteps)} steps written out. Use a loop.`,
  );

  const { rate, KNOB } = inputs;
  const pitchInputs = Object.values(inputs).filter((input) => input !== rate && input !== KNOB);
  const [prepare, init] = splitInit(wholeInit, [...pitchInputs, ...checked.parameters]);
  const setByInit = writtenBy(init);
  const states = [...carried].filter((variable) => changed.has(variable));
  const coefficients = [...new Set([...carried, ...setByInit])].filter(
    (variable) =>
      !changed.has(variable) && (variable.length ? setByInit.has(variable) : carried.has(variable)),
  );
  const inRecord = new Set([...states, ...coefficients]);
  const [prepared, readByInit] = [writtenBy(prepare), readBy(init)];
  const shared = [...new Set([...carriedInto(init, [...carried]), ...readBy(prepare), ...prepared])].filter(
    (variable) =>
      variable.length
        ? !inRecord.has(variable)
        : prepared.has(variable) && (readByInit.has(variable) || carried.has(variable)),
  );
  const isOwn = (variable: Variable): boolean =>
    !Object.values(hidden).includes(variable) && variable !== rate;
  checkSize(
    states.filter(isOwn),
    LIMITS.states,
    'numbers of state, which carry over from one sample to the next',
  );
  checkSize(
    coefficients.filter(isOwn),
    LIMITS.coefficients,
    'coefficients, which includes arrays that depend on the pitch',
  );
  return {
    ...checked,
    prepare,
    init,
    loop,
    readPhase: prune(checked.readPhase, [hidden.cosine, hidden.sine]),
    shared,
    coefficients,
    states,
    isRecurrence: states.some((variable) => isReal(variable.type) && isOwn(variable)),
  };
}

/** Moves ahead each step that neither depends on the pitch nor would change what an earlier step saw. */
export function splitInit(steps: readonly Step[], pitchInputs: readonly Variable[]): [Step[], Step[]] {
  const [prepare, init]: Step[][] = [[], []];
  const dependent = new Set(pitchInputs);
  const alreadyRead = new Set<Variable>();
  for (const step of steps) {
    const [read, written] = [[...readBy([step])], [...writtenBy([step])]];
    const staysBehind =
      [...read, ...written].some((variable) => dependent.has(variable)) ||
      written.some((variable) => alreadyRead.has(variable));
    (staysBehind ? init : prepare).push(step);
    if (!staysBehind) continue;
    for (const variable of written) dependent.add(variable);
    for (const variable of read) alreadyRead.add(variable);
  }
  const isWorthIt = allSteps(prepare).some(
    (step) => step.kind === 'while' || (step.kind === 'assign' && step.index),
  );
  return isWorthIt ? [prepare, init] : [[], [...steps]];
}

function checkCost(steps: readonly Step[], limit: number, reason: string): void {
  const flat = allSteps(steps);
  const cost = flat.reduce(
    (sum, step) => sum + (step.kind === 'while' ? costOf(step.body) : 0),
    costOf(steps),
  );
  if (cost > limit) fail(flat.findLast((step) => step.kind !== 'if')?.at as Place, reason);
}

function checkSize(variables: readonly Variable[], limit: number, what: string): void {
  let count = 0;
  for (const { length = 1, at } of variables) {
    if ((count += length) > limit) fail(at, `There are more than the limit of ${limit} ${what}.`);
  }
}
