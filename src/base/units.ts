/** An amplitude ratio in decibels. */
export function toDb(ratio: number): number {
  return 20 * Math.log10(ratio);
}

/** A frequency ratio in cents. */
export function toCents(ratio: number): number {
  return 1200 * Math.log2(ratio);
}
