import { expect, it } from 'vitest';
import { SpectrumAverage } from './average.ts';

function follow(levelsDb, framesPerSecond) {
  const average = new SpectrumAverage();
  return levelsDb.map((db) => {
    const bins = Float32Array.of(db);
    average.apply(bins, 1 / framesPerSecond, 2);
    return bins[0];
  });
}

it('reads a steady line truly from the first frame', () => {
  for (const db of follow([-20, -20, -20], 60)) expect(db).toBeCloseTo(-20, 4);
});

it('averages power, so a line that is on half the time reads 3 dB down', () => {
  const blinking = Array.from({ length: 600 }, (_, frame) => (frame % 2 ? -Infinity : -20));
  expect(follow(blinking, 60).at(-1)).toBeCloseTo(-23.01, 1);
});

it.each([20, 144])('falls by 1/e in one time constant at %i frames a second', (rate) => {
  const levels = [...Array(30 * rate).fill(0), ...Array(2 * rate).fill(-300)];
  expect(follow(levels, rate).at(-1)).toBeCloseTo(-10 * Math.LOG10E, 2);
});
