// Each of these is small enough for V8 to inline always, so the audio thread can call them without boxing a number.

export const TAU = 2 * Math.PI;

/** Rises from 0 to 1 as `x` does, with zero slope at both ends, so a fade along it does not click. */
export function smoothstep(x: number): number {
  return x * x * (3 - 2 * x);
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}
