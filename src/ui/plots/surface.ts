import { css } from 'lit';
import throttle from 'throttleit';
import type { AppElement } from '../app-element.ts';
import { Frames } from './frames.ts';
import { Appearance, type Theme } from './theme.ts';

/** A cleared canvas, scaled so that drawing is in CSS pixels. */
export interface Surface {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  /** Device pixels to a CSS pixel. */
  readonly density: number;
  readonly theme: Theme;
  readonly nowMs: number;
}

/** For a plot made of a `figure`, with a caption over a `.canvas` box that holds the canvas. */
export const plotStyles = css`
  figure {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }
  figcaption {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 12px;
    padding: 10px var(--pad) 0;
    white-space: nowrap;
  }
  figcaption .small {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .canvas {
    position: relative;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }
`;

/** Draws on the element's canvas at the screen's own density, on each frame. Out of view, it does not animate. */
export function drawOnCanvas(host: AppElement, draw: (surface: Surface) => void): void {
  let canvas: HTMLCanvasElement;
  let size = { width: 0, height: 0 };
  let isInView = true;
  const frames = (): Frames => host.app.service(Frames);
  const resizes = new ResizeObserver(([{ contentRect }]) => {
    size = contentRect;
    frames().request();
  });
  const crossings = new IntersectionObserver((entries) => {
    isInView = entries[entries.length - 1].isIntersecting;
    frames().request();
  });

  const drawFrame = (nowMs: number): void => {
    const theme = host.app.service(Appearance).theme.value;
    const { width, height } = size;
    const context = canvas.getContext('2d');
    if (!context || width === 0 || height === 0) return;
    const density = devicePixelRatio;
    const [pixelWidth, pixelHeight] = [Math.round(width * density), Math.round(height * density)];
    const isResized = canvas.width !== pixelWidth || canvas.height !== pixelHeight;
    if (isResized) Object.assign(canvas, { width: pixelWidth, height: pixelHeight });
    else if (!isInView && host.app.player.isSounding.value) return;
    context.setTransform(density, 0, 0, density, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    context.font = `11px ${theme.font}`;
    draw({ context, width, height, density, theme, nowMs });
  };

  host.addController({
    hostConnected: () => host.listen([host.app.service(Appearance).theme], frames().request),
    hostUpdated() {
      if (!canvas) {
        canvas = host.renderRoot.querySelector('canvas') as HTMLCanvasElement;
        resizes.observe(canvas);
        crossings.observe(canvas);
      }
      frames().drawers.add(drawFrame);
      frames().request();
    },
    hostDisconnected: () => frames().drawers.delete(drawFrame),
  });
}

/** A hairline along an axis, on whole device pixels so that it is sharp. */
export function hairline(
  { context, density }: Surface,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  const snap = (value: number): number => Math.round(value * density) / density;
  const thickness = Math.max(Math.floor(density), 1) / density;
  context.fillRect(snap(x), snap(y), width || thickness, height || thickness);
}

const TEXT_GAP_MS = 120;

/** Writes text that changes with the frames, but not on each one: that costs a layout, and cannot be read. */
export function textWriter(host: AppElement, selector: string): (text: string) => void {
  return throttle((text: string) => {
    const element = host.renderRoot.querySelector(selector);
    if (element && element.textContent !== text) element.textContent = text;
  }, TEXT_GAP_MS);
}
