import { describe, expect, it } from 'vitest';
import {
  expectNoClick,
  highestDb,
  peakOf,
  play,
  RATES,
  rmsOf,
  run,
  set,
  toDb,
  windows,
} from '../../testing/sound.ts';
import { prepareEngine } from '../render.ts';

const swarm = { wave: 'swarm', algorithm: 'vector', frequency: 440 };
const overSineDb = (samples) => toDb(rmsOf(samples) / (0.1 * Math.SQRT1_2));

describe('the swarm', () => {
  it('starts as a cluster, converges on a major chord, and scatters again', () => {
    const samples = play({ ...swarm, swarmSize: 256 }, 17, [], 8000);
    const chordHz = [1 / 4, 1 / 2, 3 / 4, 1, 5 / 4, 3 / 2, 2, 5 / 2, 3, 4, 5, 6].map((ratio) => 440 * ratio);
    const isOnChord = (hz) => chordHz.some((each) => Math.abs(hz - each) < 8 + 0.003 * each);
    const offChordDb = (seconds) =>
      highestDb(samples.subarray(seconds * 8000).subarray(0, 8192), (hz) => !isOnChord(hz), 8000);
    expect(offChordDb(0)).toBeGreaterThan(-50);
    expect(offChordDb(8)).toBeLessThan(-120);
    expect(offChordDb(15.5)).toBeGreaterThan(-50);
    const levelsDb = windows(samples, 8000).map(overSineDb);
    expect(Math.max(...levelsDb.map(Math.abs))).toBeLessThan(2.5);
  });

  it('retunes a slice at a time when large, with its steps 80 dB down, and every slice reaches the chord', () => {
    const samples = play({ ...swarm, frequency: 220, swarmSize: 4099 }, 7.5, [], 48_000);
    const stretchAt = (seconds) => samples.subarray(seconds * 48_000).subarray(0, 16_384);
    // The fastest glide is halfway, where the highest partial is under 800 Hz.
    expect(highestDb(stretchAt(3.3), (hz) => hz > 1200, 48_000)).toBeLessThan(-100);
    const isOnChord = (hz) => Math.abs(hz - 55 * Math.round(hz / 55)) < 22;
    expect(highestDb(stretchAt(7.1), (hz) => !isOnChord(hz), 48_000)).toBeLessThan(-100);
  });

  it.each([1, 5, 100, 20_000])('of %i is as loud as one sine, with no blast at the start', (swarmSize) => {
    const samples = play({ ...swarm, swarmSize }, 0.5, [], 8000);
    expect(Math.abs(overSineDb(samples))).toBeLessThan(1.5);
    expect(peakOf(samples)).toBeLessThan(0.35);
  });

  it('keeps its loudness as its size leaps, and gets there in a third of a second', () => {
    const sizes = [8192, 3, 700, 1];
    const events = sizes.map((swarmSize, index) => set(0.1 + 0.4 * index, { swarmSize }));
    const engine = prepareEngine({ patch: { ...swarm, swarmSize: 1 }, events, sampleRate: 8000 });
    run(engine, 0.05);
    for (const size of sizes) {
      const samples = run(engine, 0.4);
      expect(Math.abs(overSineDb(samples))).toBeLessThan(1.5);
      expect(peakOf(samples)).toBeLessThan(0.35);
      expect(engine.status().soundingPartials).toBe(size);
    }
  });

  it.each(RATES)('does not click as its size leaps, at %i Hz', (sampleRate) => {
    const events = [set(0.01, { swarmSize: 2048 }), set(0.16, { swarmSize: 1 })];
    const samples = play({ ...swarm, swarmSize: 1 }, 0.32, events, sampleRate);
    expectNoClick(samples, 440, sampleRate);
  });
});
