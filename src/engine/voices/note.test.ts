import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitSine } from '../../analysis/fit-sine.ts';
import {
  between,
  expectNoClick,
  levelAt,
  off,
  on,
  peakOf,
  play,
  RATE,
  RATES,
  rmsOf,
  toDb,
  windows,
} from '../../testing/sound.ts';
import { render } from '../render.ts';

const strike = (time, note, id, channel) => ({ ...on(time, note), id, channel });
const control = (time, fields) => ({ time, type: 'control', ...fields });

describe('an id', () => {
  it('is released by that id alone', () => {
    const events = [strike(0, 69, 'a'), strike(0, 69, 0), on(0, 69)];
    events.push(off(0.1, 69), { ...off(0.2, 69), id: 0 }, { time: 0.3, type: 'noteOff', id: 'a' });
    const samples = play({ release: 0 }, 0.4, events);
    const levels = [0, 0.1, 0.2, 0.3].map((time) => peakOf(between(samples, time + 0.02, time + 0.1)));
    expect(levels).toEqual([0.3, 0.2, 0.1, 0].map((level) => expect.closeTo(level, 4)));
  });

  it('takes over from itself, as a note with none does', () => {
    expect(play({}, 0.1, [strike(0, 69, 1), strike(0.05, 69, 1)])).toEqual(
      play({}, 0.1, [on(0, 69), on(0.05, 69)]),
    );
  });

  it.each([
    [{ type: 'noteOn', note: 60, id: {} }, 'id must be a string or a finite number'],
    [{ type: 'noteOn', note: 60, channel: NaN }, 'channel must be'],
    [{ type: 'noteOn', id: 1 }, 'note must be'],
    [{ type: 'noteOff' }, 'note must be'],
    [{ type: 'control', pan: 2 }, 'pan must be a finite number from -1 to 1'],
  ])('is checked in %j', (event, message) => {
    expect(() => play({}, 0.1, [{ time: 0, ...event }])).toThrow(message);
  });
});

describe('two notes of one pitch', () => {
  it('add up though the second comes half a cycle late', () => {
    expect(peakOf(between(play({}, 0.2, [on(0, 69), on(0.0125, 69.000001)]), 0.1))).toBeCloseTo(0.2, 4);
  });

  it('add up in every partial and on both sides, whenever the second comes', () => {
    const partials = [1, 2.76, 5.4].map((ratio) => ({ ratio, level: 0.3 }));
    const patches = fc.record({
      algorithm: fc.constantFrom('magic-circle', 'vector', 'minimax'),
      wave: fc.constantFrom('sine', 'saw', 'custom'),
      channels: fc.constantFrom('both', 'quadrature'),
      rightOffset: fc.constantFrom(0, 7),
      phase: fc.constantFrom(0, 1),
    });
    fc.assert(
      fc.property(patches, fc.nat(2400), (patch, frame) => {
        const levelsOf = (...events) =>
          render({ patch: { ...patch, partials, harmonics: 5 }, events, seconds: 0.1 }).map((side) =>
            rmsOf(between(side, 0.07)),
          );
        const alone = levelsOf(strike(0, 69, 1));
        const together = levelsOf(strike(0, 69, 1), strike(frame / RATE, 69, 2));
        expect(together).toEqual(alone.map((level) => expect.closeTo(2 * level, 4)));
      }),
      { numRuns: 40 },
    );
  });

  it.each([0.05, 0.0511, 0.0623, 0.0747])('add up when one is bent onto the other at %f s', (time) => {
    const samples = play({}, 0.2, [strike(0, 69, 1), strike(0, 67, 2), control(time, { id: 2, bend: 2 })]);
    expect(peakOf(between(samples, 0.13))).toBeCloseTo(0.2, 4);
    expectNoClick(samples, 440);
  });

  it.each([0.05, 0.0511, 0.0623, 0.0747])(
    'leave a loud one whole when it is bent onto a faint one at %f s',
    (time) => {
      const events = [{ ...on(0, 93, 0.01), id: 1 }, strike(0, 91, 2), control(time, { id: 2, bend: 2 })];
      const levels = windows(between(play({}, 0.15, events), 0.02), 48).map(peakOf);
      expect(Math.min(...levels)).toBeGreaterThan(0.097);
    },
  );

  it('each decay from their own start', () => {
    const patch = { wave: 'custom', partials: [{ ratio: 1, level: 1, decay: 0.5 }] };
    expect(peakOf(between(play(patch, 0.6, [strike(0, 69, 1), strike(0.5, 69, 2)]), 0.5))).toBeGreaterThan(
      0.08,
    );
  });

  it('have noise of their own on the resonator, so their powers add', () => {
    const levelOf = (...ids) =>
      rmsOf(
        between(
          play(
            { algorithm: 'resonator', amplitude: 0.01 },
            2,
            ids.map((id) => strike(0, 120, id)),
          ),
          0.1,
        ),
      );
    expect(Math.abs(toDb(levelOf(1, 2, 3, 4) / levelOf(1)) - 6)).toBeLessThan(1);
  });
});

describe('a control', () => {
  const notes = [strike(0, 69, 1, 'a'), strike(0, 81, 2, 'a'), strike(0, 57, 3, 'b')];
  const levelsAfter = (hzs, ...events) => {
    const [left] = render({ events: [...notes, ...events], seconds: 0.2 });
    return hzs.map((hz) => Number(levelAt(between(left, 0.1), hz).toFixed(4)));
  };

  it('moves one note, or one channel, and the two combine', () => {
    const [note, channel] = [
      control(0.05, { id: 1, level: 0.5 }),
      control(0.05, { channel: 'a', level: 0.2 }),
    ];
    expect(levelsAfter([440, 880, 220], note)).toEqual([0.05, 0.1, 0.1]);
    expect(levelsAfter([440, 880, 220], note, channel)).toEqual([0.01, 0.02, 0.1]);
    expect(levelsAfter([440, 880, 1760, 220], control(0.05, { channel: 'a', bend: 12 }))).toEqual([
      0, 0.1, 0.1, 0.1,
    ]);
  });

  it('stays with a channel for later notes, and not with a voice', () => {
    const events = [
      strike(0, 69, 1, 'a'),
      control(0, { id: 1, bend: 5 }),
      control(0, { channel: 'a', bend: -12 }),
    ];
    events.push({ time: 0.02, type: 'cut', channel: 'a' }, strike(0.05, 69, 1, 'a'));
    expect(fitSine(between(play({}, 0.2, events), 0.07), RATE).frequency).toBeCloseTo(220, 4);
  });

  it('keeps a loud chord that is panned to one side clean', () => {
    const events = [control(0, { pan: -1 }), ...[60, 64, 67].map((note) => on(0, note))];
    expect(peakOf(play({ amplitude: 1 }, 0.3, events))).toBeLessThan(0.9);
  });

  it.each(RATES)('does not click at %i Hz', (sampleRate) => {
    const moves = [
      { level: 0 },
      { level: 1, pan: -1 },
      { pan: 1 },
      { pan: 0, bend: 12 },
      { vibrato: 50 },
      { bend: -12 },
    ];
    const events = [on(0.005, 69), ...moves.map((move, index) => control(0.02 + 0.0131 * index, move))];
    events.push({ time: 0.11, type: 'cut' });
    for (const side of render({ events, seconds: 0.13, sampleRate })) expectNoClick(side, 950, sampleRate);
  });
});
