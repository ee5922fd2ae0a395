import { expect } from 'vitest';
import { Spectrum } from '../analysis/spectrum/spectrum.ts';
import type { Engine } from '../engine/engine.ts';
import type { SynthEvent } from '../engine/patch/events.ts';
import type { PatchChange } from '../engine/patch/patch.ts';
import { render } from '../engine/render.ts';
import { CLICK_LIMIT_DB, clickDb } from './clicks.ts';

export const RATE = 48_000;
export const RATES = [8000, 44_100, 192_000];
export const TAU = 2 * Math.PI;

type Samples = Float32Array | Float64Array;

export const toDb = (ratio: number): number => 20 * Math.log10(ratio);
export const centsBetween = (hz: number, referenceHz: number): number => 1200 * Math.log2(hz / referenceHz);
export const noteHz = (note: number): number => 440 * 2 ** ((note - 69) / 12);

export const set = (time: number, patch: PatchChange): SynthEvent => ({ time, type: 'set', patch });
export const start = (time: number): SynthEvent => ({ time, type: 'start' });
export const stop = (time: number): SynthEvent => ({ time, type: 'stop' });
export const on = (time: number, note: number, velocity = 1): SynthEvent => ({
  time,
  type: 'noteOn',
  note,
  velocity,
});
export const off = (time: number, note: number): SynthEvent => ({ time, type: 'noteOff', note });

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** A slider moved at 60 changes a second, along a log scale. */
export function drag(field: string, from: number, to: number, time: number, seconds: number): SynthEvent[] {
  const steps = Math.round(60 * seconds);
  return times(steps, (step) =>
    set(time + step / 60, { [field]: from * (to / from) ** ((step + 1) / steps) }),
  );
}

/** The left channel. */
export function play(
  patch: PatchChange,
  seconds: number,
  events: SynthEvent[] = [],
  sampleRate = RATE,
): Float32Array {
  return render({ patch, seconds, events, sampleRate })[0];
}

/** The left channel of an engine's next stretch. */
export function run(engine: Engine, seconds: number): Float32Array {
  const left = new Float32Array(Math.round(seconds * engine.context.sampleRate));
  engine.process(left, left.slice());
  return left;
}

export function between(samples: Float32Array, from: number, to = Infinity, sampleRate = RATE): Float32Array {
  return samples.subarray(Math.round(from * sampleRate), Math.round(to * sampleRate));
}

/** Consecutive stretches of equal length. */
export function windows(samples: Float32Array, frames: number): Float32Array[] {
  return times(Math.floor(samples.length / frames), (index) =>
    samples.subarray(index * frames, (index + 1) * frames),
  );
}

/** NaN if any sample is. */
export function peakOf(samples: Samples): number {
  let peak = 0;
  for (const sample of samples) peak = Math.max(peak, Math.abs(sample));
  return peak;
}

export function rmsOf(samples: Samples): number {
  let sum = 0;
  for (const sample of samples) sum += sample * sample;
  return Math.sqrt(sum / samples.length);
}

/** The largest difference from a model, in dB against the model's peak. */
export function errorDb(samples: Samples, model: Samples | ((frame: number) => number)): number {
  const ideal = Float64Array.from(samples, (_, n) => (typeof model === 'function' ? model(n) : model[n]));
  return toDb(peakOf(ideal.map((value, n) => value - samples[n])) / peakOf(ideal));
}

/** The angle at each frame of a tone whose frequency is given for each frame. */
export function anglesOf(frames: number, hzAt: (seconds: number) => number, sampleRate = RATE): Float64Array {
  const angles = new Float64Array(frames);
  for (let n = 1; n < frames; n++)
    angles[n] = angles[n - 1] + (TAU * hzAt((n - 1) / sampleRate)) / sampleRate;
  return angles;
}

/** The amplitude of the line at `hz`. It is exact if every line has a whole number of cycles. */
export function levelAt(samples: Samples, hz: number, sampleRate = RATE): number {
  let [cos, sin] = [0, 0];
  for (let n = 0; n < samples.length; n++) {
    cos += samples[n] * Math.cos((TAU * hz * n) / sampleRate);
    sin += samples[n] * Math.sin((TAU * hz * n) / sampleRate);
  }
  return (2 * Math.hypot(cos, sin)) / samples.length;
}

/** The highest reading in dBFS among the frequencies that `counts` picks. The length is a power of two. */
export function highestDb(samples: Samples, counts: (hz: number) => boolean, sampleRate = RATE): number {
  const binsDb = new Float32Array(samples.length / 2);
  new Spectrum(samples.length).analyse(samples, binsDb);
  return Math.max(...binsDb.filter((_, bin) => counts((bin * sampleRate) / samples.length)));
}

export function expectNoClick(samples: Samples, highestHz: number, sampleRate = RATE): void {
  expect(clickDb(samples, sampleRate, highestHz)).toBeLessThan(CLICK_LIMIT_DB);
}
