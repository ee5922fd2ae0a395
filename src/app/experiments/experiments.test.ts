import { expect, it } from 'vitest';
import { fitSine } from '../../analysis/fit-sine.ts';
import { PAGE_SAMPLE_RATES } from '../../formats/patch-link.ts';
import { centsBetween, tone } from '../../testing/oscillator-runs.ts';
import { EXPERIMENTS } from './experiments.ts';

it.each([...PAGE_SAMPLE_RATES, 192_000])('Wrong note plays one at %i Hz', (sampleRate) => {
  const patch = EXPERIMENTS.find(({ name }) => name === 'Wrong note').patch(sampleRate);
  const centsOff = (algorithm) =>
    Math.abs(
      centsBetween(fitSine(tone({ ...patch, algorithm, sampleRate }), sampleRate).frequency, patch.frequency),
    );
  expect(centsOff('direct-form')).toBeGreaterThan(50);
  expect(centsOff('magic-circle')).toBeLessThan(20);
});
