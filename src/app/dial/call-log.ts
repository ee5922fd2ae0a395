/** The keys that were dialled, each with what the detector heard of it. */
import type { TimedKey } from '../../dtmf/dialling.ts';

/** The detector has had its say this long after a key ends. */
const VERDICT_SECONDS = 0.06;

export interface LoggedKey extends TimedKey {
  readonly stage: 'waiting' | 'sounding' | 'over';
  /** Every digit heard from its start until the next key's. */
  readonly heard: string;
}

export type CallLog = readonly LoggedKey[];

export function logKey(key: TimedKey): LoggedKey {
  return { ...key, stage: 'waiting', heard: '' };
}

export function isMissed({ stage, digit, heard }: LoggedKey): boolean {
  return stage === 'over' && heard !== digit;
}

function stageAt({ startSeconds, endSeconds, stage }: LoggedKey, seconds: number): LoggedKey['stage'] {
  if (stage === 'over' || seconds >= endSeconds + VERDICT_SECONDS) return 'over';
  return seconds >= startSeconds ? 'sounding' : 'waiting';
}

/** The log once the detector has listened until `seconds` and heard `digits` more. The same log if nothing is new. */
export function advanceLog(log: CallLog, seconds: number, digits: string): CallLog {
  const sounding = log.findLast((key) => key.stage === 'sounding');
  const next = log.map((key) => {
    const stage = stageAt(key, seconds);
    const heard = key === sounding ? key.heard + digits : key.heard;
    return stage === key.stage && heard === key.heard ? key : { ...key, stage, heard };
  });
  return next.every((key, index) => key === log[index]) ? log : next;
}

/** Empty until every key is over. */
export function describeLog(log: CallLog): string {
  if (log.length === 0 || log.some(({ stage }) => stage !== 'over')) return '';
  const missed = log.filter(isMissed).length;
  if (log.length === 1)
    return missed ? 'Dialling failed: the key did not get through.' : 'The key was heard.';
  return missed
    ? `Dialling failed: ${missed} of ${log.length} keys did not get through.`
    : `All ${log.length} keys were heard.`;
}
