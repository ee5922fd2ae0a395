import { reject } from '../base/checks.ts';

export type Samples = Float32Array | Float64Array | readonly number[];

// By tag, because instanceof fails on an array made in another frame.
const FLOAT_ARRAY_TAGS = ['[object Float32Array]', '[object Float64Array]'];

export function checkSamples(value: unknown): Samples {
  if (!Array.isArray(value) && !FLOAT_ARRAY_TAGS.includes(Object.prototype.toString.call(value))) {
    reject('samples', 'a Float32Array, a Float64Array or an array of numbers', value);
  }
  const samples = value as Samples;
  for (let n = 0; n < samples.length; n++) {
    if (!Number.isFinite(samples[n])) reject(`samples[${n}]`, 'a finite number', samples[n]);
  }
  return samples;
}
