import assemble from 'watr/compile';
import type { Place, Problem } from '../errors.ts';
import { MATH_FUNCTIONS } from '../library.ts';
import { WORKSPACE_PAGES } from '../workspace.ts';

/**
 * Collects functions as WebAssembly text, and the problems that they can report. Nothing of a program's own text
 * goes into them: variables are numbered, and numbers are printed from their values.
 */
export class ModuleWriter {
  private readonly functions: string[] = [];
  private readonly imports = new Set<string>();
  private readonly helpers = new Map<string, string>();

  constructor(private readonly problems: Problem[] = []) {}

  /** An instruction that leaves the function, and says why. */
  halt({ line, column }: Place, reason: string): string {
    return `(return (i32.const ${this.problems.push({ reason, line, column })}))`;
  }

  mathCall(name: string, args: readonly string[]): string {
    this.imports.add(name);
    return `(call $${name} ${args.join(' ')})`;
  }

  helperCall(name: string, definition: string, args: readonly string[]): string {
    this.helpers.set(name, `(func $${name} ${definition})`);
    return `(call $${name} ${args.join(' ')})`;
  }

  addFunction(
    name: string,
    parameters: readonly string[],
    locals: Iterable<[string, string]>,
    body: readonly string[],
  ): void {
    const heading = parameters.map((parameter) => `(param ${parameter} i32)`).join(' ');
    const declared = [...locals].map(([local, type]) => `(local ${local} ${type})`).join(' ');
    this.functions.push(
      `(func (export "${name}") ${heading} (result i32) ${declared}\n${body.join('\n')}\n(i32.const 0))`,
    );
  }

  bytes(): Uint8Array {
    const imports = [...this.imports].map(
      (name) =>
        `(import "math" "${name}" (func $${name} (param ${'f64 '.repeat(MATH_FUNCTIONS.get(name) ?? 1)}) (result f64)))`,
    );
    const memory = `(import "workspace" "memory" (memory ${WORKSPACE_PAGES} ${WORKSPACE_PAGES}))`;
    return Uint8Array.from(
      assemble(`(module ${[memory, ...imports, ...this.helpers.values(), ...this.functions].join('\n')})`),
    );
  }
}

export function numberText(value: number | bigint): string {
  return Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'inf').replace('NaN', 'nan');
}

export const cellLoad = (cell: number): string => `(f64.load (i32.const ${8 * cell}))`;

/** The instruction for each operator. Those that end in `_` take `s` or `u` on integers. */
const OPERATORS = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div_',
  '%': 'rem_',
  '&': 'and',
  '|': 'or',
  '^': 'xor',
  '<<': 'shl',
  '>>': 'shr_',
  '<': 'lt_',
  '<=': 'le_',
  '>': 'gt_',
  '>=': 'ge_',
  '==': 'eq',
  '!=': 'ne',
};

export function instructionFor(op: keyof typeof OPERATORS, type: string): string {
  return OPERATORS[op].replace('_', type[0] === 'f' ? '' : type[0] === 'i' ? '_s' : '_u');
}

/** Integer division as the language defines it: by zero it gives 0, and the one overflow wraps. */
export function safeDivision(
  module: ModuleWriter,
  op: '/' | '%',
  type: string,
  args: readonly string[],
): string {
  const machine = `i${type.slice(1)}`;
  const instruction = `${machine}.${instructionFor(op, type)}`;
  const overflow = `(if (${machine}.eq (local.get 1) (${machine}.const -1)) (then (return (${machine}.sub (${machine}.const 0) (local.get 0)))))`;
  const definition = `(param ${machine} ${machine}) (result ${machine})
    (if (${machine}.eqz (local.get 1)) (then (return (${machine}.const 0))))
    ${instruction.endsWith('div_s') ? overflow : ''} (${instruction} (local.get 0) (local.get 1))`;
  return module.helperCall(instruction, definition, args);
}
