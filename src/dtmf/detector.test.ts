import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ALL_DIGITS, dial } from '../testing/dialling.ts';
import { DtmfDetector } from './detector.ts';

it('hears the same however the stream is cut', () => {
  const samples = dial(ALL_DIGITS, 8000, { toneSeconds: 0.05 });
  const whole = new DtmfDetector(8000);
  whole.push(samples);
  fc.assert(
    fc.property(fc.array(fc.nat(samples.length), { maxLength: 200, size: 'max' }), (cuts) => {
      const detector = new DtmfDetector(8000);
      const edges = [0, ...cuts.toSorted((a, b) => a - b)];
      const news = edges.map((edge, i) => detector.push(samples.subarray(edge, edges[i + 1])));
      expect([news.join(''), detector.digits]).toEqual([ALL_DIGITS, ALL_DIGITS]);
      expect(detector.levelsDb).toEqual(whole.levelsDb);
    }),
    { numRuns: 20 },
  );
});

it('shows the level of each bin in dBFS, and the key that is down', () => {
  const detector = new DtmfDetector(48_000);
  detector.push(dial('6', 48_000, { toneSeconds: 0.1, rowDb: -20, twistDb: 3 }));
  const { levelsDb } = detector;
  expect(levelsDb[1]).toBeCloseTo(-20, 1);
  expect(levelsDb[6]).toBeCloseTo(-17, 1);
  expect(Math.max(...levelsDb.filter((_, bin) => bin !== 1 && bin !== 6))).toBeLessThan(-33);
  expect(detector.heldDigit).toBe('6');

  detector.flush();
  expect([detector.heldDigit, detector.digits]).toEqual(['', '6']);
  expect(detector.levelsDb.every((db) => Number.isFinite(db) && db < -150)).toBe(true);
});
