import type uPlot from 'uplot';
import { clamp } from '../../base/math.ts';
import type { Theme } from '../plots/theme.ts';

export interface Axis {
  readonly name: string;
  readonly unit: string;
  readonly isLog?: boolean;
  /** It always shows this much. A linear y axis grows to hold its data. */
  readonly range: readonly [number, number];
  /** Without them, round values are found. */
  readonly ticks?: readonly number[];
  tickText(value: number): string;
  /** For the cursor and the table. */
  valueText(value: number): string;
}

/** Lines differ in dash and weight, since the page has one accent colour. */
export const STROKES = [
  { token: 'accent', width: 2.25, dash: [] },
  { token: 'ink', width: 1.25, dash: [] },
  { token: 'ink', width: 1.5, dash: [7, 4] },
  { token: 'muted', width: 2, dash: [2, 3] },
  { token: 'edge', width: 2, dash: [11, 3, 2, 3] },
] as const;

export interface Line {
  readonly name: string;
  /** An index into `STROKES`. */
  readonly stroke: number;
  /** Null leaves a gap. It may be shorter than the x values. */
  readonly values: readonly (number | null)[];
}

export interface Chart {
  readonly x: Axis;
  readonly y: Axis;
  readonly xValues: readonly number[];
  readonly lines: readonly Line[];
}

export const PLOT_HEIGHT = 210;
const TICK_CHARACTER_WIDTH = 7;

/** A logarithmic axis is drawn as a linear one of logarithms, pinned to its range. */
export function toPlace({ isLog, range }: Axis, value: number): number {
  return isLog ? Math.log10(clamp(value, range[0], range[1])) : value;
}

export function plotData({ x, y, xValues, lines }: Chart): uPlot.AlignedData {
  const placesOf = ({ values }: Line): (number | null)[] =>
    xValues.map((_, index) => {
      const value = values[index] ?? null;
      return value === null ? null : toPlace(y, value);
    });
  return [xValues.map((value) => toPlace(x, value)), ...lines.map(placesOf)];
}

export function plotOptions(
  { x, y, lines }: Chart,
  theme: Theme,
  width: number,
  onCursor: (index: number | undefined) => void,
): uPlot.Options {
  const yRange = (_: uPlot, least: number | null, most: number | null): uPlot.Range.MinMax => {
    const low = Math.min(toPlace(y, y.range[0]), least ?? Infinity);
    const high = Math.max(toPlace(y, y.range[1]), most ?? -Infinity);
    const margin = (high - low) * 0.05;
    return [low - margin, high + margin];
  };
  const yAxisWidth = (_: uPlot, texts: string[] | null): number =>
    8 + TICK_CHARACTER_WIDTH * Math.max(5, ...(texts ?? []).map((text) => text.length));
  const font = `11px ${theme.font}`;
  return {
    width,
    height: PLOT_HEIGHT,
    padding: [6, 16, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { size: 7 } },
    hooks: { setCursor: [({ cursor }) => onCursor(cursor.idx ?? undefined)] },
    scales: {
      x: { time: false, range: () => [toPlace(x, x.range[0]), toPlace(x, x.range[1])] },
      y: { range: yRange },
    },
    axes: [
      {
        ...axisOptions(x, theme),
        font,
        size: 20,
        label: x.unit ? `${x.name}, ${x.unit}` : x.name,
        labelFont: font,
        labelSize: 16,
      },
      { ...axisOptions(y, theme), font, size: yAxisWidth, space: 28 },
    ],
    series: [{}, ...lines.map((line) => seriesOptions(line, theme))],
  };
}

function axisOptions(axis: Axis, theme: Theme): uPlot.Axis {
  const { ticks } = axis;
  return {
    stroke: theme.muted,
    grid: { stroke: theme.grid, width: 1 },
    ticks: { show: false },
    splits: ticks && (() => ticks.map((tick) => toPlace(axis, tick))),
    values: (_, places) => (ticks ?? places).map((value) => axis.tickText(value)),
  };
}

function seriesOptions({ stroke }: Line, theme: Theme): uPlot.Series {
  const { token, width, dash } = STROKES[stroke];
  // A value with a gap on both sides has no line to show it.
  const loneIndices = ({ data }: uPlot, series: number): number[] =>
    [...data[series].keys()].filter((index) => {
      const has = (offset: number): boolean => typeof data[series][index + offset] === 'number';
      return has(0) && !has(-1) && !has(1);
    });
  return {
    stroke: theme[token],
    width,
    dash: dash.map((length) => length * devicePixelRatio),
    pxAlign: false,
    points: { show: false, filter: loneIndices, size: 4, fill: theme[token] },
  };
}
