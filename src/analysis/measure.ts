import { ROUNDING_POWER } from './fit/fitter.ts';
import { isHarmonic } from './fit/harmonics.ts';
import { powerOf, totalPower } from './fit/power.ts';
import { foldedFrequency } from './fit/sinusoid.ts';
import { decompose } from './fit/spurs.ts';
import { findTone } from './fit/tone.ts';
import type { Samples } from './samples.ts';

export interface Measurement {
  /** Hz. */
  frequency: number;
  /** The tone's peak, in the units of the samples. */
  amplitude: number;
  /** Harmonics 2 to 10 over the tone. */
  thdDb: number;
  /** The tone over everything else but DC. */
  sinadDb: number;
  /** The tone over the strongest other line, harmonic or not. */
  sfdrDb: number;
}

const LEAST_CYCLES = 10;

/**
 * Measures the strongest sine in a signal of ten cycles or more, by a least-squares fit in float64.
 *
 * A harmonic past Nyquist counts in THD at the frequency to which it folds, since that is where a digital
 * oscillator puts it. One that folds onto the tone or onto DC cannot be told from them, and is not counted.
 * A drift in level or pitch counts against SINAD and SFDR. A spur within half a cycle per record of the tone
 * looks like drift, and reads low. No ratio reads beyond 300 dB.
 *
 * @throws InputError for silence, a constant, a sample that is not finite, or too short a signal.
 */
export function measure(samples: Samples, sampleRate: number): Measurement {
  const found = findTone(samples, sampleRate, LEAST_CYCLES);
  const { length } = samples;
  const { sinusoids, plainPower, leftoverLinePower } = decompose(found);
  const [tone, ...others] = sinusoids;

  const amplitude = Math.hypot(tone.cos, tone.sin);
  const toneOverDb = (power: number): number =>
    -10 * Math.log10(Math.max(power / (amplitude ** 2 / 2), ROUNDING_POWER));
  const harmonics = others.filter((other) => isHarmonic(other, tone, length));
  const spurPowers = others.map((other) => powerOf(other, length));
  return {
    frequency: foldedFrequency(tone) * sampleRate,
    amplitude: amplitude * found.scale,
    thdDb: -toneOverDb(totalPower(harmonics, length)),
    sinadDb: toneOverDb(totalPower(others, length) + plainPower),
    sfdrDb: toneOverDb(Math.max(...spurPowers, Math.min(leftoverLinePower, plainPower))),
  };
}
