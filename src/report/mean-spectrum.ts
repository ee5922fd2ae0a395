import rfft from 'fourier-transform';
import { meanOf } from '../analysis/recording/series.ts';
import { SPECTRUM_FLOOR_DB } from '../analysis/spectrum/spectrum.ts';
import { lowLeakageWindow } from '../analysis/spectrum/windows.ts';
import { toDb } from '../base/units.ts';

/** In dB against an amplitude of 1. */
export interface MeanSpectrum {
  readonly binsDb: Float32Array<ArrayBuffer>;
  readonly binHz: number;
}

const USUAL_WINDOW_FRAMES = 32_768;
/** The window's lobe is 15 bins wide, so harmonics need to be further apart than that. */
const WINDOW_CYCLES = 48;
const MOST_WINDOWS = 8;

export function windowFramesFor(frames: number, cyclesPerSample: number): number {
  return Math.min(frames, Math.max(USUAL_WINDOW_FRAMES, Math.round(WINDOW_CYCLES / cyclesPerSample)));
}

/** The mean power of several windows spread over the samples, without DC. */
export function meanSpectrum(samples: Float64Array, sampleRate: number, windowFrames: number): MeanSpectrum {
  const window = lowLeakageWindow(windowFrames);
  const padded = new Float64Array(2 ** Math.ceil(Math.log2(Math.max(2 * windowFrames, 1024))));
  const count = Math.min(MOST_WINDOWS, Math.floor((4 * samples.length) / windowFrames) - 3);
  const powers = new Float64Array(padded.length / 2);
  for (let index = 0; index < count; index++) {
    const start = Math.floor(((samples.length - windowFrames) * (index + 0.5)) / count);
    const dc = meanOf(window.map((weight, n) => weight * samples[start + n]));
    for (let n = 0; n < windowFrames; n++) padded[n] = window[n] * (samples[start + n] - dc);
    rfft(padded).forEach((magnitude, k) => (powers[k] += magnitude ** 2 / count));
  }
  const paddingDb = toDb(padded.length / windowFrames);
  const binsDb = Float32Array.from(powers, (power) =>
    Math.max(SPECTRUM_FLOOR_DB, 10 * Math.log10(power) + paddingDb),
  );
  return { binsDb, binHz: sampleRate / padded.length };
}
