import { sinc } from '../analysis/spectrum/windows.ts';
import { toDb } from '../base/units.ts';
import { goertzel, type Phasor } from './goertzel.ts';
import { DTMF_COLUMNS_HZ, DTMF_KEYS, DTMF_ROWS_HZ, type DtmfKey } from './keys.ts';

export interface HeardTone {
  /** How far above its key's frequency it ran since the frame before. */
  readonly offsetHz: number;
  /** What its bin read, which is low for a tone off pitch. */
  readonly binAmplitude: number;
}

/** The strongest row and column in 20 ms of sound. */
export interface DtmfFrame {
  readonly key: DtmfKey;
  readonly row: HeardTone;
  readonly column: HeardTone;
  /** The mean square of the whole frame, without DC. */
  readonly power: number;
  /** The power at twice and three times the column tone. */
  readonly overtonePower: number;
}

const HOP_SECONDS = 0.005;
const HOPS_PER_FRAME = 4;
const BINS_HZ = [...DTMF_ROWS_HZ, ...DTMF_COLUMNS_HZ];
const SILENT_DB = -200;

/** The share of a tone's amplitude that a frame's Hann window passes to a bin this far from it. */
export function binGain(offsetHz: number): number {
  const bins = offsetHz * HOP_SECONDS * HOPS_PER_FRAME;
  return sinc(bins) + (sinc(bins - 1) + sinc(bins + 1)) / 2;
}

/** Runs eight Goertzel bins over the last 20 ms of a stream, every 5 ms. */
export class DtmfFramer {
  /** dBFS in the latest frame: the four rows, then the four columns. */
  readonly levelsDb = new Float32Array(BINS_HZ.length).fill(SILENT_DB);
  readonly frameLength: number;
  private readonly sampleRate: number;
  private readonly hop: number;
  private readonly window: Float64Array;
  private readonly recent: Float64Array;
  private readonly windowed: Float64Array;
  private filled: number;
  private bins: Phasor[] = BINS_HZ.map(() => ({ magnitude: 0, phase: 0 }));

  constructor(sampleRate: number) {
    this.sampleRate = sampleRate;
    this.hop = Math.round(HOP_SECONDS * sampleRate);
    const length = this.hop * HOPS_PER_FRAME;
    this.frameLength = length;
    // A Hann window that sums to 2, so that a bin's magnitude is its tone's amplitude.
    this.window = Float64Array.from(
      { length },
      (_, n) => (4 / length) * Math.sin((Math.PI * (n + 0.5)) / length) ** 2,
    );
    this.recent = new Float64Array(length);
    this.windowed = new Float64Array(length);
    this.filled = length - this.hop;
  }

  push(samples: ArrayLike<number>, onFrame: (frame: DtmfFrame) => void): void {
    for (let n = 0; n < samples.length; n++) {
      this.recent[this.filled++] = samples[n];
      if (this.filled < this.frameLength) continue;
      onFrame(this.readFrame());
      this.recent.copyWithin(0, this.hop);
      this.filled -= this.hop;
    }
  }

  private readFrame(): DtmfFrame {
    const { windowed, sampleRate } = this;
    const power = this.applyWindow();
    const before = this.bins;
    this.bins = BINS_HZ.map((hz) => goertzel(windowed, hz, sampleRate));
    this.bins.forEach(({ magnitude }, bin) => {
      this.levelsDb[bin] = Math.max(SILENT_DB, toDb(magnitude));
    });

    const rowBin = this.strongestBin(0, DTMF_ROWS_HZ.length);
    const columnBin = this.strongestBin(DTMF_ROWS_HZ.length, BINS_HZ.length);
    const key = DTMF_KEYS[rowBin * DTMF_COLUMNS_HZ.length + columnBin - DTMF_ROWS_HZ.length];
    const column = this.toneIn(columnBin, before);
    // The row's overtones are no use: they fall among the columns.
    const overtonePower = [2, 3]
      .map((order) => order * (key.columnHz + column.offsetHz))
      .filter((hz) => hz < sampleRate / 2)
      .reduce((sum, hz) => sum + goertzel(windowed, hz, sampleRate).magnitude ** 2 / 2, 0);
    return { key, row: this.toneIn(rowBin, before), column, power, overtonePower };
  }

  /** Fills `windowed`, without DC, and gives the frame's power. */
  private applyWindow(): number {
    const { recent, window, windowed } = this;
    let mean = 0;
    for (let n = 0; n < recent.length; n++) mean += (window[n] * recent[n]) / 2;
    let power = 0;
    for (let n = 0; n < recent.length; n++) {
      windowed[n] = window[n] * (recent[n] - mean);
      power += (windowed[n] * (recent[n] - mean)) / 2;
    }
    return power;
  }

  private strongestBin(from: number, until: number): number {
    let strongest = from;
    for (let bin = from + 1; bin < until; bin++) {
      if (this.bins[bin].magnitude > this.bins[strongest].magnitude) strongest = bin;
    }
    return strongest;
  }

  /** A bin is 50 Hz wide, too wide to judge pitch by level. How far its phase turns in a hop tells it exactly. */
  private toneIn(bin: number, before: Phasor[]): HeardTone {
    const hopSeconds = this.hop / this.sampleRate;
    const { magnitude, phase } = this.bins[bin];
    const extraCycles = (phase - before[bin].phase) / (2 * Math.PI) - BINS_HZ[bin] * hopSeconds;
    return { offsetHz: (extraCycles - Math.round(extraCycles)) / hopSeconds, binAmplitude: magnitude };
  }
}
