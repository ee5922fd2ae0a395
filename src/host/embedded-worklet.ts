import workletSource from '../../worklets/processor.ts?script';
import { reject } from '../base/checks.ts';
import { loadWorklet, type WorkletHost } from './worklet-loader.ts';

const ADVICE =
  'If a Content-Security-Policy forbids blob: scripts, serve sinewright/worklet.js and pass workletUrl.';

let blobUrl: string | undefined;

export function checkWorkletUrl(value: unknown): string | undefined {
  if (value === undefined || typeof value === 'string') return value;
  return value instanceof URL ? value.href : reject('workletUrl', 'a string or a URL', value);
}

/** Loads the copy of the processor that the library carries, so that its user has no file to serve. */
export function loadEmbeddedWorklet(context: WorkletHost, workletUrl?: string): Promise<void> {
  if (workletUrl) return loadWorklet(context, workletUrl);
  blobUrl ??= URL.createObjectURL(new Blob([workletSource], { type: 'text/javascript' }));
  return loadWorklet(context, blobUrl, ADVICE);
}
