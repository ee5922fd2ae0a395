import { expose } from 'comlink';
import { timeMethods } from '../../analysis/lab/cost.ts';
import { type Checkpoint, type LongRun, runLong } from '../../analysis/lab/long-run.ts';
import { previewMethod, surveyMethod, surveyTone } from '../../analysis/lab/survey.ts';

const api = {
  previewMethod,
  surveyMethod,
  surveyTone,
  timeMethods: () => timeMethods(() => performance.now()),
  async runLong(run: LongRun, onCheckpoint: (checkpoint: Checkpoint) => unknown): Promise<void> {
    for (const checkpoint of runLong(run)) await onCheckpoint(checkpoint);
  },
};

export type LabApi = typeof api;
expose(api);
