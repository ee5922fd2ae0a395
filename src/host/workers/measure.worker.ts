import { expose } from 'comlink';
import { measure } from '../../analysis/measure.ts';

const api = { measure };

export type MeterApi = typeof api;
expose(api);
