import fc from 'fast-check';

const STEPS = 1_000_003;

/** Evenly spread. `fc.double` spreads over bit patterns, so nearly all of its values lie close to zero. */
export const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: 0, max: STEPS }).map((step) => min + ((max - min) * step) / STEPS);

export const anyPhase = between(-Math.PI, Math.PI);
