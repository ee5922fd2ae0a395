import { expose } from 'comlink';
import { modelOf } from '../../report/model.ts';

const api = { modelOf };

export type ModelApi = typeof api;
expose(api);
