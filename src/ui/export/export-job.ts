import type { ExportPlan } from '../../export/plan.ts';
import { Observable } from '../../host/observable.ts';
import { WorkerFailure } from '../../host/workers/worker-client.ts';
import { exportWorker } from '../../host/workers/workers.ts';
import { download } from '../download.ts';
import { describeReport } from './export-text.ts';

const NOT_LOADED = 'The renderer could not be loaded. Check your connection, and try again.';

export interface JobState {
  /** From 0 to 1, while it runs. */
  readonly progress?: number;
  readonly text?: string;
  readonly warning?: string;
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

/** Makes and saves one file at a time. */
export class ExportJob {
  readonly state = new Observable<JobState>({});
  private readonly worker = exportWorker();
  private isCancelled = false;

  async save(plan: ExportPlan): Promise<void> {
    // A Blob of Blobs copies nothing, so the file is only ever held once.
    const blobs: Blob[] = [];
    const onParts = (parts: BlobPart[], progress: number): void => {
      blobs.push(new Blob(parts));
      this.state.set({ progress });
    };
    this.isCancelled = false;
    this.state.set({ progress: 0 });
    try {
      const report = await this.worker.runOnce((renderer, callback) =>
        renderer.render(plan, callback(onParts)),
      );
      const file = new Blob(blobs, { type: `audio/${plan.format.container}` });
      await checkStored(file);
      if (!this.isCancelled) download(file, plan.fileName);
      this.state.set(describeReport(plan, report));
    } catch (error) {
      this.state.set({ warning: error instanceof WorkerFailure ? NOT_LOADED : (error as Error).message });
    }
    if (this.isCancelled) this.state.set({ text: 'Cancelled. Nothing was saved.' });
  }

  cancel(): void {
    this.isCancelled = true;
    this.worker.cancel();
  }
}
