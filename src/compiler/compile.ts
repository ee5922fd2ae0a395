// The way in. A text is parsed, checked, given roles and an arithmetic, and then written out by a back end.

import { check, type CheckOptions } from './check/check.ts';
import type { Problem } from './errors.ts';
import { parse } from './parse/parse.ts';
import type { Syntax } from './parse/syntax.ts';
import { applyArithmetic, type Rounded } from './passes/arithmetic.ts';
import { layOut } from './passes/lay-out.ts';
import { assignRoles } from './passes/roles.ts';
import { writeBank } from './wasm/bank.ts';
import { ModuleWriter } from './wasm/module.ts';
import { writeScalar } from './wasm/scalar.ts';
import { ARITHMETIC_KINDS, type ArithmeticKind, type CompiledProgram } from './workspace.ts';

export function analyse(
  syntax: Syntax,
  kind: ArithmeticKind,
  options: Omit<CheckOptions, 'kind'> = {},
): Rounded {
  return applyArithmetic(assignRoles(check(syntax, { ...options, kind })), kind);
}

/** Typing, a patch and a link all ask for the same text again and again. */
const RECENT_PROGRAMS = 8;
const recent = new Map<string, CompiledProgram>();

/**
 * Compiles a visitor's text for every arithmetic, so that a change of arithmetic needs no compiler.
 * @throws ProgramError
 */
export function compileProgram(text: string): CompiledProgram {
  const program = recent.get(text) ?? compileAfresh(text);
  recent.delete(text);
  recent.set(text, program);
  if (recent.size > RECENT_PROGRAMS) recent.delete(recent.keys().next().value as string);
  return program;
}

function compileAfresh(text: string): CompiledProgram {
  const syntax = parse(text);
  const problems: Problem[] = [];
  const [scalar, banks] = [new ModuleWriter(problems), new ModuleWriter(problems)];
  const floating = assignRoles(check(syntax, { kind: 'float64' }));
  const layouts = ARITHMETIC_KINDS.map((kind) => {
    const plan = layOut(kind.startsWith('float') ? applyArithmetic(floating, kind) : analyse(syntax, kind));
    writeScalar(scalar, kind, plan);
    writeBank(banks, kind, plan);
    return [kind, plan.layout];
  });
  return {
    text,
    layouts: Object.fromEntries(layouts),
    scalar: scalar.bytes(),
    banks: banks.bytes(),
    problems,
  };
}
