// The compiler as the page uses it. It is fetched only once there is a visitor's text, or a built-in's has changed.

import { compileProgram } from '../compiler/compile.ts';
import { type Description, describeProgram } from '../compiler/describe/describe.ts';
import { ProgramError } from '../compiler/errors.ts';
import type { CompiledProgram } from '../compiler/workspace.ts';
import type { Patch } from '../engine/patch/patch.ts';
import { textFor } from '../oscillators/algorithms.ts';
import { kindOf } from '../oscillators/arithmetic.ts';
import { describeBuiltIn } from '../oscillators/describe-built-in.ts';
import { Driver } from '../oscillators/driver.ts';
import { type MethodChoice, methodOf } from '../oscillators/method-choice.ts';
import { firstOverflowLine } from '../oscillators/overflow.ts';

let last: { text: string; program: CompiledProgram; description?: Description } | undefined;

/** A link may hold a broken text. That becomes a program with no code, which says why wherever it is started. */
function read(text: string): NonNullable<typeof last> {
  if (last?.text === text) return last;
  try {
    last = { text, program: compileProgram(text), description: describeProgram(text) };
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    const { reason, line, column } = error;
    const layouts = { float64: {}, float32: {}, fixed: {}, q: {} } as CompiledProgram['layouts'];
    const none = new Uint8Array(0);
    last = {
      text,
      program: { text, layouts, scalar: none, banks: none, problems: [{ reason, line, column }] },
    };
  }
  return last;
}

let lastOverflow: { key: string; line?: number } | undefined;

/** An integer text is shown as it is written, since as equations it would be all casts. */
function describeChoice(choice: MethodChoice): Description | undefined {
  if (choice.algorithm === 'own') return read(choice.program ?? '').description;
  const description = describeBuiltIn(choice);
  if (!description || kindOf(choice.arithmetic) !== 'q') return description;
  const lines =
    textFor(choice)
      ?.program.replace(/^.*loop:/s, '')
      .split('\n') ?? [];
  const steps = lines
    .map((line) => line.replace(/^ {2}| *\/\/.*/g, ''))
    .filter((line) => /^(?!#|out2)./.test(line));
  return { ...description, equation: steps };
}

export const pageCompiler = {
  compile: (text: string): CompiledProgram => read(text).program,
  /** Undefined for a broken text. */
  describe: describeChoice,
  overflowLine(patch: Patch, sampleRate: number): number | undefined {
    if (patch.algorithm !== 'own' || kindOf(patch.arithmetic) !== 'q') return undefined;
    const key = JSON.stringify([methodOf(patch), patch.frequency, sampleRate]);
    if (lastOverflow?.key !== key) {
      const driver = new Driver({ ...patch, program: read(patch.program).program }, sampleRate);
      lastOverflow = { key, line: firstOverflowLine(driver, Math.min(patch.frequency, 0.49 * sampleRate)) };
    }
    return lastOverflow.line;
  },
};
