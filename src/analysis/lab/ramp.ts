import { FADED_LEVEL } from './trial.ts';

/** Whether the samples climb or fall in a straight line, as a direct form does once 2 cos ω rounds to 2. */
export function isRamp(samples: Float64Array): boolean {
  const [first] = samples;
  const rise = samples[samples.length - 1] - first;
  const slope = rise / (samples.length - 1);
  const isOnLine = (sample: number, n: number): boolean =>
    Math.abs(sample - first - slope * n) < 0.1 * Math.abs(rise);
  return Math.abs(rise) > FADED_LEVEL && samples.every(isOnLine);
}
