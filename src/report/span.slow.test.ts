import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { measure } from '../analysis/measure.ts';
import { render } from '../engine/render.ts';
import { anyPhase, between } from '../testing/arbitraries.ts';
import { joined, quantised, reportOn } from '../testing/captures.ts';
import { fromDb, sines, withNoise } from '../testing/signals.ts';

const RATE = 48_000;
const tone = (hz, length, amplitude = 0.5, phase = 0) => sines([{ hz, amplitude, phase }], length, RATE);
const anyPitch = between(Math.log(100), Math.log(23_000)).map((log) => Math.exp(log) + 0.123);
const FADES = {
  linear: (x) => x,
  cosine: (x) => Math.sin((Math.PI * x) / 2) ** 2,
  exponential: (x) => 1 - Math.exp(-16 * x),
  decibels: (x) => fromDb(-100 * (1 - x)),
};

describe('the span', () => {
  it('is all of a tone that stands alone, so the figures are those of measure', () => {
    fc.assert(
      fc.property(anyPitch, between(10.5, 400), anyPhase, (hz, cycles, phase) => {
        const samples = quantised(tone(hz, Math.ceil((cycles * RATE) / hz) + 200, 0.5, phase), 16, 7);
        const report = reportOn(samples);
        expect(report.span).toEqual({ start: 0, end: samples.length });
        expect(report).toMatchObject({ ...measure(samples, RATE), kinds: [] });
      }),
      { numRuns: 12 },
    );
  });

  it.each([
    ['vicanek', 'float32', 440],
    ['direct-form', 'float32', 440],
    ['rotation', 'float32', 440],
    ['small-angle', 'fixed16', 997],
  ])('does not flatter %s in %s by cutting off its drift', (algorithm, arithmetic, frequency) => {
    const [left] = render({ patch: { algorithm, arithmetic, frequency, amplitude: 0.5 }, seconds: 0.5 });
    expect(reportOn(Float64Array.from(left)).sinadDb).toBeCloseTo(measure(left, RATE).sinadDb, 1);
  });

  it.each([undefined, 5])('leaves out silence, with dither seed %s', (seed) => {
    fc.assert(
      fc.property(anyPitch, fc.nat(40_000), fc.nat(40_000), anyPhase, (hz, before, after, phase) => {
        const samples = quantised(joined(before, tone(hz, 14_400, 0.5, phase), after), 16, seed);
        const { span, sinadDb, kinds } = reportOn(samples);
        expect(
          Math.abs(sinadDb - measure(samples.subarray(before, before + 14_400), RATE).sinadDb),
        ).toBeLessThan(0.05);
        expect(span.end - span.start).toBeGreaterThan(0.9 * 14_400);
        expect(kinds).toEqual([]);
      }),
      { numRuns: 12 },
    );
  });

  it.each(Object.keys(FADES))('leaves out %s fades', (shape) => {
    fc.assert(
      fc.property(
        anyPitch,
        fc.constantFrom(48, 480, 4800, 24_000),
        fc.constantFrom(0, 9999),
        fc.constantFrom(16, 24),
        (hz, fade, silence, bits) => {
          const length = 30_000 + 2 * fade;
          const faded = tone(hz, length).map(
            (x, n) => x * FADES[shape](Math.min(1, Math.min(n, length - n) / fade)),
          );
          const samples = quantised(joined(silence, faded, silence), bits, 3);
          const alone = measure(samples.subarray(silence + fade, silence + fade + 30_000), RATE);
          const { sinadDb, kinds } = reportOn(samples);
          // An exponential never quite ends, so a trace of it stays under the noise.
          expect(Math.abs(sinadDb - alone.sinadDb)).toBeLessThan(shape === 'exponential' ? 0.2 : 0.1);
          expect(kinds).toEqual([]);
        },
      ),
      { numRuns: 12 },
    );
  });

  it.each([
    ['a louder beep', joined(tone(3000, 6000, 0.9), 2000, tone(440, 40_000, 0.1)), 440],
    [
      'another pitch at the same level',
      joined(tone(1000, 20_000), tone(1030, 30_000), tone(500, 9000)),
      1030,
    ],
    ['the same pitch at another level', joined(tone(1000, 19_200, 0.9), tone(1000, 30_000, 0.45)), 1000],
    ['a click in the silence', joined(5000, Float64Array.of(0.99), 5000, tone(997, 9000, 0.005), 9000), 997],
    ['a minute of silence', joined(40 * RATE, tone(997, 9600), 20 * RATE), 997],
    ['silence, at 12 cycles', joined(9000, tone(50, 11_520), 20_000), 50],
    ['silence, at 2 Hz', joined(50_000, tone(2, 400_000), 50_000), 2],
  ])('is the longest steady part, beside %s', (_, samples, hz) => {
    const { frequency, amplitude, sinadDb } = reportOn(quantised(samples, 16, 1));
    expect(frequency).toBeCloseTo(hz, 2);
    expect(Math.abs(sinadDb - 93.32 - 20 * Math.log10(amplitude))).toBeLessThan(0.25);
  });

  it('is the tone’s and not the hum’s, which is longer', () => {
    const withHum = (level) =>
      joined(60_000, tone(1000, 24_000, 0.1), 60_000).map(
        (x, n) => x + level * Math.sin((2 * Math.PI * 50 * n) / RATE),
      );
    expect(reportOn(quantised(withHum(0.01), 16, 1)).sinadDb).toBeCloseTo(20, 1);
    const { frequency, sinadDb } = reportOn(quantised(withHum(0.5), 16, 1), RATE, { frequency: 1000 });
    expect([frequency, sinadDb]).toEqual([expect.closeTo(1000, 2), expect.closeTo(-13.98, 1)]);
  });

  it('is found in noise only 10 dB down', () => {
    const { span, snrDb } = reportOn(withNoise(joined(30_000, tone(997, 48_000), 30_000), 0.1118));
    expect(Math.abs(span.start - 30_000) + Math.abs(span.end - 78_000)).toBeLessThan(4000);
    expect(Math.abs(snrDb - 10)).toBeLessThan(0.2);
  });

  it('can be chosen', () => {
    const samples = joined(tone(500, 9000), tone(700, 30_000));
    expect(reportOn(samples, RATE, {}, { start: 100, end: 8000 }).frequency).toBeCloseTo(500, 6);
    expect(reportOn(samples, RATE, {}, { start: 100, end: 300 }).problem).toMatch(/too short/);
  });

  it('counts every part of a span too long for one fit', () => {
    const samples = quantised(tone(997, 50 * RATE), 16, 1);
    samples[1234] += 0.05;
    const { sinadDb, flaws } = reportOn(samples);
    const noisePower = 2 ** -32 + 0.05 ** 2 / samples.length;
    expect(sinadDb).toBeCloseTo(10 * Math.log10(0.125 / noisePower), 1);
    expect(flaws).toEqual([{ kind: 'glitch', message: expect.stringContaining('from 0 s to 5 s') }]);
  });
});

it('gives finite figures or a reason, and a span within the capture, for any patchwork of sounds', () => {
  const piece = fc.record({
    length: fc.integer({ min: 1, max: 3000 }),
    hz: between(0, 24_000),
    amplitude: fc.constantFrom(0, 1e-5, 0.3, 3),
    dc: fc.constantFrom(0, 0.4),
    noise: fc.constantFrom(0, 0.1),
  });
  const options = fc.constantFrom({}, { frequency: 1000 }, { band: [20, 2000], weighting: 'A' });
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 4 }), options, (pieces, chosen) => {
      const samples = quantised(
        joined(
          ...pieces.map(({ length, dc, noise, ...sine }) =>
            withNoise(sines([sine], length, RATE, dc), noise),
          ),
        ),
        16,
      );
      const { span, tone: found, problem, flaws } = reportOn(samples, RATE, chosen);
      expect(span.start >= 0 && span.start < span.end && span.end <= samples.length).toBe(true);
      expect(JSON.stringify([found ?? problem, flaws])).not.toMatch(/null|NaN|Infinity|undefined/);
    }),
    {
      numRuns: Number(process.env.MUTANTS ?? 100),
      examples: [[[{ length: 815, hz: 0.216, amplitude: 0.3, dc: 0, noise: 0 }], { frequency: 1000 }]],
    },
  );
});
