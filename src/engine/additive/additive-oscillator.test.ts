import { describe, expect, it } from 'vitest';
import { fitSine } from '../../analysis/fit-sine.ts';
import {
  anglesOf,
  between,
  errorDb,
  highestDb,
  levelAt,
  peakOf,
  play,
  RATE,
  run,
  set,
  TAU,
  times,
  toDb,
  windows,
} from '../../testing/sound.ts';
import { prepareEngine } from '../render.ts';

const THEORY = {
  saw: (k) => 2 / (Math.PI * k),
  square: (k) => (k % 2) * (4 / (Math.PI * k)),
  triangle: (k) => (k % 2) * (8 / (Math.PI * k) ** 2),
};

describe.each(['saw', 'square', 'triangle'])('a %s', (wave) => {
  it.each(['magic-circle', 'direct-form', 'sin-phase', 'vector'])(
    'has its harmonics and nothing else, with %s',
    (algorithm) => {
      const [frequency, amplitude] = [470, 0.75];
      const samples = play({ wave, algorithm, frequency, amplitude }, 0.35);
      const harmonics = times(Math.floor((0.45 * RATE) / frequency), (index) => index + 1).filter(
        THEORY[wave],
      );
      const errorsDb = harmonics.map((k) =>
        toDb(levelAt(between(samples, 0, 0.1), k * frequency) / (amplitude * THEORY[wave](k))),
      );
      expect(Math.max(...errorsDb.map(Math.abs))).toBeLessThan(0.05);

      const isElse = (hz) => {
        const k = Math.round(hz / frequency);
        return k === 0 || THEORY[wave](k) === 0 || Math.abs(hz - k * frequency) > 25;
      };
      expect(highestDb(samples.subarray(0, 16_384), isElse)).toBeLessThan(-120);
    },
  );

  it('has the shape of its name, at any start phase', () => {
    const shapes = {
      saw: (turns) => 2 * turns,
      square: () => 1,
      triangle: (turns) => 1 - Math.abs(4 * turns - 1),
    };
    for (const turns of [0.1, 0.25, 0.4]) {
      const [first] = play({ wave, frequency: 10, phase: TAU * turns, algorithm: 'vector' }, 0.001);
      expect(first / 0.1).toBeCloseTo(shapes[wave](turns), 2);
    }
  });

  it('is built up one sine at a time, each in line with the rest', () => {
    const grown = between(
      play({ wave, harmonics: 1 }, 0.2, [set(0.013, { harmonics: 2 }), set(0.047, { harmonics: 3 })]),
      0.1,
    );
    const sounding = times(9, (index) => index + 1).filter((k) => levelAt(grown, 440 * k) > 1e-6);
    expect(sounding).toEqual(wave === 'saw' ? [1, 2, 3] : [1, 3, 5]);
    expect(errorDb(grown, between(play({ wave, harmonics: 3 }, 0.2), 0.1))).toBeLessThan(-120);
  });
});

describe('near Nyquist', () => {
  const pair = (ratio) => ({
    wave: 'custom',
    partials: [
      { ratio: 1, level: 1 },
      { ratio, level: 1 },
    ],
  });

  it('a partial is whole to 0.45 fs, then fades, and is gone before it could alias', () => {
    const levels = [21_600, 22_000, 22_700, 23_400, 23_900].map(
      (hz) => levelAt(play({ ...pair(hz / 100), frequency: 100 }, 0.05), hz) / 0.1,
    );
    expect(levels[0]).toBeCloseTo(1, 6);
    expect(levels).toEqual(levels.toSorted((a, b) => b - a));
    expect(levels[2]).toBeCloseTo(0.5, 1);
    expect(levels[4]).toBeLessThan(1e-7);
    expect(
      errorDb(play({ ...pair(300), frequency: 100 }, 0.05), play({ frequency: 100 }, 0.05)),
    ).toBeLessThan(-140);
  });

  it.each(['magic-circle', 'sin-phase', 'vector'])(
    'a lone sine keeps its full level, with %s',
    (algorithm) => {
      expect(fitSine(play({ algorithm, frequency: 23_990 }, 0.5), RATE).amplitude).toBeCloseTo(0.1, 6);
    },
  );

  describe.each(['magic-circle', 'vector'])('nothing folds back, with %s,', (algorithm) => {
    // The upper partial goes far past Nyquist, so an alias would cross the empty band between the two.
    it.each([
      ['in a rising sweep', { frequency: 1000, sweep: 'linear', sweepTo: 2000, sweepSeconds: 1 }],
      ['in a falling sweep', { frequency: 2000, sweep: 'log', sweepTo: 1000, sweepSeconds: 1 }],
      ['in vibrato', { frequency: 1300, vibrato: 400, lfoRate: 2 }],
    ])('%s', (_, patch) => {
      const samples = play({ ...pair(20), ...patch, algorithm }, 1);
      const readings = windows(samples, 2048).map((part) =>
        highestDb(part, (hz) => hz > 4000 && hz < 18_000),
      );
      expect(Math.max(...readings)).toBeLessThan(-120);
    });
  });

  it('harmonics that a falling sweep lets in are in line with the rest', () => {
    const patch = { wave: 'saw', frequency: 5000, sweep: 'linear', sweepTo: 1000, sweepSeconds: 0.2 };
    const samples = play(patch, 0.3);
    const angle = anglesOf(samples.length, (t) => 5000 - 4000 * Math.min(t / 0.2, 1))[0.25 * RATE];
    const expected = play({ wave: 'saw', frequency: 1000, phase: angle }, 0.05);
    expect(errorDb(between(samples, 0.25), expected)).toBeLessThan(-100);
  });
});

describe('custom partials', () => {
  it.each(['magic-circle', 'vector'])('have their ratios, levels and decays, with %s', (algorithm) => {
    const partials = [
      { ratio: 0.5, level: 0.25 },
      { ratio: 2.76, level: -1, decay: 0.5 },
      { ratio: 5.4, level: 2, decay: 2 },
      { ratio: 7, level: 0 },
    ];
    const model = (n) =>
      partials.reduce(
        (sum, { ratio, level, decay = Infinity }) =>
          sum + 0.1 * level * 1000 ** (-n / RATE / decay) * Math.sin((TAU * 440 * ratio * n) / RATE),
        0,
      );
    expect(errorDb(play({ algorithm, wave: 'custom', partials }, 0.6), model)).toBeLessThan(-70);
  });

  it('decay into exact silence', () => {
    const samples = play(
      { wave: 'custom', algorithm: 'vector', partials: [{ ratio: 1, level: 1, decay: 0.05 }] },
      0.3,
    );
    expect(peakOf(between(samples, 0.2))).toBe(0);
  });

  it('ring on when the same partials are sent again', () => {
    const patch = { wave: 'custom', partials: [{ ratio: 1, level: 1, decay: 0.5 }] };
    expect(errorDb(play(patch, 0.2, [set(0.096, patch)]), play(patch, 0.2))).toBeLessThan(-120);
  });

  it('all sound at 65,536, since there is no budget offline', () => {
    const partials = times(65_536, (index) => ({ ratio: 1 + index / 2048, level: 1 / 65_536 }));
    const engine = prepareEngine({ patch: { algorithm: 'vector', wave: 'custom', partials } });
    const model = (n) =>
      partials.reduce(
        (sum, { ratio, level }) => sum + 0.1 * level * Math.sin((TAU * 440 * ratio * n) / RATE),
        0,
      );
    expect(errorDb(run(engine, 0.001), model)).toBeLessThan(-100);
    expect(engine.status()).toMatchObject({ soundingPartials: 65_536, wantedPartials: 65_536 });
  });

  it('are refused at one more, before any is looked at', () => {
    expect(() => play({ partials: new Array(65_537) }, 1)).toThrow(
      'partials can hold at most 65536; got 65537',
    );
  });
});
