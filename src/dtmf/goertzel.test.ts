import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between } from '../testing/arbitraries.ts';
import { withNoise } from '../testing/signals.ts';
import { GoertzelBins } from './goertzel.ts';

it('equals the Fourier sum, timed from the last sample, at any frequency', () => {
  const samples = withNoise(new Float64Array(206), 1);
  fc.assert(
    fc.property(between(50, 3950), fc.nat(3), (hz, bin) => {
      const angle = (n) => (2 * Math.PI * hz * (samples.length - 1 - n)) / 8000;
      const sumBy = (wave) => samples.reduce((sum, sample, n) => sum + sample * wave(angle(n)), 0);
      const { magnitude, phase } = new GoertzelBins([1, 2, 3, 4].with(bin, hz), 8000).run(samples)[bin];
      expect(magnitude * Math.cos(phase)).toBeCloseTo(sumBy(Math.cos), 8);
      expect(magnitude * Math.sin(phase)).toBeCloseTo(sumBy(Math.sin), 8);
    }),
  );
});
