import { InputError } from '../../../base/checks.ts';
import type { Column } from './column.ts';

/** The time from one row to the next, in the column's unit, and how far off that may be as a share of it. */
export interface TimeStep {
  readonly step: number;
  readonly doubtShare: number;
}

const MOST_DIGITS = 15;
/** Rounding makes long steps in a steady rhythm. Fewer than this share of them are rows that went missing. */
const RARE_SHARE = 0.01;
const SLACK = 1.001;

/** Whether the column counts up as time does, allowing for a fault or two that will be reported. */
export function isRising(column: Column): boolean {
  let rises = 0;
  let falls = 0;
  for (let row = 1; row < column.length && falls <= 3; row++) {
    const step = column.at(row) - column.at(row - 1);
    if (step > 0) rises++;
    else if (step < 0) falls++;
  }
  return falls <= 3 && rises > 20 * falls && rises >= Math.min(5, column.length - 1);
}

const isMultiple = (value: number, unit: number): boolean =>
  Math.abs(value / unit - Math.round(value / unit)) <= 1e-6 + 4 * Number.EPSILON * Math.abs(value / unit);

const decadeOf = (value: number): number => 10 ** Math.floor(Math.log10(Math.abs(value)));

/** How coarsely a stamp was written: to so many decimals, or to so many significant digits. */
function resolutionOf(times: Column, step: number): (time: number) => number {
  const finest = decadeOf(step) / 1000;
  let unit = decadeOf(times.at(times.length - 1) - times.at(0));
  let share = 1;
  for (let row = 0; row < times.length && unit > finest; row++) {
    const time = times.at(row);
    while (unit > finest && !isMultiple(time, unit)) unit /= 10;
  }
  for (let row = 0; row < times.length && share > 10 ** -MOST_DIGITS; row += 1 + (row >> 12)) {
    const time = times.at(row);
    while (time !== 0 && share > 10 ** -MOST_DIGITS && !isMultiple(time, share * decadeOf(time))) share /= 10;
  }
  // Firmware often keeps its time in float32, and prints more digits than that holds.
  const isFloat32 = (time: number): boolean =>
    Math.abs(Math.fround(time) - time) <= Math.max(unit, share * decadeOf(time)) / 2;
  let floatShare = unit < step / 10 ? 2 ** -23 : 0;
  for (let row = times.length - 1; row >= 0 && row > times.length - 100; row--)
    if (!isFloat32(times.at(row))) floatShare = 0;
  return (time) => Math.max(unit, share * decadeOf(time), floatShare * Math.abs(time));
}

/** The first row whose step from the one before is not like the others. */
function findJump(times: Column, meanStep: number, resolution: (time: number) => number): number | undefined {
  const steps = Array.from({ length: Math.min(1001, times.length - 1) }, (_, index) => {
    const row = Math.floor((index * (times.length - 1)) / Math.min(1001, times.length - 1));
    return times.at(row + 1) - times.at(row);
  }).sort((a, b) => a - b);
  const usual = steps[steps.length >> 1];
  let firstOdd: number | undefined;
  let oddCount = 0;
  for (let row = 1; row < times.length; row++) {
    const time = times.at(row);
    const step = time - times.at(row - 1);
    if (step < 0) return row;
    if (Math.abs(step - usual) <= (SLACK * usual) / 2) continue;
    const grain = Math.max(resolution(time), resolution(times.at(row - 1)));
    if (Math.abs(step - usual) > SLACK * grain && step > SLACK * Math.min(grain, meanStep)) return row;
    if (step < usual - SLACK * grain) return row;
    if (grain > SLACK * usual) continue;
    firstOdd ??= row;
    oddCount++;
  }
  return oddCount <= Math.max(1, RARE_SHARE * times.length) ? firstOdd : undefined;
}

/** Fits a line to all the stamps, so that their rounding averages out. Throws if they are not evenly spaced. */
export function fitTimeStep(times: Column, lineOf: (row: number) => number, isCount: boolean): TimeStep {
  const { length } = times;
  const first = times.at(0);
  const middle = (length - 1) / 2;
  let mean = 0;
  let moment = 0;
  for (let row = 0; row < length; row++) {
    mean += (times.at(row) - first) / length;
    moment += (times.at(row) - first) * (row - middle);
  }
  const step = moment / ((length * (length * length - 1)) / 12);
  const isSpread = step > 0 && times.at(length - 1) > first && Number.isFinite(step);
  const resolution = isSpread && !isCount ? resolutionOf(times, step) : () => 0;

  const what = isCount ? 'count' : 'time';
  const jump = findJump(times, step, resolution);
  if (jump !== undefined) {
    const [from, to] = [times.at(jump - 1), times.at(jump)];
    const fault =
      to > from
        ? `jumps from ${from} to ${to}`
        : to < from
          ? `runs back from ${from} to ${to}`
          : `stays at ${to}`;
    throw new InputError(
      `There is a gap in the data at line ${lineOf(jump)}: the ${what} ${fault}. Samples must be evenly spaced, so keep only the rows on one side of it.`,
    );
  }
  if (!isSpread) return { step: 0, doubtShare: 0 };

  let squares = 0;
  let worst = { row: 0, excess: 0 };
  for (let row = 0; row < length; row++) {
    const error = Math.abs(times.at(row) - first - mean - step * (row - middle));
    squares += error * error;
    if (error <= 0.75 * step) continue;
    const excess = error - 0.75 * step - 0.6 * resolution(times.at(row));
    if (excess > worst.excess) worst = { row, excess };
  }
  if (worst.excess > 0) {
    throw new InputError(
      `The samples are not evenly spaced: the ${what} is furthest off at line ${lineOf(worst.row)}. Rows may be missing there, or the rate may change.`,
    );
  }
  return { step, doubtShare: (3 * Math.sqrt(12 * squares)) / (step * length * length) };
}

/** The roundest rate that the stamps allow, so that rounded ones give 44100 and not 44099.98. */
export function roundRate(rate: number, doubtShare: number): number {
  for (let digits = 1; digits <= 6; digits++) {
    const round = Number(rate.toPrecision(digits));
    if (Math.abs(round / rate - 1) <= Math.min(doubtShare, 0.001) + 1e-12) return round;
  }
  return Number(rate.toPrecision(12));
}
