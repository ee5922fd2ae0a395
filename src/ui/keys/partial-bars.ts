import { builtInWave } from '../../engine/additive/built-in-waves.ts';
import type { SinePartial } from '../../engine/patch/partials.ts';
import type { Patch } from '../../engine/patch/patch.ts';

/** Each of these harmonics has a bar to draw on, whether or not it sounds. */
const OFFERED_HARMONICS = 32;

function partialsOf({ wave, partials, harmonics }: Patch): readonly SinePartial[] {
  if (wave === 'custom') return partials;
  // A swarm has no shape to draw on, so drawing starts again from one sine.
  const { ratio, level } = builtInWave(wave === 'swarm' ? 'sine' : wave);
  return Array.from(ratio.subarray(0, Math.min(harmonics, OFFERED_HARMONICS)), (_, index) => ({
    ratio: ratio[index],
    level: Number(level[index].toPrecision(3)),
  })).filter((partial) => partial.ratio <= OFFERED_HARMONICS);
}

/** The patch's partials from the lowest up, with a silent one at each harmonic that has none near it. */
export function barsOf(patch: Patch): SinePartial[] {
  const partials = partialsOf(patch);
  const isTaken = (harmonic: number): boolean =>
    partials.some(({ ratio }) => Math.abs(ratio - harmonic) < 0.5);
  const free = Array.from({ length: OFFERED_HARMONICS }, (_, index) => index + 1).filter((n) => !isTaken(n));
  return [...partials, ...free.map((ratio) => ({ ratio, level: 0 }))].sort((a, b) => a.ratio - b.ratio);
}

/** Leaves out only the silent bars that `barsOf` will put back, so that none moves under the hand that draws. */
export function partialsFromBars(bars: readonly SinePartial[]): SinePartial[] {
  const isPutBack = ({ ratio, level, decay }: SinePartial, index: number): boolean =>
    level === 0 &&
    decay === undefined &&
    Number.isInteger(ratio) &&
    ratio <= OFFERED_HARMONICS &&
    [bars[index - 1], bars[index + 1]].every((next) => !next || Math.abs(next.ratio - ratio) >= 0.5);
  return bars.filter((bar, index) => !isPutBack(bar, index));
}
