import { describe, expect, it } from 'vitest';
import { prepareEngine } from '../render.ts';

const RATE = 192_000;

/** A tenth of a second, after as long again to settle. */
function play(patch, { isLive = true, sampleRate = RATE } = {}) {
  const engine = prepareEngine({ patch: { amplitude: 0.25, ...patch }, sampleRate });
  if (isLive) engine.budgetFor = () => 100_000;
  const samples = new Float32Array(sampleRate / 10);
  engine.process(samples, samples);
  engine.process(samples, samples);
  const part = (hz, wave) =>
    samples.reduce((sum, x, n) => sum + x * wave((2 * Math.PI * hz * n) / sampleRate), 0);
  const levelAt = (hz) => (2 * Math.hypot(part(hz, Math.sin), part(hz, Math.cos))) / samples.length;
  return { ...engine.status(), levelAt };
}

describe('at 192 kHz', () => {
  const saw = { wave: 'saw', frequency: 100 };

  it('a live saw has the partials that it has at 48 kHz, and wants no more', () => {
    const [fast, usual] = [play(saw), play(saw, { sampleRate: 48_000 })];
    expect([fast.soundingPartials, fast.wantedPartials]).toEqual([237, 237]);
    for (const hz of [100, 20_000, 23_000]) expect(fast.levelAt(hz) / usual.levelAt(hz)).toBeCloseTo(1, 3);
    expect(fast.levelAt(24_000)).toBeLessThan(1e-7);
  });

  it('an offline saw fills the band', () => {
    expect(play(saw, { isLive: false }).soundingPartials).toBe(950);
  });

  it('a custom wave drops its ultrasonic partials', () => {
    const partials = [1, 40].map((ratio) => ({ ratio, level: 1 }));
    const { levelAt, wantedPartials } = play({ wave: 'custom', partials, frequency: 1000 });
    expect(wantedPartials).toBe(1);
    expect(levelAt(1000)).toBeCloseTo(0.25, 5);
    expect(levelAt(40_000)).toBeLessThan(1e-7);
  });

  it.each(['sine', 'saw'])('an ultrasonic %s keeps its fundamental', (wave) => {
    const patch = { wave, frequency: 30_000 };
    expect(play(patch).levelAt(30_000) / play(patch, { isLive: false }).levelAt(30_000)).toBeCloseTo(1, 4);
  });
});
