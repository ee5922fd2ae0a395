import type { ExportPlan } from '../../export/plan.ts';
import { Observable } from '../../host/observable.ts';
import { exportFile } from '../../host/workers/export-file.ts';
import { describeReport } from './export-text.ts';
import { download } from '../download.ts';

export interface JobState {
  /** From 0 to 1, while it runs. */
  readonly progress?: number;
  readonly text?: string;
  readonly warning?: string;
}

/** Makes and saves one file at a time. */
export class ExportJob {
  readonly state = new Observable<JobState>({});
  private running?: AbortController;

  async save(plan: ExportPlan): Promise<void> {
    const { signal } = (this.running = new AbortController());
    const onProgress = (progress: number): void => this.state.set({ progress });
    onProgress(0);
    try {
      const { file, report } = await exportFile(plan, { signal, onProgress });
      download(file, plan.fileName);
      this.state.set(describeReport(plan, report));
    } catch (error) {
      this.state.set(
        signal.aborted ? { text: 'Cancelled. Nothing was saved.' } : { warning: (error as Error).message },
      );
    }
  }

  cancel(): void {
    this.running?.abort();
  }
}
