import { expose } from 'comlink';
import { surveyTone } from '../../analysis/lab/survey.ts';
import type { Trial } from '../../analysis/lab/trial.ts';
import { withCompiler } from './with-compiler.ts';

const api = { surveyTone: async (trial: Trial) => surveyTone(await withCompiler(trial)) };

export type PurityApi = typeof api;
expose(api);
