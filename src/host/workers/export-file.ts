import type { ExportPlan } from '../../export/plan.ts';
import type { ExportReport } from '../../export/render-file.ts';

export interface ExportReply {
  /** The next bytes of the file. */
  readonly parts: Uint8Array<ArrayBuffer>[];
  readonly progress: number;
  /** The last reply has one of these two. */
  readonly report?: ExportReport;
  readonly error?: string;
}

export interface ExportOptions {
  readonly signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(progress: number): void;
}

/** Renders a file in a Worker of its own. It rejects with a message that is fit to show, or on abort. */
export async function exportFile(
  plan: ExportPlan,
  { signal, onProgress }: ExportOptions,
): Promise<{ file: Blob; report: ExportReport }> {
  const worker = new Worker(new URL('./export.worker.ts', import.meta.url), { type: 'module' });
  // A Blob of Blobs copies nothing, so the file is only ever held once.
  const blobs: Blob[] = [];
  const report = await new Promise<ExportReport>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = () =>
      reject(new Error('The renderer could not be loaded. Check your connection, and try again.'));
    worker.onmessage = ({ data }: MessageEvent<ExportReply>) => {
      if (data.error !== undefined) return reject(new Error(data.error));
      blobs.push(new Blob(data.parts));
      onProgress(data.progress);
      if (data.report) resolve(data.report);
    };
    worker.postMessage(plan);
  }).finally(() => {
    worker.onmessage = null;
    worker.terminate();
  });

  const file = new Blob(blobs, { type: `audio/${plan.format.container}` });
  await checkStored(file);
  signal.throwIfAborted();
  return { file, report };
}

/** A browser that has no room for a Blob says so only when the Blob is read. */
async function checkStored(file: Blob): Promise<void> {
  try {
    await file.slice(-1).arrayBuffer();
  } catch (cause) {
    throw new Error('The browser has no room for a file this big. Shorten it, or free some disk space.', {
      cause,
    });
  }
}
