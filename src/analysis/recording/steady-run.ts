import { SILENT_SHARE } from './candidates.ts';
import { type FrameRange, lengthOf } from './recording.ts';
import { largestOf, median, medianFiltered, quantile, SlidingRange } from './series.ts';
import { BLIP_BLOCKS, type Track } from './track.ts';

/** Steady is within 0.5 dB and 5 cents, besides what noise adds. A smaller change is measured, as drift. */
const LEVEL_SPREAD_NEPERS = 0.058;
const PITCH_SPREAD_SHARE = 0.003;
const JITTERS = 6;

/** An end this many times as far off as the middle strays is a fade. Drift, even if it curves, stays under it. */
const FADE_STRAYS = 8;
const SETTLED_STRAYS = 2;
/** Among so few, the middle offsets may agree by chance. */
const FEW_BLOCKS = 24;
const MOST_TRIMS = 6;
const EDGE_BLOCKS = 12;

function longestRun(levels: Float64Array, floor: number, limits: [SlidingRange, number][]): FrameRange {
  let best = { start: 0, end: 0 };
  for (let start = 0, block = 0; block < levels.length; block++) {
    for (const [range] of limits) range.add(block);
    if (!(levels[block] > floor)) start = block + 1;
    while (start < block && limits.some(([range, most]) => range.spreadFrom(start) > most)) start++;
    if (block + 1 - start > lengthOf(best)) best = { start, end: block + 1 };
  }
  return best;
}

/**
 * The longest run of blocks in which the tone holds its level and pitch. A click or a skipped sample does not end
 * it, since such a fault is what a measurement should show.
 */
export function findSteadyRun({ levels, offsets, levelJitter, offsetJitter }: Track): FrameRange {
  const smooth = medianFiltered(levels, BLIP_BLOCKS);
  return longestRun(smooth, SILENT_SHARE * largestOf(smooth), [
    [new SlidingRange(smooth.map(Math.log)), LEVEL_SPREAD_NEPERS + JITTERS * levelJitter],
    [new SlidingRange(medianFiltered(offsets, BLIP_BLOCKS)), PITCH_SPREAD_SHARE + JITTERS * offsetJitter],
  ]);
}

/** For a tone that is never steady: the longest run in which it sounds at all. */
export function findSoundingRun({ levels }: Track): FrameRange {
  const smooth = medianFiltered(levels, BLIP_BLOCKS);
  return longestRun(smooth, 0.1 * largestOf(smooth), []);
}

function trimmedBy(values: Float64Array, { start, end }: FrameRange, leastStray: number): FrameRange {
  const quarter = (end - start) >> 2;
  const middle = values.subarray(start + quarter, end - quarter);
  const centre = median(middle);
  const stray = Math.max(
    leastStray,
    quantile(
      middle.map((value) => Math.abs(value - centre)),
      0.9,
    ),
  );
  const isOff = (block: number, strays: number): boolean => Math.abs(values[block] - centre) > strays * stray;
  if (isOff(start, FADE_STRAYS)) while (isOff(start, SETTLED_STRAYS)) start++;
  if (isOff(end - 1, FADE_STRAYS)) while (isOff(end - 1, SETTLED_STRAYS)) end--;
  return { start, end };
}

/** Whether the level runs on to the first of these blocks as smoothly as through the next few. */
function startsSmoothly(levels: Float64Array): boolean {
  const steps = levels.slice(1).map((level, block) => Math.abs(level - levels[block]));
  return steps.length > 3 && largestOf(steps.subarray(0, 2)) <= FADE_STRAYS * median(steps.subarray(2));
}

/**
 * The last thousandth of a fade would still swamp a 16-bit floor, so each end is cut until it is like the middle.
 * Where the tone simply goes on beyond the capture there is no fade, and to cut its drift would flatter it.
 */
export function withoutFades({ levels, offsets }: Track, steady: FrameRange): FrameRange {
  let run = steady;
  for (let trims = 0; trims < MOST_TRIMS; trims++) {
    const byLevel = trimmedBy(levels, run, 1e-12 * levels[run.start]);
    // A block's offset tells of the one before it too, which at the start is outside the run.
    const inner = { ...byLevel, start: byLevel.start + 1 };
    const byPitch = lengthOf(inner) < FEW_BLOCKS ? inner : trimmedBy(offsets, inner, 1e-12);
    const next = { start: byPitch.start - 1, end: byPitch.end };
    if (lengthOf(next) === lengthOf(run)) break;
    run = next;
  }
  const isOpenAtStart = steady.start === 0 && startsSmoothly(levels.subarray(0, EDGE_BLOCKS));
  const isOpenAtEnd = steady.end === levels.length && startsSmoothly(levels.slice(-EDGE_BLOCKS).reverse());
  return { start: isOpenAtStart ? 0 : run.start, end: isOpenAtEnd ? levels.length : run.end };
}
