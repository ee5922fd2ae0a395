export interface Phasor {
  /** A sine of amplitude a at this frequency gives about a·N/2. */
  readonly magnitude: number;
  /** Radians: the phase of the matching cosine at the last sample. */
  readonly phase: number;
}

/**
 * One term of a Fourier transform, at any frequency, for one multiply a sample: the direct-form oscillator
 * u′ = 2cos(ω)·u − v, with the signal fed into it.
 */
export function goertzel(samples: Float64Array, frequencyHz: number, sampleRate: number): Phasor {
  const omega = (2 * Math.PI * frequencyHz) / sampleRate;
  const cos = Math.cos(omega);
  const coefficient = 2 * cos;
  let u = 0;
  let v = 0;
  for (let n = 0; n < samples.length; n++) {
    const next = samples[n] - v + coefficient * u;
    v = u;
    u = next;
  }
  const real = u - cos * v;
  const imaginary = Math.sin(omega) * v;
  return { magnitude: Math.hypot(real, imaginary), phase: Math.atan2(imaginary, real) };
}
