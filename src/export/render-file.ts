import { prepareEngine } from '../engine/render.ts';
import { type Fault, FAULTS } from '../engine/status.ts';
import { InputError } from '../base/checks.ts';
import { SoundFileEncoder } from '../formats/sound-files/sound-file-encoder.ts';
import type { ExportPlan } from './plan.ts';

const BLOCK_FRAMES = 8192;
const SEAM_FRAMES = 64;

/** What was measured on the way. */
export interface ExportReport {
  /** Linear, before dither. */
  readonly peak: number;
  /** The worst that the method had. */
  readonly fault: Fault;
  /** For a loop: how far the file's start is from what would have followed its end, as a share of the peak. */
  readonly seam?: number;
}

/** Takes the next bytes of the file to keep, and how much of it is done, from 0 to 1. */
export type WriteBytes = (bytes: Uint8Array<ArrayBuffer>, progress: number) => void;

/** Raised cosines, which make the file's first and last samples zero. */
function fadeEnds(samples: Float32Array, firstFrame: number, { fadeFrames, format }: ExportPlan): void {
  if (firstFrame >= fadeFrames && firstFrame + samples.length <= format.frames - fadeFrames) return;
  for (let n = 0; n < samples.length; n++) {
    const fromEdge = Math.min(firstFrame + n, format.frames - 1 - firstFrame - n);
    if (fromEdge < fadeFrames) samples[n] *= Math.sin((Math.PI / 2) * (fromEdge / fadeFrames)) ** 2;
  }
}

function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (let n = 0; n < samples.length; n++) peak = Math.max(peak, Math.abs(samples[n]));
  return peak;
}

/** Renders and encodes block by block, and keeps none of it. Throws if the file turns out to be silent. */
export function renderFile(plan: ExportPlan, write: WriteBytes): ExportReport {
  const { patch, events, format } = plan;
  const engine = prepareEngine({ patch, events, sampleRate: format.sampleRate });
  const encoder = new SoundFileEncoder(format);
  const buffers = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  const nextBlock = (frames: number): Float32Array[] => {
    const [left, right] = buffers.map((buffer) => buffer.subarray(0, frames));
    engine.process(left, right);
    return format.channelCount === 2 ? [left, right] : [patch.channels === 'right' ? right : left];
  };

  let start: Float32Array[] = [];
  let peak = 0;
  let faultRank = 0;
  write(encoder.header(), 0);
  for (let done = 0; done < format.frames; done += BLOCK_FRAMES) {
    const channels = nextBlock(Math.min(BLOCK_FRAMES, format.frames - done));
    if (done === 0) start = channels.map((samples) => samples.slice(0, SEAM_FRAMES));
    for (const samples of channels) fadeEnds(samples, done, plan);
    peak = Math.max(peak, ...channels.map(peakOf));
    faultRank = Math.max(faultRank, FAULTS.indexOf(engine.status().fault));
    write(encoder.encode(channels), (done + channels[0].length) / format.frames);
  }
  if (peak === 0) {
    const cause = engine.status().faultMessage ?? 'Change the frequency, method, arithmetic or sample rate.';
    throw new InputError(`The file came out silent, so it was not saved. ${cause}`);
  }
  write(encoder.trailer(), 1);

  const report = { peak, fault: FAULTS[faultRank] };
  if (!plan.loop) return report;
  const differences = nextBlock(start[0].length).map((samples, channel) =>
    samples.map((sample, n) => sample - start[channel][n]),
  );
  return { ...report, seam: Math.max(...differences.map(peakOf)) / peak };
}
