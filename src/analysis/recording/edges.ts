import { InputError } from '../../base/checks.ts';
import { subtract } from '../fit/sinusoid.ts';
import { decompose } from '../fit/spurs.ts';
import { findTone } from '../fit/tone.ts';
import { wanderOver } from './drift.ts';
import { type Channel, type FrameRange, lengthOf } from './recording.ts';
import { framesOf, type Track } from './track.ts';

/** Over what the fit counts as a short record, which it would search far more slowly. */
const LEAST_REFERENCE_FRAMES = 4100;
const REFERENCE_HOPS = 4;
/** At least from the middle of the outermost block, past its end and the part of a hop that no block covers. */
const REACH_HOPS = 2;
/** A sample is no part of the tone if it is this many times as far off as any in the reference. */
const MOST_ERRORS = 2;
/** Nor is a stretch with this many times the reference's error in power. */
const MOST_POWERS = 1.5;
const MOST_MARGIN_SHARE = 0.01;

/** How many frames beyond one end of `reference` still follow the sines that were fitted to it, within `wander`. */
function countFollowers(
  channel: Channel,
  reference: FrameRange,
  outward: number,
  frequency: number,
  wander: number,
): number {
  const reach = Math.abs(outward);
  const length = lengthOf(reference);
  // A fit counts from the middle of its record, so the room for the followers is on both sides.
  const errors = new Float64Array(length + 2 * reach);
  const first = outward < 0 ? 0 : reach;
  channel.read(reference.start - reach + first, errors.subarray(first, first + length + reach));
  const found = findTone(errors.subarray(reach, reach + length), 1, 2, () => ({ frequency, power: 1 }));
  const { offset, sinusoids } = decompose(found);
  for (let n = 0; n < errors.length; n++) errors[n] = (errors[n] - found.centre) / found.scale - offset;
  for (const sinusoid of sinusoids) subtract(errors, sinusoid);

  let worst = Math.max(1e-12, MOST_ERRORS * wander);
  let power = worst ** 2;
  for (let n = reach; n < reach + length; n++) {
    worst = Math.max(worst, Math.abs(errors[n]));
    power += errors[n] ** 2 / length;
  }
  // A cumulative sum finds the start of a fade that is too gentle for any one sample to show.
  let credit = 0;
  let best = { count: 0, credit };
  for (let count = 0; count < reach; count++) {
    const error = errors[outward < 0 ? reach - 1 - count : reach + length + count];
    if (Math.abs(error) > MOST_ERRORS * worst) return best.count;
    credit += MOST_POWERS * power - error ** 2;
    if (credit >= best.credit) best = { count: count + 1, credit };
  }
  const slack = (MOST_ERRORS * worst) ** 2 + power / frequency;
  return credit > best.credit - slack ? reach : best.count;
}

/** The frames of a run of blocks, with each end moved to the sample at which the tone ends. */
export function withExactEdges(
  channel: Channel,
  track: Track,
  run: FrameRange,
  limits: FrameRange,
): FrameRange {
  const { hop, frequency } = track;
  const span = framesOf(track, run);
  // At the capture's own ends, an error no greater than the tone's drift is only more of that drift.
  const wander = wanderOver(track, { start: run.start + 2, end: run.end - 2 });
  // The window weighs the outer half of a block so little that it may hold silence.
  const inset = lengthOf(span) > 4 * hop ? hop : hop >> 1;
  const inner = { start: span.start + inset, end: span.end - inset };
  const length = Math.min(lengthOf(inner), Math.max(LEAST_REFERENCE_FRAMES, REFERENCE_HOPS * hop));
  // Near a zero crossing, silence passes for the tone.
  const margin = Math.ceil(Math.min(1 / frequency, MOST_MARGIN_SHARE * lengthOf(span)));
  const gain = (reference: FrameRange, side: number, room: number): number => {
    const reach = Math.min(room, Math.max(REACH_HOPS * hop, length));
    const count = countFollowers(
      channel,
      reference,
      side * reach,
      frequency,
      room < inset + hop ? wander : 0,
    );
    if (count === room) return count;
    // If it found no end, noise is hiding it.
    return count === reach ? 0 : count - margin;
  };
  try {
    return {
      start:
        inner.start - gain({ start: inner.start, end: inner.start + length }, -1, inner.start - limits.start),
      end: inner.end + gain({ start: inner.end - length, end: inner.end }, 1, limits.end - inner.end),
    };
  } catch (error) {
    if (error instanceof InputError) return span;
    throw error;
  }
}
