import {
  allNodes,
  allSteps,
  assign,
  bitsOf,
  constant,
  costOf,
  type Expr,
  get,
  isReal,
  readBy,
  type Step,
  type Variable,
  writtenBy,
  mapSteps,
} from '../tree.ts';
import * as cells from '../workspace.ts';
import type { Rounded } from './arithmetic.ts';
import { carriedInto, prune } from './prune.ts';

interface Placed {
  readonly variable: Variable;
  readonly cell: number;
}

/** Steps, with the cells that they start from and end in. */
export interface Routine {
  readonly loads: readonly Placed[];
  readonly steps: readonly Step[];
  readonly stores: readonly Placed[];
  /** Whether its real variables are float32. */
  readonly isFloat32?: boolean;
  /** For the loop: what each frame writes, from these cells on. */
  readonly outputs?: readonly Placed[];
}

/** All that a back end needs to write a program as JavaScript or WebAssembly. */
export interface Plan {
  readonly kind: cells.ArithmeticKind;
  readonly layout: cells.Layout;
  readonly routines: {
    readonly init: Routine;
    readonly run: Routine;
    readonly prepare?: Routine;
    readonly readPhase?: Routine;
  };
  /** The loop with no second output. Its cells count from the start of a record. */
  readonly bank: Routine & {
    readonly out: Variable;
    /** The integers that stand for fixed-point words. See short-words.ts. */
    readonly words?: ReadonlySet<Variable>;
  };
  readonly arrayCells: ReadonlyMap<Variable, number>;
}

export const cellsPerEntry = ({ type }: Variable): number => (!isReal(type) && bitsOf(type) === 64 ? 2 : 1);

/** Gives each variable its cells. A corrected retune leaves the states in `keptStates` alone. */
export function layOut(program: Rounded, keptStates: readonly string[] = []): Plan {
  const { inputs, hidden, out, second, states, coefficients } = program;
  const isKept = ({ name }: Variable): boolean => keptStates.includes(name);
  const record = place(
    [...coefficients, ...states.filter((state) => !isKept(state)), ...states.filter(isKept)],
    cells.CELLS_RECORD,
  );
  // Tables come last, so that a caller can leave out the end of one that is part full.
  const byLength = [...program.shared].sort((a, b) => (a.length ?? 0) - (b.length ?? 0));
  const shared = place(byLength, cells.CELLS_SHARED);
  const scalars = (list: readonly Placed[]): Placed[] => list.filter(({ variable }) => !variable.length);
  const arrays = [...record, ...shared].filter(({ variable }) => variable.length);
  const inputCells = [
    cells.CELL_W,
    cells.CELL_HZ,
    cells.CELL_RATE,
    cells.CELL_PHASE,
    cells.CELL_LEVEL,
    cells.CELL_PARTIAL,
    cells.CELL_TEXTBOOK,
    cells.CELL_TRUNCATE,
    cells.CELL_KNOB,
  ];
  const given = Object.values(inputs).map((variable, index) => ({ variable, cell: inputCells[index] }));
  const routine = (
    steps: readonly Step[],
    sources: readonly Placed[],
    stores: readonly Placed[],
    results: Variable[] = [],
  ): Routine => {
    const wanted = carriedInto(steps, [...results, ...stores.map(({ variable }) => variable)]);
    return {
      loads: sources.filter(({ variable }) => wanted.has(variable)),
      steps: mapSteps(steps, withoutDivisions),
      stores,
    };
  };

  const isFloat32 = program.kind === 'float32';
  const loopOf = (steps: readonly Step[], results: Variable[]): Routine => {
    const changed = writtenBy(steps);
    const stores = scalars(record).filter(({ variable }) => changed.has(variable));
    return { ...routine(steps, [...scalars(record), WANTS_SECOND], stores, results), isFloat32 };
  };
  const outputs = [
    { variable: out, cell: cells.CELLS_OUT },
    ...(second ? [{ variable: second, cell: cells.CELLS_SECOND }] : []),
  ];
  const init = routine(program.init, [...given, ...scalars(shared)], scalars(record));
  const prepare = routine(program.prepare, given, scalars(shared));
  const found = [
    { variable: hidden.cosine, cell: cells.CELL_COSINE },
    { variable: hidden.sine, cell: cells.CELL_SINE },
  ];
  const readPhase = routine(program.readPhase, [...scalars(record), ...given], found);
  const hasPhase = [...carriedInto(program.readPhase)].every((variable) =>
    readPhase.loads.some((load) => load.variable === variable),
  );
  const bank = loopOf(prune(program.loop, [out, ...states]), [out]);

  const offsetOf = (variable: Variable): number | undefined => {
    const cell = record.find((entry) => entry.variable === variable)?.cell;
    return cell && cell - cells.CELLS_RECORD;
  };
  const hasOnlyPhase = states.every((state) => state === hidden.turns || state === hidden.turns32);
  const data = arrays
    .filter(({ variable }) => variable.values?.length)
    .map(({ variable, cell }) => ({ cell, halves: halvesOf(variable) }));
  const rounded = scalars(record).filter(({ variable }) => program.isShort(variable));
  const layout: cells.Layout = {
    coefficientCells: sizeOf(coefficients),
    replacedCells: sizeOf(coefficients) + sizeOf(states.filter((state) => !isKept(state))),
    recordCells: sizeOf([...coefficients, ...states]),
    sharedCells: sizeOf(program.shared),
    roundedCells: rounded.map(({ cell }) => cell - cells.CELLS_RECORD),
    roundedLines:
      program.kind === 'q' ? rounded.map(({ variable }) => lineThatSets(variable, program)) : undefined,
    sampleSteps: costOf(program.loop),
    initSteps: costOf(program.init),
    hasLoops: allSteps(program.loop).some(({ kind }) => kind === 'while') || undefined,
    usesHz: init.loads.some(({ variable }) => variable === inputs.hz) || undefined,
    setsSecond: second && true,
    hasArraysInRecord: record.some(({ variable }) => variable.length) || undefined,
    turnsCell: hasOnlyPhase ? offsetOf(hidden.turns) : undefined,
    turns32Cell: hasOnlyPhase ? offsetOf(hidden.turns32) : undefined,
    data: data.length > 0 ? data : undefined,
  };
  const fromRecordStart = (list: readonly Placed[]): Placed[] =>
    list.map(({ variable, cell }) => ({ variable, cell: cell - cells.CELLS_RECORD }));
  return {
    kind: program.kind,
    layout,
    routines: {
      ...(prepare.steps.length > 0 && { prepare }),
      init,
      ...(hasPhase && { readPhase }),
      run: {
        ...loopOf(
          secondOnRequest(program),
          outputs.map(({ variable }) => variable),
        ),
        outputs,
      },
    },
    bank: { ...bank, loads: fromRecordStart(bank.loads), stores: fromRecordStart(bank.stores), out },
    arrayCells: new Map(arrays.map(({ variable, cell }) => [variable, cell])),
  };
}

function lineThatSets(variable: Variable, { prepare, init }: Rounded): number {
  const step = allSteps([...prepare, ...init]).findLast(
    (each) => each.kind === 'assign' && each.variable === variable,
  );
  return (step?.kind === 'assign' ? step : variable).at.line;
}

const WANTS_SECOND: Placed = {
  variable: { name: 'wants_second', type: 'f64', at: { line: 1, column: 1 } },
  cell: cells.CELL_WANTS_SECOND,
};

/** A second output that calls the library is worked out only for a caller who wants it. */
function secondOnRequest({ loop, second, kind, states }: Rounded): readonly Step[] {
  const type = kind === 'float32' ? 'f32' : 'f64';
  const test: Expr = {
    op: '!=',
    type: 'bool',
    args: [{ ...get(WANTS_SECOND.variable), type }, constant(type, 0)],
  };
  const isRead =
    second && readBy(loop.filter((step) => step.kind !== 'assign' || step.variable !== second)).has(second);
  if (!second || isRead || states.includes(second)) return loop;
  return loop.map((step) => {
    const isDear =
      step.kind === 'assign' &&
      step.variable === second &&
      allNodes([step.value]).some(({ op }) => op === 'call');
    return isDear ? { kind: 'if', test, yes: [step], no: [assign(second, constant(type, 0))] } : step;
  });
}

/** Dividing by a power of two gives just what multiplying by its reciprocal gives, and takes far longer. */
function withoutDivisions(node: Expr): Expr {
  const expr = { ...node, args: node.args.map(withoutDivisions) };
  if (expr.op !== '/' || !isReal(expr.type) || !isPowerOfTwo(expr.args[1])) return expr;
  const [dividend, divisor] = expr.args;
  const reciprocal: Expr =
    divisor.op === 'const'
      ? constant(expr.type, 1 / Number(divisor.value))
      : { ...expr, args: [constant(expr.type, 1), divisor] };
  return { op: '*', type: expr.type, args: [dividend, reciprocal] };
}

export function isPowerOfTwo(expr: Expr): boolean {
  if (expr.op === 'convert' || expr.op === '<<')
    return isPowerOfTwo(expr.args[0]) && (isReal(expr.type) || expr.op === '<<');
  const size = expr.op === 'const' ? Math.abs(Number(expr.value)) : NaN;
  const exponent = Math.round(Math.log2(size));
  return Math.abs(exponent) <= 64 && 2 ** exponent === size;
}

function sizeOf(variables: readonly Variable[]): number {
  return variables.reduce((sum, variable) => sum + (variable.length ?? 1) * cellsPerEntry(variable), 0);
}

function place(variables: readonly Variable[], firstCell: number): Placed[] {
  let next = firstCell;
  return variables.map((variable) => ({ variable, cell: (next += sizeOf([variable])) - sizeOf([variable]) }));
}

function halvesOf(variable: Variable): number[] {
  const { type, values = [] } = variable;
  if (isReal(type)) return [...new Int32Array(Float64Array.from(values, Number).buffer)];
  const half = (value: bigint): number[] => [Number(BigInt.asIntN(32, value)), 0];
  return (values as bigint[]).flatMap((value) =>
    cellsPerEntry(variable) > 1 ? [...half(value), ...half(value >> 32n)] : half(value),
  );
}
