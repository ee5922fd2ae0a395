import { matchLevels } from '../../analysis/lab/level-match.ts';
import type { MatchReply, MatchRequest } from './level-match.ts';

self.onmessage = ({ data }: MessageEvent<MatchRequest>) => {
  let reply: MatchReply;
  try {
    reply = matchLevels(data.pair, data.sampleRate);
  } catch (error) {
    reply = (error as Error).message;
  }
  self.postMessage(reply);
};
