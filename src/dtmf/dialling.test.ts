import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { render } from '../engine/render.ts';
import { ALGORITHM_IDS } from '../oscillators/list.ts';
import { CLICK_LIMIT_DB, clickDb } from '../testing/clicks.ts';
import { ALL_DIGITS, pairOf } from '../testing/dialling.ts';
import { reasonToSkip } from '../testing/outside-programs.ts';
import { decodeDtmf } from './decode-dtmf.ts';
import { DIAL_PATCH, dialledPiece, notesOf, timeKeys } from './dialling.ts';

const MULTIMON_RATE = 22_050;
/** The resonator is noise, and at that rate the small-angle method is 1% sharp, which multimon-ng hears twice. */
const STEADY_METHODS = ALGORITHM_IDS.filter((id) => id !== 'resonator' && id !== 'small-angle');
const lacksMultimon = reasonToSkip('multimon-ng');

const dial = (number, patch, sampleRate = 48_000) =>
  render({ patch: { ...patch, ...DIAL_PATCH }, ...dialledPiece(number), sampleRate })[0];

describe('dialling', () => {
  it.each([...ALL_DIGITS])('gives key %s its two standard frequencies', (digit) => {
    notesOf(digit).forEach((note, i) =>
      expect(440 * 2 ** ((note - 69) / 12)).toBeCloseTo(pairOf(digit)[i], 9),
    );
  });

  it('waits a second at a comma', () => {
    const [first, second, third] = timeKeys('12,3', 5).map(({ startSeconds }) => startSeconds);
    expect(first).toBe(5);
    expect(third - second - (second - first)).toBeCloseTo(1);
  });

  it('is plain, free of clicks and no louder than the level, whatever the patch', () => {
    const patch = { wave: 'saw', vibrato: 300, tremolo: 1, bend: 2, tuning: 415, attack: 3, release: 5 };
    const samples = dial('1155,D', { ...patch, channels: 'right', amplitude: 0.25 });
    expect(decodeDtmf(samples, 48_000)).toBe('1155D');
    expect(clickDb(samples, 48_000, 1633)).toBeLessThan(CLICK_LIMIT_DB);
    expect(samples.every((sample) => Math.abs(sample) <= 0.25)).toBe(true);
  });

  it.skipIf(lacksMultimon).each(STEADY_METHODS)('is decoded by multimon-ng with %s', (algorithm) => {
    const samples = dial(ALL_DIGITS, { algorithm }, MULTIMON_RATE);
    const input = Int16Array.from(samples, (sample) => Math.round(32_767 * sample));
    const { stdout } = spawnSync('multimon-ng', '-q -a DTMF -t raw -'.split(' '), { input });
    expect(String(stdout).replace(/DTMF: |\n/g, '')).toBe(ALL_DIGITS);
  });

  it('fails in a word too short to hold the pitches', () => {
    const heard = (arithmetic) =>
      decodeDtmf(dial(ALL_DIGITS, { algorithm: 'direct-form', arithmetic }), 48_000);
    expect(heard('fixed24')).toBe(ALL_DIGITS);
    expect(heard('fixed8')).toBe('');
  });
});
