/** The first three formants of ten vowels in a low voice, in Hz. */
const VOWELS = [
  [270, 2290, 3010],
  [390, 1990, 2550],
  [530, 1840, 2480],
  [660, 1720, 2410],
  [730, 1090, 2440],
  [570, 840, 2410],
  [440, 1020, 2240],
  [300, 870, 2240],
  [640, 1190, 2390],
  [490, 1350, 1690],
];
const BANDWIDTHS_HZ = [70, 90, 140];

/**
 * Seeded babble: glottal pulses or hiss through three formants, in syllables with pauses. Half of the vowels hold
 * their pitch exactly, as a singer's might, since those come nearest to a telephone key.
 */
export function speech(seconds: number, sampleRate: number, pitchHz: number, seed = 1): Float64Array {
  let state = seed * 7919;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const samples = new Float64Array(Math.round(seconds * sampleRate));
  for (let start = 0; start < samples.length;) {
    const syllable = samples.subarray(start, start + Math.round((0.08 + 0.25 * random()) * sampleRate));
    const isVoiced = random() > 0.15;
    const hz = pitchHz * 2 ** (random() - 0.5);
    const glide = random() < 0.5 ? 0 : 0.3 * (random() - 0.5);
    for (let n = 0, phase = 0, before = 0; n < syllable.length; n++) {
      phase = (phase + (hz * (1 + (glide * n) / syllable.length)) / sampleRate) % 1;
      const flow = phase < 0.6 ? (phase / 0.6) ** 2 * (1 - phase / 0.6) : 0;
      syllable[n] = isVoiced ? flow - before : random() - 0.5;
      before = flow;
    }
    const tract = (pitchHz / 120) ** 0.25 * (0.9 + 0.2 * random());
    VOWELS[Math.floor(random() * VOWELS.length)].forEach((formantHz, index) => {
      const radius = Math.exp((-Math.PI * BANDWIDTHS_HZ[index]) / sampleRate);
      const feedback = 2 * radius * Math.cos((2 * Math.PI * formantHz * tract) / sampleRate);
      for (let n = 2; n < syllable.length; n++) {
        syllable[n] += feedback * syllable[n - 1] - radius ** 2 * syllable[n - 2];
      }
    });
    const gain =
      (0.1 + 0.5 * random()) / syllable.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 1e-9);
    for (let n = 0; n < syllable.length; n++) {
      syllable[n] *= gain * Math.min(1, Math.min(n, syllable.length - n) / (0.015 * sampleRate));
    }
    start += syllable.length + (random() < 0.3 ? Math.round(0.15 * random() * sampleRate) : 0);
  }
  return samples;
}
