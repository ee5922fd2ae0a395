import type { ExportPlan } from '../../export/plan.ts';
import { renderFile } from '../../export/render-file.ts';
import type { ExportReply } from './export-file.ts';

const REPLY_GAP_MS = 100;

self.onmessage = ({ data: plan }: MessageEvent<ExportPlan>) => {
  let parts: Uint8Array<ArrayBuffer>[] = [];
  let lastReplyMs = performance.now();
  const reply = (news: Omit<ExportReply, 'parts'>): void => {
    self.postMessage({ ...news, parts }, { transfer: parts.map(({ buffer }) => buffer) });
    parts = [];
    lastReplyMs = performance.now();
  };

  try {
    const report = renderFile(plan, (bytes, progress) => {
      parts.push(bytes);
      if (performance.now() - lastReplyMs > REPLY_GAP_MS) reply({ progress });
    });
    reply({ progress: 1, report });
  } catch (error) {
    reply({ progress: 1, error: (error as Error).message });
  }
};
