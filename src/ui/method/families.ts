import type { Patch } from '../../engine/patch/patch.ts';
import { kindOf } from '../../oscillators/arithmetic.ts';
import { algorithmsOnOffer, findMethod, type Method } from '../../oscillators/list.ts';

const HEADINGS: Record<Method['family'], string> = {
  recurrence: 'Recurrences',
  evaluated: 'Evaluated',
  resonator: 'Others',
  bank: 'Others',
  own: 'Others',
};

/** The methods in order, under the pickers' headings. */
export function familiesFor(patch: Patch): (readonly [heading: string, methods: readonly Method[]])[] {
  const methods = algorithmsOnOffer(patch)
    .map(findMethod)
    .map((method) =>
      kindOf(patch.arithmetic) === 'q' && method.callsLibrary
        ? { ...method, name: `${method.name}, best case` }
        : method,
    );
  const headings = new Set(methods.map(({ family }) => HEADINGS[family]));
  return [...headings].map((heading) => [
    // In a fixed word they round only their result.
    heading === HEADINGS.evaluated && kindOf(patch.arithmetic) === 'fixed'
      ? `${heading}, best case`
      : heading,
    methods.filter(({ family }) => HEADINGS[family] === heading),
  ]);
}
