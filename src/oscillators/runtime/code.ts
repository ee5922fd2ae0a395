// Finds the code for a method. A built-in's is JavaScript, with a SIMD kernel for banks once that has been given.
// A visitor's is all WebAssembly, so no part of a stranger's text is ever run as JavaScript.

import { InputError } from '../../base/checks.ts';
import { ProgramError } from '../../compiler/errors.ts';
import type {
  ArithmeticKind,
  BankKernel,
  CompiledProgram,
  Layout,
  Routines,
} from '../../compiler/workspace.ts';
import builtInCode from '../methods/index.ts?routines';
import { NO_PROGRAM, NO_WEBASSEMBLY } from '../own-program.ts';
import { workspace } from './workspace.ts';

export interface Code extends Routines {
  readonly layout: Layout;
}

type Exports = Readonly<Record<string, unknown>>;

const MATH = {
  ...Object.fromEntries(Object.getOwnPropertyNames(Math).map((name) => [name, Math[name as keyof Math]])),
  fmod: (dividend: number, divisor: number): number => dividend % divisor,
};
/** It names every field, so that all layouts made from it have one shape, which V8 reads faster. */
const EMPTY_LAYOUT: Layout = {
  coefficientCells: 0,
  replacedCells: 0,
  recordCells: 0,
  sharedCells: 0,
  roundedCells: [],
  sampleSteps: 0,
  initSteps: 0,
  hasLoops: false,
  usesHz: false,
  setsSecond: false,
  hasArraysInRecord: false,
  turnsCell: undefined,
  turns32Cell: undefined,
  data: undefined,
};

function codeOf(layout: Partial<Layout>, { prepare, init, readPhase, run }: Routines): Code {
  return { layout: { ...EMPTY_LAYOUT, ...layout }, prepare, init, readPhase, run };
}

let builtIns: ReturnType<typeof builtInCode> | undefined;
let builtInKernels: Exports | undefined;
const instances = new WeakMap<Uint8Array, Exports>();

/** No exports if the module cannot run here, as when SIMD is missing. */
function exportsOf(bytes: Uint8Array, module?: WebAssembly.Module): Exports {
  if (!instances.has(bytes)) {
    try {
      const imports = { workspace: { memory: workspace().memory }, math: MATH } as WebAssembly.Imports;
      instances.set(
        bytes,
        new WebAssembly.Instance(module ?? new WebAssembly.Module(bytes as BufferSource), imports).exports,
      );
    } catch {
      instances.set(bytes, {});
    }
  }
  return instances.get(bytes) as Exports;
}

/** Has the browser compile on another thread, for one that must not stop. If it cannot, the first use compiles. */
export async function compileInBackground(bytes: Uint8Array): Promise<void> {
  try {
    exportsOf(bytes, await WebAssembly.compile(bytes as BufferSource));
  } catch {
    // The first use finds out whether the fault was in the module.
  }
}

/** Speeds up every built-in's banks from now on. Each partial's samples stay the same. */
export function installBankKernels(bytes: Uint8Array): void {
  builtInKernels ??= exportsOf(bytes);
}

export function codeOfBuiltIn(id: string, kind: ArithmeticKind): Code {
  builtIns ??= builtInCode(workspace().cells, workspace().halves);
  return codeOf(builtIns[id][kind].layout, builtIns[id][kind]);
}

/** Code that cannot run says why when it is started. */
export function codeOfProgram(program: CompiledProgram | undefined, kind: ArithmeticKind): Code {
  const exports = program ? exportsOf(program.scalar) : {};
  const [prepare, init, readPhase, run] = ['prepare', 'init', 'readPhase', 'run'].map(
    (name) => exports[`${kind}.${name}`],
  );
  if (program && run) return codeOf(program.layouts[kind], { prepare, init, readPhase, run } as Routines);
  const refuse = (): never => {
    if (program?.scalar.length === 0) throw new ProgramError(program.problems[0]);
    throw new InputError(program ? NO_WEBASSEMBLY : NO_PROGRAM);
  };
  return codeOf({}, { init: refuse, run: refuse });
}

/** The first of these kernels that there is, in a visitor's program or else among the built-ins. */
export function findBankKernel(names: readonly string[], program?: CompiledProgram): BankKernel | undefined {
  const kernels = program ? exportsOf(program.banks) : builtInKernels;
  return (kernels?.[names[0]] ?? kernels?.[names[names.length - 1]]) as BankKernel | undefined;
}
