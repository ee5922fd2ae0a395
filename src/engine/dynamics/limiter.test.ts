import { describe, expect, it } from 'vitest';
import {
  between,
  drag,
  errorDb,
  expectNoClick,
  off,
  on,
  peakOf,
  play,
  RATES,
  set,
  start,
} from '../../testing/sound.ts';

describe('the output limiter', () => {
  it('turns a full-level saw down by one steady gain', () => {
    const [quiet, loud] = [0.1, 1].map((amplitude) =>
      between(play({ wave: 'saw', frequency: 480, amplitude }, 0.5), 0.1),
    );
    const gain = peakOf(loud) / peakOf(quiet);
    expect(peakOf(loud)).toBeLessThanOrEqual(1);
    expect(errorDb(loud, (n) => gain * quiet[n])).toBeLessThan(-120);
  });

  it('is transparent again after an overload', () => {
    const events = [set(0.05, { wave: 'square' }), set(0.1, { wave: 'sine', amplitude: 0.5 })];
    const expected = between(play({ amplitude: 0.5 }, 0.6), 0.4);
    expect(errorDb(between(play({ amplitude: 1, harmonics: 3 }, 0.6, events), 0.4), expected)).toBeLessThan(
      -130,
    );
  });

  it.each(RATES)('does not step the gain when a note joins a full-level tone, at %i Hz', (sampleRate) => {
    // The tone is at a crest as the note starts.
    const events = [start(0), on(0.0525, 40, 0.01), off(0.08, 40)];
    expectNoClick(
      play({ amplitude: 1, frequency: 100, release: 0 }, 0.12, events, sampleRate),
      100,
      sampleRate,
    );
  });

  it('holds down the swells of a resonator without crackle', () => {
    const samples = play({ algorithm: 'resonator', frequency: 100 }, 10, [], 8000);
    expect(peakOf(samples)).toBeGreaterThan(0.185);
    expectNoClick(samples, 100, 8000);
  });

  it.each(['square', 'saw'])('does not crackle as a %s is dragged into it', (wave) => {
    const patch = { wave, frequency: 110, harmonics: 4, amplitude: 0.5 };
    expectNoClick(play(patch, 0.6, drag('amplitude', 0.5, 1, 0.02, 0.5)), 770);
  });
});
