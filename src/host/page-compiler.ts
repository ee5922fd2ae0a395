// The compiler as the page uses it. It is fetched only once there is a visitor's text.

import { compileProgram } from '../compiler/compile.ts';
import { type Description, describeProgram } from '../compiler/describe/describe.ts';
import { ProgramError } from '../compiler/errors.ts';
import type { CompiledProgram } from '../compiler/workspace.ts';

let last: { text: string; program: CompiledProgram; description?: Description } | undefined;

/** A link may hold a broken text. That becomes a program with no code, which says why wherever it is started. */
function read(text: string): NonNullable<typeof last> {
  if (last?.text === text) return last;
  try {
    last = { text, program: compileProgram(text), description: describeProgram(text) };
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    const { reason, line, column } = error;
    const layouts = { float64: {}, float32: {}, fixed: {} } as CompiledProgram['layouts'];
    const none = new Uint8Array(0);
    last = {
      text,
      program: { text, layouts, scalar: none, banks: none, problems: [{ reason, line, column }] },
    };
  }
  return last;
}

export const pageCompiler = {
  compile: (text: string): CompiledProgram => read(text).program,
  /** Undefined for a broken text. */
  describe: (text: string): Description | undefined => read(text).description,
};
