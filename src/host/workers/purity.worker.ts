import { expose } from 'comlink';
import { surveyTone } from '../../analysis/lab/survey.ts';
import type { Trial } from '../../analysis/lab/trial.ts';
import { equipped } from './equipped.ts';

const api = { surveyTone: async (trial: Trial) => surveyTone(await equipped(trial)) };

export type PurityApi = typeof api;
expose(api);
