import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fitSine } from './fit-sine.ts';
import { anyPhase, between } from '../testing/arbitraries.ts';
import { sines } from '../testing/signals.ts';

const RATE = 48_000;

function expectFit(length, cycles, phase, harmonicLevel) {
  const hz = (cycles * RATE) / length;
  const parts = [
    { hz, amplitude: 0.25, phase },
    { hz: 3 * hz, amplitude: 0.25 * harmonicLevel },
  ];
  const fit = fitSine(sines(parts, length, RATE, -0.6), RATE);
  expect(fit.frequency).toBeCloseTo(hz, 6);
  expect(fit.amplitude).toBeCloseTo(0.25, 8);
  expect(fit.offset).toBeCloseTo(-0.6, 8);
  expect(Math.abs(fit.phase)).toBeLessThanOrEqual(Math.PI);
  expect(Math.sin((fit.phase - phase) / 2)).toBeCloseTo(0, 8);
}

it('recovers all four figures from two cycles up to Nyquist', () => {
  const lengths = fc.integer({ min: 8, max: 3000 });
  fc.assert(
    fc.property(lengths, between(0, 1), anyPhase, (length, place, phase) =>
      expectFit(length, 2 + place * (length / 2 - 2.1), phase, 0),
    ),
  );
});

it('is not pulled by distortion in two or three cycles', () => {
  const lengths = fc.integer({ min: 40, max: 3000 });
  fc.assert(
    fc.property(lengths, between(2, 3), anyPhase, (length, cycles, phase) =>
      expectFit(length, cycles, phase, 0.2),
    ),
  );
});

it('refuses one cycle, and a tone that has died', () => {
  expect(() => fitSine(sines([{ hz: 48 }], 1000, RATE), RATE)).toThrow(/too short/);
  expect(() => fitSine(new Float64Array(1000).fill(0.2), RATE)).toThrow(/no tone/);
});
