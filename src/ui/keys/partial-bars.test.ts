import { describe, expect, it } from 'vitest';
import { BUILT_IN_PRESETS } from '../../content/presets.ts';
import { INITIAL_PATCH } from '../../engine/patch/patch.ts';
import { barsOf, partialsFromBars } from './partial-bars.ts';

describe('the bars of the partial editor', () => {
  it('show a square as its odd harmonics at 4/πn, with the even ones free', () => {
    const bars = barsOf({ ...INITIAL_PATCH, wave: 'square' });
    expect(bars).toHaveLength(32);
    bars.forEach(({ ratio, level }, index) => {
      expect(ratio).toBe(index + 1);
      expect(level).toBeCloseTo(ratio % 2 ? 4 / (Math.PI * ratio) : 0, 2);
    });
  });

  it.each(BUILT_IN_PRESETS)('stay where they are when $name is rubbed out or filled in', ({ patch }) => {
    const bars = barsOf({ ...INITIAL_PATCH, ...patch });
    for (const level of [0, 0.5]) {
      const drawn = bars.map((bar) => ({ ...bar, level }));
      expect(barsOf({ ...INITIAL_PATCH, wave: 'custom', partials: partialsFromBars(drawn) })).toEqual(drawn);
    }
  });

  it('add nothing to the patch for harmonics that are not drawn', () => {
    expect(partialsFromBars(barsOf(INITIAL_PATCH))).toEqual([{ ratio: 1, level: 1 }]);
  });
});
