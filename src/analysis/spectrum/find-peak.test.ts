import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ANALYSER_TO_DBFS } from './calibration.ts';
import { findPeak } from './find-peak.ts';
import { anyPhase, between } from '../../testing/arbitraries.ts';
import { sines } from '../../testing/signals.ts';

const SIZE = 256;

/** An AnalyserNode's decibels, straight from the formulas of the Web Audio specification. */
function analyserBins(parts) {
  const samples = sines(parts, SIZE, SIZE);
  return Float32Array.from({ length: SIZE / 2 }, (_, bin) => {
    let real = 0;
    let imaginary = 0;
    samples.forEach((sample, n) => {
      const angle = (2 * Math.PI * n) / SIZE;
      const windowed = sample * (0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle));
      real += windowed * Math.cos(bin * angle);
      imaginary += windowed * Math.sin(bin * angle);
    });
    return 20 * Math.log10(Math.hypot(real, imaginary) / SIZE);
  });
}

it('gives the true bin and dBFS from an AnalyserNode', () => {
  fc.assert(
    fc.property(between(5, 120), anyPhase, (hz, phase) => {
      const { bin, levelDb } = findPeak(analyserBins([{ hz, phase, amplitude: 0.1 }]), 'blackman');
      expect(bin).toBeCloseTo(hz, 2);
      expect(levelDb + ANALYSER_TO_DBFS).toBeCloseTo(-20, 2);
    }),
    { numRuns: 50, examples: [[40.5, 0]] },
  );
});

it('looks only within the range', () => {
  const binsDb = analyserBins([{ hz: 20 }, { hz: 90.3, amplitude: 0.01 }]);
  const { bin, levelDb } = findPeak(binsDb, 'blackman', 80.5, 1000);
  expect(bin).toBeCloseTo(90.3, 2);
  expect(levelDb + ANALYSER_TO_DBFS).toBeCloseTo(-40, 2);
});

it('leaves a slope, an end bin and silence uncorrected', () => {
  expect(findPeak([-10, -20, -30, -40], 'blackman', 1, 3)).toEqual({ bin: 1, levelDb: -20 });
  expect(findPeak([-10, -20, -30, -40], 'blackman')).toEqual({ bin: 0, levelDb: -10 });
  expect(findPeak(new Float32Array(8).fill(-Infinity), 'blackman')).toEqual({ bin: 0, levelDb: -Infinity });
});
