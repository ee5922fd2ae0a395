import { expose } from 'comlink';
import { surveyTone } from '../../analysis/lab/survey.ts';

const api = { surveyTone };

export type PurityApi = typeof api;
expose(api);
