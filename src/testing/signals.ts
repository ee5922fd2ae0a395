export interface Sine {
  hz: number;
  amplitude?: number;
  phase?: number;
}

export const fromDb = (db: number): number => 10 ** (db / 20);

/** The level of several sines together, given each one's level. */
export const sumDb = (levelsDb: number[]): number =>
  10 * Math.log10(levelsDb.reduce((sum, db) => sum + 10 ** (db / 10), 0));

export function sines(parts: Sine[], length: number, sampleRate: number, offset = 0): Float64Array {
  const samples = new Float64Array(length).fill(offset);
  for (const { hz, amplitude = 1, phase = 0 } of parts) {
    for (let n = 0; n < length; n++) {
      // The remainder keeps the angle small, and is exact for a whole number of hertz.
      samples[n] += amplitude * Math.sin((2 * Math.PI * ((hz * n) % sampleRate)) / sampleRate + phase);
    }
  }
  return samples;
}

/** Adds seeded white Gaussian noise. */
export function withNoise(samples: Float64Array, rms: number, seed = 1): Float64Array {
  let state = seed;
  const uniform = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return samples.map(
    (sample) => sample + rms * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  );
}
