import fc from 'fast-check';
import { expect, it } from 'vitest';
import { between } from '../../testing/arbitraries.ts';
import { Span } from './span.ts';

it('zooms in about the anchor, and never leaves the axis', () => {
  const move = fc.record({ factor: between(0.1, 10), anchor: between(0, 1), by: between(-2, 2) });
  fc.assert(
    fc.property(fc.array(move), (moves) => {
      const span = new Span(0.01);
      for (const { factor, anchor, by } of moves) {
        const held = span.toWhole(anchor);
        span.zoom(factor, anchor);
        if (factor > 1.01) expect(span.toView(held)).toBeCloseTo(anchor, 9);
        span.pan(by);
        expect([span.from >= 0, span.size >= 0.01, span.toWhole(1) <= 1 + 1e-12]).toEqual([true, true, true]);
      }
    }),
  );
});
