import { TAU } from '../../base/math.ts';

/** A span's samples, beside the sine that was fitted to them. */
export interface Fitted {
  readonly samples: Float64Array;
  /** The samples less the tone and DC. */
  readonly errors: Float64Array;
  readonly amplitude: number;
  /** Cycles per sample. */
  readonly frequency: number;
}

const GRID_SAMPLES = 4096;
const LEAST_OVERSHOOT_SHARE = 1e-5;
/** Where it clips, the samples move this much less than the sine would. Soft distortion stays far over it. */
const FLAT_SHARE = 0.3;

/** The step of the quantiser that made the samples, or 0 if they lie on no grid. */
function stepOf(samples: Float64Array): number {
  const values = samples.slice(0, GRID_SAMPLES).sort();
  const gaps = values
    .slice(1)
    .map((value, index) => value - values[index])
    .filter((gap) => gap > 0);
  const step = gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
  const isOnGrid =
    gaps.length > 2 && gaps.every((gap) => Math.abs(gap / step - Math.round(gap / step)) < 0.05);
  return isOnGrid ? step : 0;
}

/** Whether the samples stay level where the sine passes beyond the greatest of them. */
function hasFlatTop(
  { samples, errors }: Fitted,
  sign: number,
  peak: number,
  margin: number,
  isAtRail: boolean,
): boolean {
  let [count, lowest, overshoot, leastOvershoot] = [0, Infinity, 0, Infinity];
  for (let n = 0; n < samples.length; n++) {
    const over = sign * (samples[n] - errors[n]) - peak;
    if (over <= 0) continue;
    count++;
    lowest = Math.min(lowest, sign * samples[n]);
    overshoot = Math.max(overshoot, over);
    leastOvershoot = Math.min(leastOvershoot, over);
  }
  // A tone that divides the rate may have one sample on each crest, which says nothing of the crest's shape.
  const rise = isAtRail ? overshoot : overshoot - leastOvershoot;
  return count > 2 && rise > margin && peak - lowest < FLAT_SHARE * rise;
}

function longestRunAt(samples: Float64Array, value: number): number {
  let longest = 0;
  for (let n = 0, run = 0; n < samples.length; n++) {
    run = samples[n] === value ? run + 1 : 0;
    if (run > longest) longest = run;
  }
  return longest;
}

/** `railStep` is one step of a format that ends at ±1, or 0 for one that only should. A table has none. */
export function isClipped(fitted: Fitted, railStep: number | undefined): boolean {
  const { samples, amplitude, frequency } = fitted;
  const step = stepOf(samples) || (railStep ?? 0);
  const margin = Math.max(1.5 * step, LEAST_OVERSHOOT_SHARE * amplitude);
  // A true sine rests on its highest step for this long.
  const crestFrames = (2 * Math.sqrt((2 * margin) / amplitude)) / (TAU * frequency);
  return [1, -1].some((sign) => {
    let peak = -Infinity;
    for (let n = 0; n < samples.length; n++) if (sign * samples[n] > peak) peak = sign * samples[n];
    const isAtRail = railStep !== undefined && Math.abs(peak - 1) <= railStep;
    if (isAtRail && longestRunAt(samples, sign * peak) > crestFrames + 2) return true;
    return hasFlatTop(fitted, sign, peak, margin, isAtRail);
  });
}
