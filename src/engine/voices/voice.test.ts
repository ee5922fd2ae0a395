import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  between,
  drag,
  errorDb,
  expectNoClick,
  on,
  play,
  RATE,
  RATES,
  set,
  TAU,
  times,
} from '../../testing/sound.ts';

const ACCURATE = [
  'magic-circle',
  'direct-form',
  'reinsch',
  'waveguide',
  'rotation',
  'rotation-normalized',
  'vicanek',
  'sin-phase',
  'sin-time',
  'minimax',
  'table-linear',
  'vector',
];
const everyMethod = (gapSeconds) =>
  ACCURATE.map((algorithm, index) => set(0.01 + index * gapSeconds, { algorithm }));

describe('a switch of method stays within −80 dB of the unbroken sound', () => {
  it.each(RATES)('for any switches, however fast, at %i Hz', (sampleRate) => {
    const switches = fc.array(fc.tuple(fc.integer({ min: 0, max: 1000 }), fc.constantFrom(...ACCURATE)), {
      minLength: 2,
    });
    fc.assert(
      fc.property(fc.double({ min: 0.0001, max: 0.499, noNaN: true }), switches, (cyclesPerFrame, list) => {
        const events = list.map(([tick, algorithm]) => set(tick / 10_000, { algorithm }));
        const samples = play({ frequency: cyclesPerFrame * sampleRate, phase: 1 }, 0.15, events, sampleRate);
        expect(errorDb(samples, (n) => 0.1 * Math.sin(TAU * cyclesPerFrame * n + 1))).toBeLessThan(-80);
      }),
      { numRuns: 20 },
    );
  });

  // A float32 phase drifts by itself, so the evaluated methods go through fixed point, with its 32-bit phase.
  it.each([
    ['magic-circle', 'float32'],
    ['vicanek', 'float32'],
    ['minimax', 'fixed24'],
    ['table-linear', 'fixed18'],
  ])('for %s between float64 and %s', (algorithm, short) => {
    const events = times(6, (index) =>
      set(0.01 + 0.027 * index, { arithmetic: index % 2 ? 'float64' : short }),
    );
    const samples = play({ algorithm, frequency: 997 }, 0.2, events);
    expect(errorDb(samples, (n) => 0.1 * Math.sin((TAU * 997 * n) / RATE))).toBeLessThan(-80);
  });

  const bell = [
    { ratio: 0.56, level: 1, decay: 2 },
    { ratio: 2.71, level: 0.5, decay: 1 },
  ];
  it.each([
    ['during glides', {}, drag('frequency', 440, 9000, 0, 0.3)],
    ['in a sweep with vibrato', { sweep: 'log', sweepSeconds: 0.3, vibrato: 100 }, []],
    ['on a saw', { wave: 'saw' }, []],
    ['on decaying partials', { wave: 'custom', partials: bell }, []],
    ['with notes held', { wave: 'triangle', harmonics: 5 }, [on(0, 60), on(0, 64), on(0.015, 67)]],
  ])('%s', (_, patch, events) => {
    const unbroken = play({ ...patch, algorithm: 'sin-phase' }, 0.32, events);
    for (const gapSeconds of [0.0237, 0.007]) {
      expect(errorDb(play(patch, 0.32, [...events, ...everyMethod(gapSeconds)]), unbroken)).toBeLessThan(-80);
    }
  });
});

describe('a switch of method', () => {
  it('ends on the last of a burst', () => {
    const events = [
      ...times(9, (k) => set(0.01 + k / 1000, { algorithm: ACCURATE[k] })),
      set(0.02, { algorithm: 'parabola' }),
    ];
    const parabola = between(play({ algorithm: 'parabola' }, 0.1), 0.06);
    expect(errorDb(between(play({}, 0.1, events), 0.06), parabola)).toBeLessThan(-120);
  });

  it('does not click on leaving a method that has run off pitch', () => {
    const patch = { algorithm: 'direct-form', arithmetic: 'fixed20', frequency: 100 };
    expectNoClick(play(patch, 0.4, [set(0.3, { algorithm: 'vector' })]), 100);
  });
});
