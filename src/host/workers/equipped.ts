import type { Trial } from '../../analysis/lab/trial.ts';
import { packedCodeName } from '../../oscillators/method-choice.ts';

/** Gives a trial the compiler or the pack, if it needs one. Only then is it fetched. */
export async function equipped<Kind extends Trial>(trial: Kind): Promise<Kind> {
  if (packedCodeName(trial)) (await import('../../oscillators/runtime/pack-bytes.ts')).installPackFor(trial);
  if (trial.algorithm !== 'own') return trial;
  return { ...trial, compile: (await import('../../compiler/compile.ts')).compileProgram };
}
