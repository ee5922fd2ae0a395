import { KNOBS, type KnobValues } from '../../oscillators/knobs.ts';
import { type AlgorithmId, findMethod } from '../../oscillators/list.ts';

/** A method, with a value for its knob. */
export type Setting = { readonly algorithm: AlgorithmId } & Partial<KnobValues>;

/** One for each value of the method's knob that the page offers, smallest first. */
export function settingsOf(algorithm: AlgorithmId): Setting[] {
  const field = findMethod(algorithm).knob?.field;
  return field ? KNOBS[field].offered.map((value) => ({ algorithm, [field]: value })) : [{ algorithm }];
}
