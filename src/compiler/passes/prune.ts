import {
  allNodes,
  allSteps,
  type Assignment,
  expressionsOf,
  type Step,
  type Variable,
  variablesIn,
} from '../tree.ts';

/** Drops the steps that `wanted` does not depend on. Whatever could pass a limit stays, so that it still does. */
export function prune(steps: readonly Step[], wanted: Iterable<Variable>): Step[] {
  const needed = new Set(wanted);
  const kept = new Set<Step>();
  const parents = new Map<Step, Step>();
  const assignments = new Map<Variable, Assignment[]>();
  const keep = (step?: Step): void => {
    if (!step || kept.has(step)) return;
    kept.add(step);
    for (const variable of variablesIn(allNodes(expressionsOf(step)))) needed.add(variable);
    keep(parents.get(step));
  };

  for (const step of allSteps(steps)) {
    const children = step.kind === 'if' ? [...step.yes, ...step.no] : step.kind === 'while' ? step.body : [];
    for (const child of children) parents.set(child, step);
    const indices = allNodes(expressionsOf(step)).flatMap(({ op, args }) => (op === 'load' ? args : []));
    if (step.kind === 'assign' && step.index) indices.push(step.index);
    if (step.kind === 'while' || indices.some(({ op }) => op !== 'const')) keep(step);
    if (step.kind !== 'assign') continue;
    if (!assignments.get(step.variable)?.push(step)) assignments.set(step.variable, [step]);
  }
  // A Set's loop also visits what is added on the way.
  for (const variable of needed) assignments.get(variable)?.forEach(keep);

  const filtered = (list: readonly Step[]): Step[] =>
    list
      .filter((step) => kept.has(step))
      .map((step) => {
        if (step.kind === 'if') return { ...step, yes: filtered(step.yes), no: filtered(step.no) };
        return step.kind === 'while' ? { ...step, body: filtered(step.body) } : step;
      });
  return filtered(steps);
}

/** The variables whose value from before these steps may be read, by them or as one of `results`. */
export function carriedInto(steps: readonly Step[], results: readonly Variable[] = []): Set<Variable> {
  const carried = new Set<Variable>();
  const surelySet = new Set<Variable>();
  /** Returns what it added to `surelySet`. */
  const walk = (list: readonly Step[]): Variable[] => {
    const added: Variable[] = [];
    const onlyInside = (inner: readonly Step[]): Variable[] =>
      walk(inner).filter((variable) => surelySet.delete(variable));
    for (const step of list) {
      for (const variable of variablesIn(allNodes(expressionsOf(step))))
        if (!surelySet.has(variable)) carried.add(variable);
      let set: Variable[] = [];
      if (step.kind === 'while') onlyInside(step.body);
      else if (step.kind === 'if') {
        const inYes = new Set(onlyInside(step.yes));
        set = onlyInside(step.no).filter((variable) => inYes.has(variable));
      } else if (step.index) carried.add(step.variable);
      else if (!surelySet.has(step.variable)) set = [step.variable];
      for (const variable of set) surelySet.add(variable);
      added.push(...set);
    }
    return added;
  };
  walk(steps);
  for (const variable of results) if (!surelySet.has(variable)) carried.add(variable);
  return carried;
}
