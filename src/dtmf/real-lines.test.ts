import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyPhase, between } from '../testing/arbitraries.ts';
import { ALL_DIGITS, dial, pairOf } from '../testing/dialling.ts';
import { fromDb, sines } from '../testing/signals.ts';
import { decodeDtmf } from './decode-dtmf.ts';

const RATE = 48_000;
const PHONE = { toneSeconds: 0.1, gapSeconds: 0.08, leadSeconds: 0.05 };

describe('every key is heard', () => {
  it.each([
    ['over a dial tone', [0.2, 0.2], { 350: 0.1, 440: 0.1 }],
    ['under a louder European dial tone', [0.1, 0.1], { 425: 0.3 }],
    ['with hum', [0.2, 0.2], { 50: 0.2 }],
    ['under louder hum and its harmonics', [0.05, 0.05], { 60: 0.6, 120: 0.1, 180: 0.01 }],
    ['with the row 8 dB down', [0.2 * fromDb(-8), 0.2], {}],
    ['with the column 8 dB down', [0.2, 0.2 * fromDb(-8)], {}],
    ['with a whistle', [0.2, 0.2], { 6523: 0.1 }],
    ['with a whistle that would fold onto a row', [0.2, 0.2], { 11_200: 0.6 }],
    ['with all of these', [0.2, 0.2 * fromDb(-8)], { 50: 0.2, 350: 0.1, 440: 0.1, 6523: 0.1 }],
  ])('%s', (_, levels, others) => {
    fc.assert(
      fc.property(anyPhase, (phase) => {
        for (const digit of ALL_DIGITS) {
          const lines = [...pairOf(digit).map((hz, i) => [hz, levels[i]]), ...Object.entries(others)];
          const parts = lines.map(([hz, amplitude], i) => ({ hz: Number(hz), amplitude, phase: phase * i }));
          expect(decodeDtmf(sines(parts, 0.1 * RATE, RATE), RATE)).toBe(digit);
        }
      }),
      { numRuns: 3 },
    );
  });

  it('from 8 kHz with each sample repeated six times', () => {
    const samples = dial(ALL_DIGITS, 8000, PHONE);
    const held = Float32Array.from({ length: 6 * samples.length }, (_, n) => samples[Math.floor(n / 6)]);
    expect(decodeDtmf(held, RATE)).toBe(ALL_DIGITS);
  });

  it('as 16-bit counts, and at a scope’s rate', () => {
    expect(
      decodeDtmf(
        Int16Array.from(dial('19', 8000), (x) => x * 32_767),
        8000,
      ),
    ).toBe('19');
    expect(decodeDtmf(dial('19', 1e6), 1e6)).toBe('19');
  });
});

describe('no key is doubled', () => {
  const withEcho = (samples, seconds, db) => {
    const delay = Math.round(seconds * 8000);
    return Array.from(
      { length: samples.length + delay },
      (_, n) => (samples[n] ?? 0) + fromDb(db) * (samples[n - delay] ?? 0),
    );
  };

  it('by a dropout of up to 20 ms', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...ALL_DIGITS),
        between(0.05, 0.15),
        between(0, 0.02),
        (digit, at, seconds) => {
          const samples = dial(digit, 8000, { toneSeconds: 0.25 }).fill(0, at * 8000, (at + seconds) * 8000);
          expect(decodeDtmf(samples, 8000)).toBe(digit);
        },
      ),
    );
  });

  it('by an echo 6 dB down or more, up to half a second late', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...ALL_DIGITS),
        between(0.001, 0.5),
        between(-30, -6),
        (digit, seconds, db) => {
          const samples = dial(digit, 8000, { ...PHONE, twistDb: 1 });
          expect(decodeDtmf(withEcho(samples, seconds, db), 8000)).toBe(digit);
        },
      ),
      { numRuns: 300 },
    );
  });

  it('or lost, when echoes 12 dB down fall on the keys that follow', () => {
    fc.assert(
      fc.property(between(0.001, 0.4), (seconds) => {
        const number = '11225890#47700';
        expect(decodeDtmf(withEcho(dial(number, 8000, PHONE), seconds, -12), 8000)).toBe(number);
      }),
    );
  });
});
