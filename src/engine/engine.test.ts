import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../base/checks.ts';
import { ALGORITHM_IDS } from '../oscillators/list.ts';
import { off, on, peakOf, play, run, set, start, stop } from '../testing/sound.ts';
import { Engine } from './engine.ts';
import { CHOICES, NUMBERS, SWITCHES } from './patch/parameters.ts';
import { prepareEngine, render } from './render.ts';

const EVENT_SECONDS = 0.12;
const LONGEST_RELEASE_SECONDS = 0.04;

/** Even over the range or over its logarithm, and often at an end. */
function within({ min, max, whole = false, curve = 'linear' }) {
  return fc.integer({ min: -100, max: 1100 }).map((step) => {
    const share = step / 1000;
    const value = curve === 'log' ? min * (max / min) ** share : min + (max - min) * share;
    return Math.min(Math.max(whole ? Math.round(value) : value, min), max);
  });
}
const fromTable = (table, toArbitrary) =>
  Object.fromEntries(Object.entries(table).map(([field, entry]) => [field, toArbitrary(entry)]));
const partial = fc.record(
  {
    ratio: within({ min: 1e-3, max: 1e3, curve: 'log' }),
    level: fc.oneof(within({ min: -1, max: 1 }), within({ min: -1000, max: 1000 })),
    decay: within({ min: 1e-6, max: 100, curve: 'log' }),
  },
  { requiredKeys: ['ratio', 'level'] },
);
const fields = {
  ...fromTable(NUMBERS, within),
  ...fromTable(CHOICES, ({ choices }) => fc.constantFrom(...choices)),
  ...fromTable(SWITCHES, () => fc.boolean()),
  algorithm: fc.constantFrom(...ALGORITHM_IDS),
  arithmetic: fc.constantFrom('float64', 'float32', 'fixed8', 'fixed12', 'fixed24'),
  partials: fc.array(partial, { maxLength: 6 }),
  // These three are kept small for speed.
  harmonics: fc.integer({ min: 1, max: 12 }),
  swarmSize: fc.integer({ min: 1, max: 12 }),
  release: within({ min: 0, max: LONGEST_RELEASE_SECONDS }),
};
const time = within({ min: 0, max: EVENT_SECONDS });
const note = fc.constantFrom(0, 60, 60.5, 100, 127);
const change = fc
  .subarray(Object.keys(fields), { maxLength: 5 })
  .chain((keys) => fc.record(Object.fromEntries(keys.map((key) => [key, fields[key]]))));
const event = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(time, change).map((args) => set(...args)) },
  fc.tuple(time, note, within({ min: 0, max: 1 })).map((args) => on(...args)),
  fc.tuple(time, note).map((args) => off(...args)),
  fc.record({ time, type: fc.constantFrom('start', 'start', 'stop', 'releaseAll') }),
);
const performance = fc.record({
  patch: fc.record(fields, { requiredKeys: ['harmonics', 'swarmSize', 'release'] }),
  events: fc.array(event, { maxLength: 12, size: 'max' }),
  sampleRate: fc.constantFrom(3000, 8000, 11_025, 22_050.5, 48_000, 192_000),
});

describe('for any patch and events, at any rate,', () => {
  it('the output is finite and within ±1, and exactly silent after the last release', () => {
    fc.assert(
      fc.property(performance, ({ patch, events, sampleRate }) => {
        const ending = [stop(EVENT_SECONDS), { time: EVENT_SECONDS, type: 'releaseAll' }];
        const silentFrom = EVENT_SECONDS + LONGEST_RELEASE_SECONDS + 0.001;
        for (const samples of render({ patch, events: [...events, ...ending], sampleRate, seconds: 0.17 })) {
          expect(peakOf(samples)).toBeLessThanOrEqual(1);
          expect(peakOf(samples.subarray(silentFrom * sampleRate))).toBe(0);
        }
      }),
      { numRuns: 200 },
    );
  });

  it('a sine is never more than 6 dB over its level', () => {
    fc.assert(
      fc.property(performance, ({ patch, events, sampleRate }) => {
        const fixed = { wave: 'sine', amplitude: 0.1 };
        const changes = events
          .filter(({ type }) => type === 'set')
          .map((each) => set(each.time, { ...each.patch, ...fixed }));
        for (const samples of render({
          patch: { ...patch, ...fixed },
          events: changes,
          sampleRate,
          seconds: 0.15,
        })) {
          expect(peakOf(samples)).toBeLessThan(0.1 * 10 ** (6 / 20));
        }
      }),
    );
  });

  it('the samples are the same however the blocks are cut', () => {
    fc.assert(
      fc.property(
        performance,
        fc.array(fc.integer({ min: 1, max: 700 }), { minLength: 1 }),
        (options, lengths) => {
          const whole = render({ ...options, seconds: EVENT_SECONDS });
          const cut = whole.map((samples) => samples.map(() => NaN));
          const engine = prepareEngine(options);
          for (let frame = 0, index = 0; frame < cut[0].length; index++) {
            const end = frame + lengths[index % lengths.length];
            engine.setClock(frame);
            engine.process(cut[0].subarray(frame, end), cut[1].subarray(frame, end));
            frame = end;
          }
          for (const side of [0, 1])
            expect(cut[side].findIndex((sample, n) => sample !== whole[side][n])).toBe(-1);
        },
      ),
      { numRuns: 50 },
    );
  });
});

describe('events', () => {
  it('happen in order of time, and of the list within a frame', () => {
    const events = [
      set(0.05, { amplitude: 0.3 }),
      set(0.01, { amplitude: 0.9 }),
      set(0.05, { amplitude: 0.2 }),
      start(0),
    ];
    expect(peakOf(play({ frequency: 1000 }, 0.1, events).subarray(-480))).toBeCloseTo(0.2, 6);
  });

  it('that are late keep their order, but cannot overtake an earlier call that had no time', () => {
    const engine = new Engine({ release: 0 }, 48_000);
    run(engine, 0.1);
    engine.schedule({ type: 'noteOff', note: 64, time: 0.06 });
    engine.schedule({ type: 'noteOn', note: 64, time: 0.05 });
    engine.schedule({ type: 'noteOn', note: 60 });
    engine.schedule({ type: 'noteOff', note: 60, time: 0.099 });
    run(engine, 0.05);
    expect(engine.status().soundingNotes).toBe(0);
  });
});

describe('a wrong argument names the field and what it accepts', () => {
  it.each([
    [{ seconds: -1 }, /^seconds must be a finite number from 0 to/],
    [{ seconds: undefined }, /^seconds must be/],
    [{ sampleRate: NaN }, /^sampleRate must be .* from 3000 to 768000 \(Hz\); got NaN/],
    [{ patch: null }, /^patch must be an object/],
    [{ patch: { frequency: '440' } }, /^frequency must be .* from 0.01 to 96000 \(Hz\); got “440”/],
    [{ patch: { amplitude: 1.5 } }, /^amplitude must be .* from 0 to 1/],
    [{ patch: { harmonics: 2.5 } }, /^harmonics must be a whole number/],
    [{ patch: { algorithm: 'magic' } }, /^algorithm must be one of magic-circle, /],
    [{ patch: { arithmetic: 'fixed7' } }, /^arithmetic must be .*fixed8 to fixed24/],
    [{ patch: { textbook: 1 } }, /^textbook must be true or false/],
    [{ patch: { wave: 'sawtooth' } }, /^wave must be one of sine, saw, /],
    [{ patch: { freq: 440 } }, /no field “freq”.* frequency/],
    [{ patch: { toString: 1 } }, /no field “toString”/],
    [
      {
        patch: {
          partials: [
            { ratio: 1, level: 1 },
            { ratio: 0, level: 1 },
          ],
        },
      },
      /^partials\[1\].ratio must be/,
    ],
    [{ patch: { partials: [{ ratio: 1 }] } }, /^partials\[0\].level must be/],
    [{ patch: { partials: [{ ratio: 1, level: 1, decay: 0 }] } }, /^partials\[0\].decay must be/],
    [{ events: {} }, /^events must be an array/],
    [{ events: [null] }, /^event must be an object/],
    [{ events: [{ time: 0, type: 'play' }] }, /^type must be one of start, /],
    [{ events: [start(-1)] }, /^time must be .* at least 0 \(s\)/],
    [{ events: [on(0, 128)] }, /^note must be .* from 0 to 127/],
    [{ events: [on(0, 60, 100)] }, /^velocity must be .* from 0 to 1/],
    [{ events: [set(0, { frequency: NaN })] }, /^frequency must be/],
  ])('%j', (options, message) => {
    const call = () => render({ seconds: 0.01, ...options });
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
