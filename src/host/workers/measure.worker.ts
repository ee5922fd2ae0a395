import { expose } from 'comlink';
import { measurePlainly } from '../../analysis/figures.ts';

const api = { measure: measurePlainly };

export type MeterApi = typeof api;
expose(api);
