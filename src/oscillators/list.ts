import type { Description } from '../compiler/describe/describe.ts';
import type { Family, MethodSource, Remarks } from './method.ts';
import { type BuiltInId, SOURCES } from './methods/index.ts';
import descriptions from './methods/index.ts?descriptions';
import { type AlgorithmId, findTraits } from './traits.ts';

export type { AlgorithmId, BuiltInId };

export interface Algorithm {
  readonly id: BuiltInId;
  readonly name: string;
  readonly family: Family;
  /** Its text, which plays the same as the algorithm 'own'. `vector` has none. */
  readonly program?: string;
}

export type About = Remarks & Description;

export interface Method<Id extends AlgorithmId = AlgorithmId> extends Pick<MethodSource, 'name' | 'program' | 'maxOmega'> {
  readonly id: Id;
  readonly family: Family | 'own';
  readonly about: About;
}

export const METHODS: readonly Method<BuiltInId>[] = SOURCES.map((source) => ({
  ...source,
  about: { ...source.about, ...(source.description ?? descriptions[source.id]) },
}));
export const ALGORITHM_IDS: readonly BuiltInId[] = SOURCES.map(({ id }) => id);

/** Every built-in way to make a sine. */
export const algorithms: readonly Algorithm[] = SOURCES.map(({ id, name, family, program }) => ({ id, name, family, ...(program && { program }) }));

/** Its equation and its operations come from `describeProgram`, once there is a text. */
const OWN: Method = {
  id: 'own',
  name: 'Your own',
  family: 'own',
  about: {
    equation: [],
    operations: { multiplies: 0, adds: 0, isComplete: false },
    strengths: 'It is compiled as the built-in methods are, so every figure compares fairly.',
    faults: 'A new pitch swaps its coefficients and leaves its states alone, as your code would.',
    listenFor: 'Shorten the word, drag the pitch, or listen to its error alone.',
  },
};

export function findMethod(id: unknown): Method {
  const known = findTraits(id).id;
  return METHODS.find((method) => method.id === known) ?? OWN;
}
