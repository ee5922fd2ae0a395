import { expose, transfer } from 'comlink';
import type { ExportPlan } from '../../export/plan.ts';
import { type ExportReport, renderFile } from '../../export/render-file.ts';

type Parts = Uint8Array<ArrayBuffer>[];

const SEND_GAP_MS = 100;

const api = {
  /** Hands over the file's bytes in order, with the progress from 0 to 1. */
  async render(
    plan: ExportPlan,
    onParts: (parts: Parts, progress: number) => unknown,
  ): Promise<ExportReport> {
    const parts: Parts = [];
    let sentAtMs = 0;
    const send = (progress: number): unknown => {
      sentAtMs = performance.now();
      const buffers = parts.map(({ buffer }) => buffer);
      return onParts(transfer(parts.splice(0), buffers), progress);
    };
    // Rendering never yields, and the channel to the page may need one turn of the event loop to open.
    await send(0);
    const report = renderFile(plan, (bytes, progress) => {
      parts.push(bytes);
      if (performance.now() - sentAtMs > SEND_GAP_MS) send(progress);
    });
    await send(1);
    return report;
  },
};

export type ExportApi = typeof api;
expose(api);
