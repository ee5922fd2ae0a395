import { foldedFrequency, subtract, type Sinusoid } from './sinusoid.ts';

const AT_NYQUIST_BINS = 0.1;

/**
 * Half the squared amplitude. At Nyquist the samples do not reveal the amplitude, so there it is their mean
 * square.
 */
export function powerOf(sinusoid: Sinusoid, length: number): number {
  if ((0.5 - foldedFrequency(sinusoid)) * length > AT_NYQUIST_BINS) {
    return (sinusoid.cos ** 2 + sinusoid.sin ** 2) / 2;
  }
  const alone = new Float64Array(length);
  subtract(alone, sinusoid);
  return alone.reduce((sum, sample) => sum + sample * sample, 0) / length;
}

export function totalPower(sinusoids: readonly Sinusoid[], length: number): number {
  return sinusoids.reduce((sum, sinusoid) => sum + powerOf(sinusoid, length), 0);
}
