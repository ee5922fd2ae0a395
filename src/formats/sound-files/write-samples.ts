/** The per-sample loops. Each writes one channel into its places among interleaved frames. */
import { reject } from '../../base/checks.ts';
import { bytesPerFrame, type Samples, type SoundFileFormat } from './format.ts';

const LARGEST_FLOAT32 = 3.4028234663852886e38;
const DITHER_SEED = 0x51_7e_57_27;

export interface ChannelBlock {
  readonly samples: Samples;
  readonly channel: number;
  /** Where the block starts in the whole file. */
  readonly firstFrame: number;
  readonly frames: number;
}

/**
 * Triangular noise within ±1 step: the difference between the halves of a hash (MurmurHash3's finalizer).
 * It depends only on the sample's place in the file, so the bytes are the same however the blocks are cut.
 */
function ditherSteps(sampleIndex: number): number {
  let hash = sampleIndex ^ DITHER_SEED;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  hash ^= hash >>> 16;
  return ((hash >>> 16) - (hash & 0xffff)) / 0x10000;
}

function rejectSample({ samples, channel, firstFrame }: ChannelBlock, frame: number): never {
  return reject(`channels[${channel}][${firstFrame + frame}]`, 'a finite sample', samples[frame]);
}

/** Samples past full scale are kept, since float has room for them. */
function writeFloats(out: DataView, block: ChannelBlock, format: SoundFileFormat): void {
  const { samples, channel, frames } = block;
  const stride = bytesPerFrame(format);
  for (let frame = 0, at = 4 * channel; frame < frames; frame++, at += stride) {
    const sample = samples[frame];
    if (!(Math.abs(sample) <= LARGEST_FLOAT32)) rejectSample(block, frame);
    out.setFloat32(at, sample, true);
  }
}

/** Full scale is a power of two, as readers assume, so +1 itself is clipped by one step. */
function writeIntegers(out: DataView, block: ChannelBlock, format: Required<SoundFileFormat>): void {
  const { samples, channel, firstFrame, frames } = block;
  const { bits, channelCount, dither } = format;
  const isLittleEndian = format.container === 'wav';
  const fullScale = 1 << (bits - 1);
  const stride = bytesPerFrame(format);
  let at = (bits / 8) * channel;
  for (let frame = 0; frame < frames; frame++, at += stride) {
    const sample = samples[frame];
    if (!Number.isFinite(sample)) rejectSample(block, frame);
    const noise = dither ? ditherSteps((firstFrame + frame) * channelCount + channel) : 0;
    const rounded = Math.floor(sample * fullScale + noise + 0.5);
    const steps = (rounded >= fullScale ? fullScale - 1 : rounded < -fullScale ? -fullScale : rounded) | 0;
    if (bits === 16) out.setInt16(at, steps, isLittleEndian);
    else if (isLittleEndian) {
      out.setInt8(at, steps);
      out.setInt16(at + 1, steps >> 8, true);
    } else {
      out.setInt16(at, steps >> 8);
      out.setInt8(at + 2, steps);
    }
  }
}

export function writeSamples(out: DataView, block: ChannelBlock, format: Required<SoundFileFormat>): void {
  if (format.bits === 32) writeFloats(out, block, format);
  else writeIntegers(out, block, format);
}
