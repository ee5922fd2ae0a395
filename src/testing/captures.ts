import { recordingOf } from '../analysis/recording/recording.ts';
import { CaptureMeter } from '../report/report.ts';

/** Rounds to a word of `bits`, after seeded triangular dither if `seed` is given, and clips as a converter does. */
export function quantised(samples: Float64Array, bits: number, seed?: number): Float64Array {
  const steps = 2 ** (bits - 1);
  let state = seed ?? 0;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return samples.map(
    (x) => Math.max(-steps, Math.min(steps - 1, Math.round(x * steps + random() - random()))) / steps,
  );
}

export function joined(...parts: (Float64Array | number)[]): Float64Array {
  const arrays = parts.map((part) => (typeof part === 'number' ? new Float64Array(part) : part));
  const all = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  arrays.reduce((at, array) => (all.set(array, at), at + array.length), 0);
  return all;
}

/** The report on samples, as if they were one channel of a 16-bit file. */
export function reportOn(samples: Float64Array, sampleRate = 48_000, options = {}, span = undefined) {
  const facts = { format: '', names: ['A'], warnings: [], hasFullScale: true, bits: 16, fitsFloat32: false };
  const { report } = new CaptureMeter({ ...recordingOf([samples], sampleRate), ...facts }).measure(
    0,
    options,
    span,
  );
  return { ...report, ...report.tone, kinds: report.flaws.map(({ kind }) => kind) };
}
