import { type Algorithm, algorithms } from '../../oscillators/list.ts';
import type { Family } from '../../oscillators/method.ts';

const HEADINGS: Record<Family, string> = {
  recurrence: 'Recurrences',
  evaluated: 'Evaluated',
  resonator: 'Others',
  bank: 'Others',
};

/** The methods in order, under the pickers' headings. */
export const FAMILIES: readonly (readonly [heading: string, methods: readonly Algorithm[]])[] = [
  ...new Set(algorithms.map(({ family }) => HEADINGS[family])),
].map((heading) => [heading, algorithms.filter(({ family }) => HEADINGS[family] === heading)]);
