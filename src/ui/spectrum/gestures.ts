import { clamp } from '../../base/math.ts';
import type { SpectrumAxes } from './axes.ts';

const WHEEL_PIXELS_PER_E = 400;
const WHEEL_LINE_PIXELS = 30;
const KEY_ZOOM = 1.5;
const KEY_PAN = 0.15;
/** Two fingers closer than this along an axis are not pinching along it. */
const LEAST_PINCH_PIXELS = 30;
const ARROWS: Record<string, readonly [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Point {
  readonly x: number;
  readonly y: number;
}

function shareOf({ left, right, top, bottom }: SpectrumAxes, { x, y }: Point): Point {
  return { x: clamp((x - left) / (right - left), 0, 1), y: clamp((y - top) / (bottom - top), 0, 1) };
}

const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });

/** The wheel zooms in frequency, or vertically with Shift or over that axis. A sideways scroll pans. */
export function zoomByWheel(event: WheelEvent, axes: SpectrumAxes): void {
  const { zoom } = axes;
  const scale = event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS;
  const axis = event.shiftKey || event.offsetX < axes.left ? 'y' : 'x';
  const isSideways = !event.shiftKey && Math.abs(event.deltaX) > Math.abs(event.deltaY);
  // A browser turns the wheel sideways under Shift, and sends a touchpad's pinch as small steps under Ctrl.
  const pixels =
    (event.deltaY || event.deltaX) * scale * (event.ctrlKey && Math.abs(event.deltaY) < 50 ? 4 : 1);
  // With nothing left to zoom out of, the page scrolls as usual.
  if (zoom[axis].isWhole && (pixels > 0 || isSideways) && !event.ctrlKey) return;
  event.preventDefault();
  if (isSideways) zoom.x.pan((event.deltaX * scale) / (axes.right - axes.left));
  else zoom[axis].zoom(Math.exp(-pixels / WHEEL_PIXELS_PER_E), shareOf(axes, pointOf(event))[axis]);
}

/** Zooms about `anchor`, and says whether the key was one for zooming or panning. */
export function zoomByKey({ key, shiftKey }: KeyboardEvent, axes: SpectrumAxes, anchor: Point): boolean {
  const { zoom } = axes;
  const share = shareOf(axes, anchor);
  const [across, down] = ARROWS[key] ?? [0, 0];
  if (key === '0' || key === 'Home') zoom.reset();
  else if (['+', '=', '-', '_'].includes(key))
    zoom.x.zoom('+='.includes(key) ? KEY_ZOOM : 1 / KEY_ZOOM, share.x);
  else if (shiftKey && across) zoom.x.pan(across * KEY_PAN);
  else if (shiftKey && down) zoom.y.pan(down * KEY_PAN);
  else if (down) zoom.y.zoom(KEY_ZOOM ** -down, share.y);
  else return false;
  return true;
}

/** One pointer drags the view, and two pinch it along each axis on which they are apart. */
export class PointerZoom {
  private readonly points = new Map<number, Point>();

  down(event: PointerEvent): void {
    if (event.button !== 0) return;
    (event.target as Element).setPointerCapture(event.pointerId);
    this.points.set(event.pointerId, pointOf(event));
  }

  move(event: PointerEvent, axes: SpectrumAxes): void {
    const [from, to] = [this.points.get(event.pointerId), pointOf(event)];
    if (!from) return;
    this.points.set(event.pointerId, to);
    const other = [...this.points.values()].find((point) => point !== to);
    const sizes = { x: axes.right - axes.left, y: axes.bottom - axes.top };
    for (const axis of ['x', 'y'] as const) {
      const [was, now] = [from, to].map((point) => Math.abs(point[axis] - (other ?? point)[axis]));
      if (other && Math.min(was, now) > LEAST_PINCH_PIXELS)
        axes.zoom[axis].zoom(now / was, shareOf(axes, other)[axis]);
      else axes.zoom[axis].pan((from[axis] - to[axis]) / sizes[axis] / this.points.size);
    }
  }

  up({ pointerId }: PointerEvent): void {
    this.points.delete(pointerId);
  }
}
