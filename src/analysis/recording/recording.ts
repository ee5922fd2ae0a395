/** Channels that can be read from any place, so that a long file never has to be in memory at once. */
export interface Recording {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly frames: number;
  /** Fills `out` with one channel, from frame `start` on. */
  read(channel: number, start: number, out: Float64Array): void;
}

/** From frame `start` up to, but not including, `end`. */
export interface FrameRange {
  readonly start: number;
  readonly end: number;
}

export const lengthOf = ({ start, end }: FrameRange): number => end - start;

export function recordingOf(
  channels: readonly (Float32Array | Float64Array)[],
  sampleRate: number,
): Recording {
  return {
    sampleRate,
    channelCount: channels.length,
    frames: channels[0].length,
    read: (channel, start, out) => out.set(channels[channel].subarray(start, start + out.length)),
  };
}

const BLOCK_FRAMES = 32_768;

/** One channel of a recording. It tells `onRead` of each read, which is how progress is counted. */
export class Channel {
  constructor(
    private readonly recording: Recording,
    private readonly index: number,
    private readonly onRead?: (frames: number) => void,
  ) {}

  read(start: number, out: Float64Array): Float64Array {
    this.recording.read(this.index, start, out);
    this.onRead?.(out.length);
    return out;
  }

  slice(range: FrameRange): Float64Array {
    return this.read(range.start, new Float64Array(lengthOf(range)));
  }

  /** The range in order. Each block overwrites the one before. */
  *blocks({ start, end }: FrameRange): Generator<Float64Array> {
    const buffer = new Float64Array(BLOCK_FRAMES);
    for (let at = start; at < end; at += BLOCK_FRAMES) {
      yield this.read(at, buffer.subarray(0, Math.min(BLOCK_FRAMES, end - at)));
    }
  }
}
