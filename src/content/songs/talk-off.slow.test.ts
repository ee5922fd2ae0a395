import { describe, expect, it } from 'vitest';
import { decodeDtmf } from '../../dtmf/decode-dtmf.ts';
import { toSynthEvents } from '../../songs/timeline.ts';
import { off, on, peakOf, play } from '../../testing/sound.ts';
import { BUILT_IN_PRESETS } from '../presets.ts';
import { PIECES } from './pieces.ts';

/** A telephone's rate is the hardest, since partials above it would only help to rule a digit out. */
const TELEPHONE_RATE = 8000;

describe('the telephone decoder', () => {
  it('would hear a bare F5 with E6', () => {
    const pair = [77, 88].flatMap((note) => [on(0.1, note), off(0.4, note)]);
    expect(decodeDtmf(play({}, 1, pair, TELEPHONE_RATE), TELEPHONE_RATE)).toBe('2');
  });

  it.each(BUILT_IN_PRESETS)('hears no digits in the pieces played on $name', ({ patch }) => {
    for (const { title, timeline, seconds } of Object.values(PIECES)) {
      // The SIMD bank makes the same sines sooner.
      const sound = play({ algorithm: 'vector', ...patch }, seconds, toSynthEvents(timeline), TELEPHONE_RATE);
      expect(peakOf(sound)).toBeGreaterThan(0.1);
      expect.soft(decodeDtmf(sound, TELEPHONE_RATE), title).toBe('');
    }
  });
});
