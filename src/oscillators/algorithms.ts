import type { Family } from './method.ts';
import { type BuiltInId, SOURCES } from './methods/index.ts';

export interface Algorithm {
  readonly id: BuiltInId;
  readonly name: string;
  readonly family: Family;
  /** Its text, which plays the same as the algorithm 'own'. `vector` has none. */
  readonly program?: string;
}

/** Every built-in way to make a sine. */
export const algorithms: readonly Algorithm[] = SOURCES.map(({ id, name, family, program }) => ({
  id,
  name,
  family,
  ...(program && { program }),
}));

export function programOf(id: string): string | undefined {
  return algorithms.find((algorithm) => algorithm.id === id)?.program;
}
