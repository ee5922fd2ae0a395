import type { Operations } from '../../compiler/describe/operations.ts';
import type { AlgorithmId } from '../../oscillators/list.ts';

/** Nanoseconds for one sample of one partial, among BANK_PARTIALS. */
export type Costs = Readonly<Partial<Record<AlgorithmId, number>>>;

export const BANK_PARTIALS = 512;

/** Multiplies plus adds a sample. Undefined if there is no fixed count, as with a library sine. */
export function operationCount({ multiplies, adds, isComplete }: Operations): number | undefined {
  return isComplete ? multiplies + adds : undefined;
}
