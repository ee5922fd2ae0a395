// A batch arrives as columns of cells. Any type narrower than float64 is packed, in place, into the first half of
// each group's four cells, and a state is unpacked again at the end.

import type { Type } from '../tree.ts';
import { BATCH_PARTIALS, CELLS_BATCH, SHORT_WORD_UNITS } from '../workspace.ts';
import { fromCells, shuffle } from './lane-values.ts';

export interface Column {
  readonly index: number;
  readonly type: Type;
  /** Its cells hold fixed-point words, and its lanes hold them as integers. */
  readonly isWord?: boolean;
}

export const vectorAt = ({ index }: Column, half: number): string =>
  `offset=${8 * (CELLS_BATCH + index * BATCH_PARTIALS) + 16 * half} (local.get $group)`;
export const loaded = (column: Column, half: number): string => `(v128.load ${vectorAt(column, half)})`;
const times = (vector: string, factor: number): string =>
  `(f64x2.mul ${vector} (f64x2.splat (f64.const ${factor})))`;

function stored(column: Column, vectors: readonly string[]): string {
  return vectors.map((vector, half) => `(v128.store ${vectorAt(column, half)} ${vector})`).join(' ');
}

export function packed(column: Column): string {
  const halves = [loaded(column, 0), loaded(column, 1)];
  if (!column.isWord) return stored(column, fromCells(halves, column.type));
  const [low, high] = halves.map((pair) => `(i32x4.trunc_sat_f64x2_s_zero ${times(pair, SHORT_WORD_UNITS)})`);
  return stored(column, [shuffle([0, 1, 4, 5], low, high)]);
}

export function unpacked(column: Column): string {
  const vector = '(local.get $packed)';
  const pairs = [vector, shuffle([2, 3, 2, 3], vector, vector)];
  let halves = ['low', 'high'].map((half) => `(i64x2.extend_${half}_i32x4_u ${vector})`);
  if (column.type === 'f32') halves = pairs.map((pair) => `(f64x2.promote_low_f32x4 ${pair})`);
  if (column.isWord)
    halves = pairs.map((pair) => times(`(f64x2.convert_low_i32x4_s ${pair})`, 1 / SHORT_WORD_UNITS));
  return `(local.set $packed ${loaded(column, 0)}) ${stored(column, halves)}`;
}

/** Gains for samples that are integers. */
export function scaledForWords(gains: Column): string {
  return stored(
    gains,
    [0, 1].map((half) => times(loaded(gains, half), 1 / SHORT_WORD_UNITS)),
  );
}
