import type { Trial } from '../../analysis/lab/trial.ts';

/** Adds the compiler to a trial that needs it. Only then is it fetched. */
export async function withCompiler<Kind extends Trial>(trial: Kind): Promise<Kind> {
  if (trial.algorithm !== 'own') return trial;
  return { ...trial, compile: (await import('../../compiler/compile.ts')).compileProgram };
}
