import type { Samples } from '../analysis/samples.ts';
import { DtmfDetector } from './detector.ts';

/**
 * The telephone keys dialled in a signal, from `0123456789*#ABCD`.
 *
 * It takes tones and gaps of 40 ms, 1.5% off pitch, with 4 dB of twist either way and noise 15 dB down,
 * from −50 dBFS up. It rejects a tone that is 3.5% off. It hears through hum, a dial tone, sound above the
 * telephone's band and 8 dB of twist, and neither a 20 ms dropout nor an echo doubles a key.
 *
 * @throws InputError for a sample that is not finite, or a sample rate under 4 kHz.
 */
export function decodeDtmf(samples: Samples, sampleRate: number): string {
  const detector = new DtmfDetector(sampleRate);
  return detector.push(samples) + detector.flush();
}
