import { InputError, quote } from '../../../base/checks.ts';
import type { ByteSource } from '../byte-source.ts';
import {
  type CaptureOptions,
  checkChannelCount,
  ForeignFormat,
  MOST_CHANNELS,
  type OpenCapture,
  OptionNeeded,
} from '../capture.ts';
import type { Column } from './column.ts';
import { type Dialect, findDialect } from './dialect.ts';
import { isClockTime, LONGEST_LINE, printable } from './fields.ts';
import {
  bracketedPart,
  findHeadings,
  findIncrementSeconds,
  isFrequencyHeading,
  isIndexHeading,
  isTimeHeading,
  timeUnitOf,
} from './headings.ts';
import { Lines } from './lines.ts';
import { Rows } from './rows.ts';
import { fitTimeStep, isRising, roundRate } from './time-column.ts';

interface Headed {
  readonly heading: string;
  readonly values: Column;
  readonly isClock: boolean;
}

/** With no rate, `doubt` says why. With one, it says what had to be assumed. */
interface Timing {
  readonly rate?: number;
  readonly doubt?: string;
}

const ONE_ROW = 'Put each sample on a line of its own, with a column for each channel.';
/** An index and a time may come before the channels. */
const MOST_AXES = 2;

function readDialect(source: ByteSource, lines: Lines, { decimal }: CaptureOptions): Dialect {
  const sample = lines.sample();
  // eslint-disable-next-line no-control-regex -- Text has none of these, but for a boot message's noise.
  const binaryLines = sample.filter((line) => /[\0-\x08\x0e-\x19]/.test(line));
  const lengthOf = (some: string[]): number => some.reduce((sum, line) => sum + line.length, 0);
  const isEndless = sample.length === 0 && source.read(source.size >> 1, LONGEST_LINE).includes(0);
  if (isEndless || lengthOf(binaryLines) > 0.7 * lengthOf(sample))
    throw new ForeignFormat('a binary file of an unknown kind');
  const dialect = findDialect(sample, decimal);
  if (!dialect) throw new InputError(`There is no column of numbers in the text. ${ONE_ROW}`);
  const { length } = dialect.places;
  if (length > MOST_CHANNELS + MOST_AXES) {
    throw new InputError(
      `The table has ${length} columns, and the limit is ${MOST_CHANNELS} channels. ${ONE_ROW}`,
    );
  }
  return dialect;
}

/** The columns that count time or rows: those so headed, and those at the left that only rise. */
function findAxes(columns: readonly Headed[]): Headed[] {
  if (columns.length === 1) return [];
  const axes = columns.filter(({ heading, isClock }) => isClock || isTimeHeading(heading));
  for (const column of columns.slice(0, Math.min(MOST_AXES, columns.length - 1))) {
    if (axes.includes(column)) continue;
    if (!isRising(column.values)) break;
    axes.push(column);
  }
  // One that is headed like time but does not rise is a channel, such as “Hold time”, unless it is all there is.
  const rising = axes.filter(({ values }) => isRising(values));
  return rising.length > 0 ? rising : axes.slice(0, 1);
}

function timingOf(axes: readonly Headed[], rows: Rows, dialect: Dialect): Timing {
  const unitOf = ({ heading, isClock }: Headed): number | undefined => (isClock ? 1 : timeUnitOf(heading));
  const isWhole = ({ values }: Headed): boolean =>
    [1, 2, 3, values.length - 1].every((row) => row >= values.length || Number.isInteger(values.at(row)));
  const axis =
    axes.find((one) => !one.isClock && unitOf(one)) ?? axes.find((one) => !isWhole(one)) ?? axes.at(0);
  if (!axis) return { doubt: 'The table has no time column' };
  const { heading, values } = axis;
  if (isFrequencyHeading(heading)) {
    throw new InputError(
      `The column ${quote(heading)} makes this a spectrum. Measuring needs samples in time.`,
    );
  }
  const lineOf = (row: number): number => rows.lineOf(row);
  const { step, doubtShare } = fitTimeStep(values, lineOf, isIndexHeading(heading));
  const name = heading ? `The column ${quote(heading)}` : 'The first column';
  if (step === 0) return { doubt: `${name} does not advance` };
  const unit = unitOf(axis) ?? findIncrementSeconds(rows.preamble, dialect);
  if (unit) return { rate: roundRate(1 / (step * unit), doubtShare) };
  if (isWhole(axis) || bracketedPart(heading)) {
    return { doubt: `${name}, from line ${lineOf(0)} on, counts in no known unit of time, such as “(ms)”` };
  }
  return {
    rate: roundRate(1 / step, doubtShare),
    doubt: `${name} names no unit, and was read as seconds.`,
  };
}

/** A column that was left out may be the time, as in “0.25 ms”, so the question carries the `unread` warnings. */
function askForRate(
  reason: string | undefined,
  preamble: readonly string[],
  unread: readonly string[],
): never {
  const clue = preamble.findLast((line) =>
    /(rate|interval|period|\bfs\b).{0,20}\d/i.test(line.slice(0, 200)),
  );
  const aside = clue ? [`Above the data it says ${quote(printable(clue))}.`] : [];
  throw new OptionNeeded(
    'sampleRate',
    [`${reason}, so its sample rate is not known.`, ...unread, ...aside].join(' '),
  );
}

/** Reads CSV, TSV or plain text: one column of values, or time and channels. */
export function openTable(
  source: ByteSource,
  options: CaptureOptions,
  onProgress?: (share: number) => void,
): OpenCapture {
  const lines = new Lines(source);
  const dialect = readDialect(source, lines, options);
  const rows = new Rows(dialect);
  rows.finish(lines.forEach((line) => rows.take(line), onProgress));
  if (rows.count < 2)
    throw new InputError(
      `The table has ${rows.count ? 'only one row' : 'no whole row'} of numbers. ${ONE_ROW}`,
    );

  const columns = findHeadings(rows.preamble, dialect).map((heading, index) => ({
    heading,
    values: rows.columns[index],
    isClock: isClockTime(rows.firstRow[dialect.places[index]]),
  }));
  const axes = findAxes(columns);
  const channels = columns.filter((column) => !axes.includes(column));
  if (channels.length === 0) throw new InputError('The table has columns of time, and none of values.');
  checkChannelCount(channels.length);

  const unread = dialect.unreadPlaces.map(
    (place) =>
      `Column ${place + 1} was left out, since line ${rows.lineOf(0)} and most others have no plain number in it.`,
  );
  const { rate, doubt } = timingOf(axes, rows, dialect);
  // A rate that is given replaces a guess. One that the table is sure of is kept, to be held against it.
  const sampleRate =
    (doubt ? options.sampleRate : undefined) ?? rate ?? askForRate(doubt, rows.preamble, unread);
  if (!(sampleRate > 0 && sampleRate < Infinity))
    throw new InputError('The time column gives no usable rate.');
  const guess = options.sampleRate === undefined && doubt;
  const kept = channels.map(({ values }) => values);
  return {
    format: 'Table',
    sampleRate,
    channelCount: channels.length,
    frames: rows.count,
    names: channels.map(({ heading }, index) => heading || `Channel ${index + 1}`),
    warnings: [...rows.warnings, ...unread, ...(guess ? [guess] : [])],
    hasFullScale: false,
    fitsFloat32: false,
    read: (channel, start, out) => kept[channel].read(start, out),
  };
}
