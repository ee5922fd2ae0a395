import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between } from '../testing/arbitraries.ts';
import { withNoise } from '../testing/signals.ts';
import { goertzel } from './goertzel.ts';

it('equals the Fourier sum, timed from the last sample, at any frequency', () => {
  const samples = withNoise(new Float64Array(205), 1);
  fc.assert(
    fc.property(between(50, 3950), (hz) => {
      const angle = (n) => (2 * Math.PI * hz * (samples.length - 1 - n)) / 8000;
      const sumBy = (wave) => samples.reduce((sum, sample, n) => sum + sample * wave(angle(n)), 0);
      const { magnitude, phase } = goertzel(samples, hz, 8000);
      expect(magnitude * Math.cos(phase)).toBeCloseTo(sumBy(Math.cos), 8);
      expect(magnitude * Math.sin(phase)).toBeCloseTo(sumBy(Math.sin), 8);
    }),
  );
});
