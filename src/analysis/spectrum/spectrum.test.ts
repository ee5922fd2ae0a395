import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../base/checks.ts';
import { findPeak } from './find-peak.ts';
import { Spectrum, SPECTRUM_FLOOR_DB } from './spectrum.ts';
import { anyPhase, between } from '../../testing/arbitraries.ts';
import { sines } from '../../testing/signals.ts';

/** The sample rate equals the size, so hertz are bins. */
function binsOf(spectrum, parts, offset = 0) {
  const binsDb = new Float32Array(spectrum.binCount);
  spectrum.analyse(sines(parts, spectrum.size, spectrum.size, offset), binsDb);
  return binsDb;
}

it.each([32, 2048, 32_768])('reads a sine of 0.1 as −20 dBFS at size %d', (size) => {
  expect(binsOf(new Spectrum(size), [{ hz: size / 4, amplitude: 0.1 }])[size / 4]).toBeCloseTo(-20, 4);
});

it('reads DC at its true level, and silence at the floor', () => {
  const spectrum = new Spectrum(256);
  expect(binsOf(spectrum, [], 0.1)[0]).toBeCloseTo(-20, 4);
  expect(new Set(binsOf(spectrum, []))).toEqual(new Set([SPECTRUM_FLOOR_DB]));
});

it('leaks under −175 dB from eight bins off, and gives findPeak the true line', () => {
  const spectrum = new Spectrum(2048);
  fc.assert(
    fc.property(between(10, 1010), anyPhase, (hz, phase) => {
      const binsDb = binsOf(spectrum, [{ hz, phase }]);
      expect(Math.max(...binsDb.filter((_, bin) => Math.abs(bin - hz) >= 8))).toBeLessThan(-175);
      const { bin, levelDb } = findPeak(binsDb, 'low-leakage');
      expect(bin).toBeCloseTo(hz, 3);
      expect(levelDb).toBeCloseTo(0, 3);
    }),
  );
});

it('refuses a wrong size', () => {
  for (const size of [0, 1000, 65_536, NaN]) expect(() => new Spectrum(size)).toThrow(InputError);
  expect(() => new Spectrum(64).analyse(new Float32Array(32), new Float32Array(32))).toThrow(/samples/);
  expect(() => new Spectrum(64).analyse(new Float32Array(64), new Float32Array(64))).toThrow(/binsDb/);
});
