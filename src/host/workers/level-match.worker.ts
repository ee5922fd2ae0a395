import { expose } from 'comlink';
import { matchLevels } from '../../analysis/lab/level-match.ts';

const api = { matchLevels };

export type LevelMatchApi = typeof api;
expose(api);
