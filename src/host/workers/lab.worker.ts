import { expose } from 'comlink';
import { timeMethods } from '../../analysis/lab/cost.ts';
import type { Costs } from '../../analysis/lab/cost-figures.ts';
import { type Checkpoint, type LongRun, runLong } from '../../analysis/lab/long-run.ts';
import { rankingRow } from '../../analysis/lab/ranking-row.ts';
import { previewMethod, surveyTone } from '../../analysis/lab/survey.ts';
import type { Conditions, Trial } from '../../analysis/lab/trial.ts';
import type { AlgorithmId } from '../../oscillators/list.ts';
import { withCompiler } from './with-compiler.ts';

const api = {
  previewMethod: async (trial: Trial) => previewMethod(await withCompiler(trial)),
  rankingRow: async (trial: Trial) => rankingRow(await withCompiler(trial)),
  surveyTone: async (trial: Trial) => surveyTone(await withCompiler(trial)),
  async timeMethods(algorithms: readonly AlgorithmId[], conditions: Conditions): Promise<Costs> {
    const { compile } = await withCompiler({
      ...conditions,
      algorithm: algorithms.includes('own') ? 'own' : algorithms[0],
    });
    return timeMethods(
      () => performance.now(),
      algorithms,
      conditions.arithmetic,
      compile?.(conditions.program ?? ''),
    );
  },
  async runLong(run: LongRun, onCheckpoint: (checkpoint: Checkpoint) => unknown): Promise<void> {
    for (const checkpoint of runLong(await withCompiler(run))) await onCheckpoint(checkpoint);
  },
};

export type LabApi = typeof api;
expose(api);
