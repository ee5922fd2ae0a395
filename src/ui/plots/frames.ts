import type { App } from '../../app/app.ts';

/** The one animation loop of an app's plots, which draw outside Lit's updates. */
export class Frames {
  readonly drawers = new Set<(nowMs: number) => void>();
  private isRequested = false;

  constructor(private readonly app: App) {
    app.player.isSounding.subscribe(this.request);
    document.addEventListener('visibilitychange', this.request);
  }

  /** Draws every plot on the next frame, and goes on doing so while there is sound. A hidden tab gets no frames. */
  readonly request = (): void => {
    if (this.isRequested || document.hidden) return;
    this.isRequested = true;
    requestAnimationFrame((nowMs) => {
      this.isRequested = false;
      for (const draw of this.drawers) draw(nowMs);
      if (this.app.player.isSounding.value) this.request();
    });
  };
}
