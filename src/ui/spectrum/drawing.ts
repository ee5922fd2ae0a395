import { findPeak } from '../../analysis/spectrum/find-peak.ts';
import { clamp } from '../../base/math.ts';
import { hairline, type Surface } from '../plots/surface.ts';
import { FLOOR_DB, type SpectrumAxes } from './axes.ts';
import type { Trace } from './traces.ts';

export interface Line {
  readonly hz: number;
  readonly levelDb: number;
}

const HIGHEST_MARKED_HARMONIC = 10;
/** A harmonic is marked if it stands this far over the spectrum either side of its lobe. */
const PROMINENCE_DB = 10;
const LOBE_BINS = 8;

/** The strongest line between two frequencies, at its true level. */
export function strongestLine({ binsDb, binHz, window }: Trace, fromHz = 0, toHz = Infinity): Line {
  const { bin, levelDb } = findPeak(binsDb, window, Math.round(fromHz / binHz), Math.round(toHz / binHz));
  return { hz: bin * binHz, levelDb };
}

/** Where many bins share a pixel it takes their maximum, or spurs would vanish. */
function outline({ binsDb, binHz }: Trace, axes: SpectrumAxes): Path2D {
  const path = new Path2D();
  let bin = Math.max(Math.floor(axes.hzOf(axes.left) / binHz), 1);
  const endBin = Math.min(Math.ceil(axes.hzOf(axes.right) / binHz) + 2, binsDb.length);
  const floorY = axes.yOf(FLOOR_DB);
  path.moveTo(axes.left - 3, floorY);
  path.lineTo(Math.min(axes.left - 3, axes.xOf(bin * binHz)), axes.yOf(binsDb[bin]));
  while (bin < endBin) {
    const x = axes.xOf(bin * binHz);
    const end = clamp(Math.round(axes.hzOf(x + 1) / binHz), bin + 1, endBin);
    let strongest = bin;
    for (; bin < end; bin++) if (binsDb[bin] > binsDb[strongest]) strongest = bin;
    path.lineTo(axes.xOf(strongest * binHz), axes.yOf(binsDb[strongest]));
  }
  const endX = Math.max(axes.right + 3, axes.xOf(endBin * binHz));
  path.lineTo(endX, axes.yOf(binsDb[endBin - 1]));
  path.lineTo(endX, floorY);
  return path;
}

export function drawTrace(
  { context }: Surface,
  axes: SpectrumAxes,
  trace: Trace,
  look: { colour: string; opacity: number; fill: number },
): void {
  const path = outline(trace, axes);
  context.save();
  context.beginPath();
  const top = axes.zoom.y.from > 0 ? axes.top : 0;
  context.rect(axes.left, top, axes.right - axes.left, axes.bottom - top);
  context.clip();
  context.fillStyle = context.strokeStyle = look.colour;
  context.globalAlpha = look.fill;
  if (look.fill > 0) context.fill(path);
  context.globalAlpha = look.opacity;
  context.lineJoin = 'bevel';
  context.lineWidth = 1;
  context.stroke(path);
  context.restore();
}

export function drawMarker({ context, theme }: Surface, axes: SpectrumAxes, { hz, levelDb }: Line): void {
  const [x, y] = [axes.xOf(hz), axes.yOf(levelDb)];
  if (!axes.holds(x, y)) return;
  context.beginPath();
  context.arc(x, y, 3.5, 0, 2 * Math.PI);
  context.fillStyle = theme.panel;
  context.strokeStyle = theme.ink;
  context.lineWidth = 1;
  context.fill();
  context.stroke();
}

export function drawCursor(surface: Surface, axes: SpectrumAxes, line: Line): void {
  surface.context.fillStyle = surface.theme.edge;
  hairline(surface, Math.max(axes.xOf(line.hz), axes.left), axes.top, 0, axes.bottom - axes.top);
}

/** Numbers each harmonic of the fundamental that stands out. */
export function drawHarmonics(
  { context, theme }: Surface,
  axes: SpectrumAxes,
  trace: Trace,
  fundamentalHz: number,
): void {
  const { binsDb, binHz } = trace;
  let lastX = axes.xOf(fundamentalHz);
  context.fillStyle = theme.muted;
  // A halo keeps a number legible over a crowded trace.
  context.strokeStyle = theme.panel;
  context.lineJoin = 'round';
  context.lineWidth = 3;
  context.textAlign = 'center';
  context.textBaseline = 'bottom';
  for (let harmonic = 2; harmonic <= HIGHEST_MARKED_HARMONIC; harmonic++) {
    const hz = harmonic * fundamentalHz;
    if (hz >= axes.nyquistHz) return;
    const { levelDb } = strongestLine(trace, hz - binHz, hz + binHz);
    const bin = Math.round(hz / binHz);
    const aroundDb = Math.max(
      binsDb[bin - LOBE_BINS] ?? FLOOR_DB,
      binsDb[bin + LOBE_BINS] ?? FLOOR_DB,
      FLOOR_DB,
    );
    const x = axes.xOf(hz);
    if (levelDb < aroundDb + PROMINENCE_DB || x - lastX < 14 || !axes.holds(x, axes.yOf(levelDb))) continue;
    context.strokeText(`${harmonic}×`, x, axes.yOf(levelDb) - 4);
    context.fillText(`${harmonic}×`, x, axes.yOf(levelDb) - 4);
    lastX = x;
  }
}
