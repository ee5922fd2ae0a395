import rfft from 'fourier-transform';
import { reject } from '../../base/checks.ts';
import { lowLeakageWindow } from './windows.ts';

/** What an empty bin reads, so that a chart never meets −Infinity. */
export const SPECTRUM_FLOOR_DB = -300;

const SMALLEST_SIZE = 32;
const LARGEST_SIZE = 32_768;
const DB_PER_NEPER = 20 / Math.LN10;

/** Blocks of samples to dBFS through the low-leakage window. Only the first block allocates. */
export class Spectrum {
  readonly size: number;
  readonly binCount: number;
  private readonly window: Float64Array;
  private readonly windowed: Float64Array;

  /** `size` is any that an AnalyserNode takes as its fftSize. */
  constructor(size: number) {
    if (!Number.isInteger(size) || size < SMALLEST_SIZE || size > LARGEST_SIZE || size & (size - 1)) {
      reject('size', `a power of two from ${SMALLEST_SIZE} to ${LARGEST_SIZE}`, size);
    }
    this.size = size;
    this.binCount = size / 2;
    this.window = lowLeakageWindow(size);
    this.windowed = new Float64Array(size);
  }

  /** Overwrites `binsDb`. A sine of amplitude 0.1 on a bin centre reads −20, and so does a DC offset of 0.1. */
  analyse(samples: Float32Array | Float64Array, binsDb: Float32Array): void {
    const { size, binCount, window, windowed } = this;
    if (samples.length !== size) reject('samples.length', String(size), samples.length);
    if (binsDb.length !== binCount) reject('binsDb.length', String(binCount), binsDb.length);

    for (let n = 0; n < size; n++) windowed[n] = samples[n] * window[n];
    const magnitudes = rfft(windowed);
    // The library doubles every bin to take in its mirror image, but DC has none.
    magnitudes[0] /= 2;
    for (let k = 0; k < binCount; k++) {
      const levelDb = DB_PER_NEPER * Math.log(magnitudes[k]);
      binsDb[k] = levelDb > SPECTRUM_FLOOR_DB ? levelDb : SPECTRUM_FLOOR_DB;
    }
  }
}
