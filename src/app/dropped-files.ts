import type { App } from './app.ts';

/** A file that is dropped anywhere on the page is opened, where the browser would have left the page for it. */
export function takeDroppedFiles(app: App): void {
  const hasFile = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  addEventListener('dragover', (event) => hasFile(event) && event.preventDefault());
  addEventListener('drop', (event) => {
    if (!hasFile(event)) return;
    event.preventDefault();
    const file = event.dataTransfer?.files[0];
    if (!file || app.isBlind.value) return;
    void app
      .loadPart('The file reader', () => import('./open-file.ts'))
      .then((part) => part?.openFile(app, file));
  });
}
