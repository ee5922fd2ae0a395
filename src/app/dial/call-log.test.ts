import { expect, it } from 'vitest';
import { timeKeys } from '../../dtmf/dialling.ts';
import { advanceLog, describeLog, logKey } from './call-log.ts';

/** Keys start at 0, 180 and 360 ms. */
function listen(digitsAtMs, untilMs = 600) {
  let log = timeKeys('551', 0).map(logKey);
  for (let ms = 0; ms <= untilMs; ms += 20) log = advanceLog(log, ms / 1000, digitsAtMs[ms] ?? '');
  return log;
}

it('puts each digit under the key that was sounding, so that a miss shifts nothing', () => {
  const log = listen({ 240: '5', 420: '4' });
  expect(log.map(({ heard }) => heard)).toEqual(['', '5', '4']);
  expect(describeLog(log)).toContain('2 of 3 keys');
});

it('counts a key that was heard twice as a failure', () => {
  expect(describeLog(listen({ 40: '5', 100: '5', 240: '5', 420: '1' }))).toContain('1 of 3 keys');
});

it('gives no verdict until the last key is over', () => {
  const digits = { 60: '5', 240: '5', 420: '1' };
  expect(describeLog(listen(digits, 440))).toBe('');
  expect(describeLog(listen(digits))).toBe('All 3 keys were heard.');
});
