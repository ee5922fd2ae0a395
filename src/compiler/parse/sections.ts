import { eachPart, type FunctionDefinition, type Statement, type Syntax } from './syntax.ts';

/**
 * Divides a text into what runs at the start and what runs for each sample. With no `loop:` label, the leading
 * declarations run at the start, up to the first whose value could differ from one sample to the next. An Arduino
 * sketch's `setup` and `loop` are called from the two parts.
 */
export function findSections(
  statements: readonly Statement[],
  functions: Syntax['functions'],
  loopLabel?: number,
): Syntax {
  if (loopLabel !== undefined) {
    return { functions, init: statements.slice(0, loopLabel), loop: statements.slice(loopLabel) };
  }
  const [setup, loop] = ['setup', 'loop'].map((name): Statement[] => {
    const { at, parameters } = functions.get(name) ?? {};
    return at && !parameters?.length
      ? [{ kind: 'expression', at, value: { kind: 'call', at, name, args: [] } }]
      : [];
  });
  const changing = namesIn([...loop, ...statements], functions, new Set())
    .assigned.add('t')
    .add('t32');
  const steadyFunctions = new Set<string>();
  const found = statements.findIndex((statement) => {
    if (statement.kind === 'block' && statement.body.length === 0) return false;
    if (statement.kind !== 'declaration') return true;
    return (
      !statement.isStatic &&
      [...namesIn(statement, functions, steadyFunctions).read].some((name) => changing.has(name))
    );
  });
  const start = found < 0 ? statements.length : found;
  return {
    functions,
    init: [...statements.slice(0, start), ...setup],
    loop: [...loop, ...statements.slice(start)],
  };
}

/** The outer variables that code reads and assigns, also through the functions that it calls and `seen` lacks. */
function namesIn(
  code: unknown,
  functions: Syntax['functions'],
  seen: Set<string>,
): Record<'read' | 'assigned', Set<string>> {
  const [read, assigned] = [new Set<string>(), new Set<string>()];
  const pending: (FunctionDefinition | undefined)[] = [undefined];
  for (const definition of pending) {
    const locals = new Set<string>();
    eachPart(definition ?? code, (part) => {
      if (part.kind === 'declaration' && definition && !part.isStatic) locals.add(part.name);
      if ((part.kind === 'name' || part.kind === 'index') && !locals.has(part.name)) read.add(part.name);
      if (part.kind === 'assign' && 'name' in part.target && !locals.has(part.target.name))
        assigned.add(part.target.name);
      if (part.kind === 'call' && functions.has(part.name) && !seen.has(part.name)) {
        seen.add(part.name);
        pending.push(functions.get(part.name));
      }
    });
  }
  return { read, assigned };
}
