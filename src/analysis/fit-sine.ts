import { highestUnfolded, withHarmonics } from './fit/harmonics.ts';
import { angleAt, foldedFrequency } from './fit/sinusoid.ts';
import { findTone } from './fit/tone.ts';
import type { Samples } from './samples.ts';

/** Sample n is close to offset + amplitude·sin(2π·frequency·n/sampleRate + phase). */
export interface SineFit {
  /** Hz. */
  frequency: number;
  amplitude: number;
  /** Radians, from −π to π. */
  phase: number;
  offset: number;
}

const LEAST_CYCLES = 2;
/** With more cycles than this, harmonics are too many bins away to bias the fit of the tone. */
const FEW_CYCLES = 20;

/** The strongest sine in two cycles or more. It is much quicker than `measure`, and throws as that does. */
export function fitSine(samples: Samples, sampleRate: number): SineFit {
  const { centre, scale, fitter, fit } = findTone(samples, sampleRate, LEAST_CYCLES);
  const { length } = samples;
  const [first] = fit.sinusoids;
  const hasFewCycles = foldedFrequency(first) * length < FEW_CYCLES;
  const { offset, sinusoids } = hasFewCycles
    ? fitter.refine(withHarmonics(fit, length, highestUnfolded(first)))
    : fit;

  const [tone] = sinusoids;
  const angle = angleAt(tone, -(length - 1) / 2) + Math.atan2(tone.cos, tone.sin);
  // A fit that has strayed past Nyquist or DC is the mirror image, whose phase runs backwards.
  const direction = Math.sign(Math.sin(angleAt(tone, 1))) || 1;
  return {
    frequency: foldedFrequency(tone) * sampleRate,
    amplitude: Math.hypot(tone.cos, tone.sin) * scale,
    phase: Math.atan2(Math.sin(angle), direction * Math.cos(angle)),
    offset: centre + offset * scale,
  };
}
