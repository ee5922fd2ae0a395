import { SPECTRUM_FLOOR_DB } from '../../analysis/spectrum/spectrum.ts';
import { encodeCsv } from '../../formats/csv.ts';
import { download } from '../download.ts';
import type { Theme } from '../plots/theme.ts';
import type { SpectrumTraces } from './traces.ts';

const TITLE_PIXELS = 30;

/** The plot as it stands, on the panel's colour and under a line that says what it shows. */
export function savePng(plot: HTMLCanvasElement, title: string, theme: Theme, name: string): void {
  const density = plot.width / plot.clientWidth;
  const image = Object.assign(document.createElement('canvas'), {
    width: plot.width,
    height: plot.height + Math.round(TITLE_PIXELS * density),
  });
  const context = image.getContext('2d');
  if (!context) return;
  context.fillStyle = theme.panel;
  context.fillRect(0, 0, image.width, image.height);
  context.drawImage(plot, 0, image.height - plot.height);
  context.scale(density, density);
  context.fillStyle = theme.ink;
  context.font = `12px ${theme.font}`;
  context.fillText(title, 14, 20, plot.clientWidth - 28);
  image.toBlob((file) => file && download(file, `${name}.png`));
}

/** Every bin of the trace, whatever the zoom, with the held peaks beside it if there are any. */
export function saveCsv({ live, held }: SpectrumTraces, name: string): void {
  const columns = Object.entries({ level_dbfs: live, peak_dbfs: held }).flatMap(([heading, trace]) =>
    trace ? [{ heading, trace }] : [],
  );
  if (columns.length === 0) return;
  const { binsDb, binHz } = columns[0].trace;
  const rows = Array.from(binsDb, (_, bin) => [
    bin * binHz,
    ...columns.map(({ trace }) => Math.max(trace.binsDb[bin], SPECTRUM_FLOOR_DB).toFixed(2)),
  ]);
  const text = encodeCsv([['frequency_hz', ...columns.map(({ heading }) => heading)], ...rows]);
  download(new Blob([text], { type: 'text/csv' }), `${name}.csv`);
}
