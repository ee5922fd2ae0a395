import { TAU } from '../base/math.ts';

/**
 * One cycle in `size` entries, then the first again for interpolation to read. A rotation fills it with no sine
 * call per entry, and ends less than 1e-13 from the true values.
 */
export function sineTable(size: number): Float64Array {
  const table = new Float64Array(size + 1);
  const c = Math.cos(TAU / size);
  const s = Math.sin(TAU / size);
  let [u, v] = [1, 0];
  for (let index = 0; index < size; index++) {
    table[index] = v;
    [u, v] = [c * u - s * v, s * u + c * v];
  }
  return table;
}
