import { interpolate, INTERPOLATION_REACH } from '../../analysis/interpolate.ts';
import { clamp, TAU } from '../../base/math.ts';
import type { Patch } from '../../engine/patch/patch.ts';
import { createOscillator } from '../../oscillators/oscillator.ts';

export interface Point {
  /** The other state, and the output. */
  readonly x: number;
  readonly y: number;
}

/** Two cycles of a method's own states. */
export interface Orbit {
  /** The path through the samples, at even steps of time. */
  readonly curve: readonly Point[];
  /** The samples themselves, each with its share of the way along, if they are few enough to tell apart. */
  readonly samples: readonly (Point & { readonly progress: number })[];
  /** The phase between the two states. At 90° they draw a circle. NaN if they do not swing. */
  readonly degreesApart: number;
  /** The greatest distance from the centre over the least. */
  readonly unevenness: number;
  /** What `x` has been multiplied by, to fit. */
  readonly stretch: number;
  readonly hz: number;
}

export const ORBIT_CYCLES = 2;
const CURVE_STEPS = 192;
const MOST_SAMPLES_SHOWN = 64;
/** A slower cycle has too many samples to work out on each move of a slider. */
const LOWEST_HZ = 5;
const FARTHEST = 4;

/** Runs the chosen method, here on the main thread, to see what its states do. */
export function traceOrbit(patch: Patch, sampleRate: number): Orbit {
  const { algorithm, arithmetic, textbook } = patch;
  const hz = clamp(patch.frequency, LOWEST_HZ, 0.4999 * sampleRate);
  const frames = (ORBIT_CYCLES * sampleRate) / hz;
  // The interpolation needs samples from before the start, so the start comes a whole number of cycles in.
  const start = (Math.ceil((INTERPOLATION_REACH * hz) / sampleRate) * sampleRate) / hz;
  const [ys, xs] = [0, 1].map(() => new Float64Array(Math.ceil(start + frames) + INTERPOLATION_REACH));
  createOscillator({
    algorithm,
    arithmetic,
    textbook,
    frequency: hz,
    sampleRate,
    phase: patch.phase % TAU,
  }).render(ys, xs);

  const raw = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
    const position = start + (step / CURVE_STEPS) * frames;
    return { x: interpolate(xs, position), y: interpolate(ys, position) };
  });
  const sum = (term: (point: Point) => number): number =>
    raw.slice(1).reduce((total, point) => total + term(point), 0);
  const [xPower, yPower] = [sum(({ x }) => x * x), sum(({ y }) => y * y)];
  const sizeRatio = Math.sqrt(yPower / xPower);
  const stretch =
    Number.isFinite(sizeRatio) && (sizeRatio > 1.5 || (sizeRatio < 0.67 && sizeRatio > 0))
      ? Number(sizeRatio.toPrecision(4))
      : 1;
  const bound = (value: number): number => clamp(value, -FARTHEST, FARTHEST) || 0;
  const fit = ({ x, y }: Point): Point => ({ x: bound(x * stretch), y: bound(y) });

  const samples = [];
  for (let n = Math.ceil(start); n <= start + frames && frames <= MOST_SAMPLES_SHOWN; n++) {
    samples.push({ ...fit({ x: xs[n], y: ys[n] }), progress: (n - start) / frames });
  }
  const likeness = sum(({ x, y }) => x * y) / Math.sqrt(xPower * yPower);
  const curve = raw.map(fit);
  const radii = curve.map(({ x, y }) => Math.hypot(x, y));
  const unevenness = Math.max(...radii) / Math.min(...radii);
  return { curve, samples, degreesApart: (Math.acos(likeness) * 360) / TAU, unevenness, stretch, hz };
}
