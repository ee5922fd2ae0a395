import { checkSamples, type Samples } from '../analysis/samples.ts';
import { checkNumber, SAMPLE_RATES } from '../base/checks.ts';
import { type DtmfFrame, DtmfFramer } from './frames.ts';
import { FRAMES_PER_PRESS, isPress, isStillSounding } from './rules.ts';

/** The highest column must lie well under Nyquist. */
const LOWEST_SAMPLE_RATE = 4000;
/** A 40 ms gap gives more frames without the key than this, and a 10 ms dropout gives fewer. */
const FRAMES_PER_RELEASE = 4;

/** Hears telephone keys in a stream. How the stream is cut into blocks makes no difference. */
export class DtmfDetector {
  /** Every digit heard so far. Set it to '' to start a new number. */
  digits = '';
  /** The digit that is sounding now, or ''. */
  heldDigit = '';
  private readonly framer: DtmfFramer;
  private readonly frames: DtmfFrame[] = [];
  private framesMissed = 0;

  constructor(sampleRate: number) {
    checkNumber('sampleRate', sampleRate, { ...SAMPLE_RATES, min: LOWEST_SAMPLE_RATE });
    this.framer = new DtmfFramer(sampleRate);
  }

  /** The eight bins over the last 20 ms, in dBFS: the four rows, then the four columns. Updated in place. */
  get levelsDb(): Float32Array {
    return this.framer.levelsDb;
  }

  /** Takes the samples that follow the last, with no gap or overlap, and gives the new digits among them. */
  push(samples: Samples): string {
    const known = this.digits.length;
    this.framer.push(checkSamples(samples), (frame) => this.hear(frame));
    return this.digits.slice(known);
  }

  /** Ends the stream with silence, so that a tone in its very last samples counts and the key is let go. */
  flush(): string {
    return this.push(new Float64Array(2 * this.framer.frameLength));
  }

  private hear(frame: DtmfFrame): void {
    const { digit } = frame.key;
    this.frames.push(frame);
    if (this.frames.length > FRAMES_PER_PRESS) this.frames.shift();

    this.framesMissed = digit === this.heldDigit && isStillSounding(frame) ? 0 : this.framesMissed + 1;
    if (this.framesMissed >= FRAMES_PER_RELEASE) this.heldDigit = '';
    if (digit !== this.heldDigit && isPress(this.frames)) {
      this.heldDigit = digit;
      this.digits += digit;
      this.framesMissed = 0;
    }
  }
}
