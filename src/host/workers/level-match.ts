import type { Patch } from '../../engine/patch/patch.ts';

export interface MatchRequest {
  readonly pair: readonly Patch[];
  readonly sampleRate: number;
}

/** The matched pair, or why there is none. */
export type MatchReply = Patch[] | string;

export function matchLevelsInWorker(request: MatchRequest): Promise<MatchReply> {
  const worker = new Worker(new URL('./level-match.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<MatchReply>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<MatchReply>) => resolve(data);
    worker.onerror = () => resolve('The levels could not be measured. Check your connection and try again.');
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}
