import { clamp } from '../../base/math.ts';

/** The part of an axis that is in view, as shares of the whole axis. */
export class Span {
  from = 0;
  size = 1;

  constructor(private readonly leastSize: number) {}

  get isWhole(): boolean {
    return this.size === 1;
  }

  /** From a share of the view to a share of the whole, and back. */
  toWhole(share: number): number {
    return this.from + share * this.size;
  }

  toView(share: number): number {
    return (share - this.from) / this.size;
  }

  /** Magnifies by `factor`, and keeps what is at the share `anchor` of the view in its place. */
  zoom(factor: number, anchor: number): void {
    const size = this.size / factor;
    const held = this.toWhole(anchor);
    // Rounding must not leave a view that was zoomed in and out again just short of whole.
    this.size = size > 0.999 ? 1 : Math.max(size, this.leastSize);
    this.from = clamp(held - anchor * this.size, 0, 1 - this.size);
  }

  /** Moves on by a share of the view. */
  pan(by: number): void {
    this.from = clamp(this.from + by * this.size, 0, 1 - this.size);
  }

  reset(): void {
    this.from = 0;
    this.size = 1;
  }
}
