import { fixed, shortHertz } from '../../app/format.ts';
import { clamp } from '../../base/math.ts';
import { hairline, type Surface } from './surface.ts';

export const FLOOR_DB = -160;
const LOWEST_LOG_HZ = 10;
const MARGIN = { left: 46, right: 14, top: 12, bottom: 26 };
const LEAST_LABEL_GAP = { x: 30, y: 22 };

/** Where frequencies and levels fall on the spectrum's canvas. */
export class SpectrumAxes {
  readonly left = MARGIN.left;
  readonly top = MARGIN.top;
  readonly right: number;
  readonly bottom: number;
  private readonly lowestHz: number;

  constructor(
    { width, height }: Pick<Surface, 'width' | 'height'>,
    readonly isLog: boolean,
    readonly nyquistHz: number,
  ) {
    this.right = width - MARGIN.right;
    this.bottom = height - MARGIN.bottom;
    this.lowestHz = isLog ? LOWEST_LOG_HZ : 0;
  }

  xOf(hz: number): number {
    const { lowestHz, nyquistHz } = this;
    const share = this.isLog ? Math.log(hz / lowestHz) / Math.log(nyquistHz / lowestHz) : hz / nyquistHz;
    return this.left + share * (this.right - this.left);
  }

  hzOf(x: number): number {
    const share = clamp((x - this.left) / (this.right - this.left), 0, 1);
    return this.isLog ? this.lowestHz * (this.nyquistHz / this.lowestHz) ** share : share * this.nyquistHz;
  }

  /** Anything below the floor lies just out of sight. */
  yOf(levelDb: number): number {
    return levelDb > FLOOR_DB ? this.top + (levelDb / FLOOR_DB) * (this.bottom - this.top) : this.bottom + 3;
  }

  draw(surface: Surface): void {
    const { context, theme } = surface;
    const { left, right, top, bottom } = this;
    const stepDb = (bottom - top) / 8 < LEAST_LABEL_GAP.y ? 40 : 20;
    context.textAlign = 'right';
    context.textBaseline = 'middle';
    for (let levelDb = 0; levelDb >= FLOOR_DB; levelDb -= stepDb) {
      const y = levelDb > FLOOR_DB ? this.yOf(levelDb) : bottom;
      context.fillStyle = levelDb > FLOOR_DB ? theme.grid : theme.edge;
      hairline(surface, left, y, right - left, 0);
      context.fillStyle = theme.muted;
      context.fillText(levelDb === 0 ? 'dBFS' : fixed(levelDb, 0), left - 6, y);
    }

    const labelY = bottom + 13;
    context.fillText('Hz', left - 16, labelY + 1);
    context.textAlign = 'center';
    for (const { hz, isNamed } of this.ticks()) {
      const x = this.xOf(hz);
      context.fillStyle = isNamed ? theme.line : theme.grid;
      hairline(surface, x, top, 0, bottom - top);
      context.fillStyle = theme.muted;
      if (isNamed) context.fillText(shortHertz(hz), x, labelY + 1);
    }
  }

  private ticks(): { hz: number; isNamed: boolean }[] {
    const ticks = [];
    if (this.isLog) {
      const named = this.xOf(20) - this.xOf(10) > LEAST_LABEL_GAP.x ? [1, 2, 5] : [1];
      for (let decade = LOWEST_LOG_HZ; decade < this.nyquistHz; decade *= 10) {
        for (let digit = 1; digit < 10; digit++)
          ticks.push({ hz: digit * decade, isNamed: named.includes(digit) });
      }
    } else {
      const stepHz =
        [500, 1000, 2000, 5000, 10_000].find((hz) => this.xOf(hz) - this.left > 1.5 * LEAST_LABEL_GAP.x) ??
        20_000;
      for (let hz = 0; hz <= this.nyquistHz; hz += stepHz) ticks.push({ hz, isNamed: true });
    }
    return ticks.filter(({ hz }) => hz <= this.nyquistHz);
  }
}
