import { InputError } from '../../base/checks.ts';
import type { Sound } from '../workers/capture.worker.ts';

const SAMPLE_RATE = 48_000;
/** It is decoded all at once, to ten times its size or more. */
const MOST_BYTES = 200e6;

/** `description` says what the file is, as in “an MP3 file”. */
export async function decodeInBrowser(file: Blob, description: string): Promise<Sound> {
  const refusal = (why: string): InputError =>
    new InputError(`It is ${description}, ${why}. Convert it to WAV, AIFF or FLAC.`);
  if (file.size > MOST_BYTES) throw refusal('and over the 200 MB that a browser can be asked to decode');
  const context = new OfflineAudioContext(1, 1, SAMPLE_RATE);
  const buffer = await context.decodeAudioData(await file.arrayBuffer()).catch(() => {
    throw refusal('which this browser cannot decode');
  });
  return {
    channels: Array.from({ length: buffer.numberOfChannels }, (_, index) => buffer.getChannelData(index)),
    sampleRate: SAMPLE_RATE,
    format: 'Lossy or resampled',
    warnings: [
      `This is ${description}, which the browser decoded at 48 kHz. The figures include what a lossy codec or the resampler added.`,
    ],
  };
}
