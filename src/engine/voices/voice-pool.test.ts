import { describe, expect, it } from 'vitest';
import { fitSine } from '../../analysis/fit-sine.ts';
import {
  between,
  centsBetween,
  errorDb,
  expectNoClick,
  highestDb,
  levelAt,
  noteHz,
  off,
  on,
  peakOf,
  play,
  RATE,
  RATES,
  run,
  set,
  start,
  TAU,
  times,
  toDb,
} from '../../testing/sound.ts';
import { prepareEngine } from '../render.ts';

const chord = (time, count, lowest = 20) => times(count, (index) => on(time, lowest + index));
const releaseAll = (time) => ({ time, type: 'releaseAll' });

describe('a note', () => {
  it.each(['magic-circle', 'sin-phase', 'vector'])('is in tune within 0.01 cent with %s', (algorithm) => {
    for (const [note, tuning, bend] of [
      [21, 440, 0],
      [60.5, 415, 0],
      [69, 442, -2],
      [127, 440, 0.37],
    ]) {
      const { frequency } = fitSine(
        between(play({ algorithm, tuning, bend }, 0.3, [on(0, note)]), 0.02),
        RATE,
      );
      expect(Math.abs(centsBetween(frequency, (noteHz(note + bend) * tuning) / 440))).toBeLessThan(0.01);
    }
  });

  it('follows bend and tuning while held', () => {
    const samples = play({}, 0.2, [on(0, 69), set(0.05, { bend: 12, tuning: 432 })]);
    expect(fitSine(between(samples, 0.07), RATE).frequency).toBeCloseTo(864, 4);
  });

  it('starts and ends on its very frame, at amplitude times velocity', () => {
    const [first, last] = [1001, 5003];
    const samples = play({ amplitude: 0.5, phase: 1, release: 0.01 }, 0.2, [
      on(first / RATE, 69, 0.4),
      off(last / RATE, 69),
    ]);
    // An envelope is at zero on its first frame.
    expect(samples.findIndex((sample) => sample !== 0)).toBe(first + 1);
    expect(samples.findLastIndex((sample) => sample !== 0)).toBe(last + 479);
    const model = (n) => 0.2 * Math.sin((TAU * 440 * (n + 480)) / RATE + 1);
    expect(errorDb(samples.subarray(first + 480, last + 1), model)).toBeLessThan(-140);
  });

  it('follows its envelope', () => {
    const patch = { attack: 0.1, decay: 0.2, sustain: 0.25, release: 0.3, tuning: 500 };
    const samples = play(patch, 0.9, [on(0, 105), off(0.5, 105)]);
    const levels = times(900, (ms) => peakOf(between(samples, ms / 1000, (ms + 1) / 1000)) / 0.1);
    expect(levels[50]).toBeCloseTo(0.5, 1);
    expect(levels[100]).toBeCloseTo(1, 3);
    expect([levels[300], levels[499]]).toEqual([expect.closeTo(0.25, 6), expect.closeTo(0.25, 6)]);
    expect(levels.slice(100)).toEqual(levels.slice(100).toSorted((a, b) => b - a));
    expect(levels[795]).toBeGreaterThan(0);
    expect(levels[800]).toBe(0);
  });

  it('is released by a velocity of 0', () => {
    expect(peakOf(between(play({ release: 0 }, 0.1, [on(0, 60), on(0.05, 60, 0)]), 0.06))).toBe(0);
  });

  it.each([0, 0.01])('keeps its level when struck again, with an attack of %f s', (attack) => {
    const samples = play({ attack, amplitude: 0.5 }, 0.1, [on(0, 69), on(0.0511, 69)]);
    expect(errorDb(between(samples, 0.025), (n) => 0.5 * Math.sin((TAU * 440 * n) / RATE))).toBeLessThan(-80);
  });
});

describe.each(RATES)('at %i Hz notes do not click on', (sampleRate) => {
  const sudden = { attack: 0, decay: 0, release: 0, phase: 1.5 };
  it.each([
    ['a start and a release of no length', sudden, [on(0.01, 69), off(0.0511, 69)]],
    ['a decay of no length', { ...sudden, sustain: 0.2 }, [on(0.01, 69), set(0.05, { sustain: 1 })]],
    ['a release during the attack', { attack: 0.03, release: 0.02 }, [on(0.01, 69), off(0.0306, 69)]],
    ['the shortest release in the shortest attack', sudden, [on(0.01, 69), off(0.0125, 69), on(0.04, 69)]],
    ['a retrigger', sudden, [on(0.01, 69), on(0.0311, 69, 0.2), off(0.05, 69), on(0.0534, 69)]],
    [
      'a retrigger at full level',
      { ...sudden, amplitude: 1 },
      [on(0.01, 69), on(0.0311, 69), on(0.0511, 69)],
    ],
    [
      'a steal',
      sudden,
      [on(0.005, 84), ...chord(0.005, 63).map((event) => ({ ...event, velocity: 0.001 })), on(0.04, 83.5)],
    ],
    [
      'a flood of steals',
      { ...sudden, amplitude: 0.01 },
      [...chord(0.005, 64), ...times(200, (k) => on(0.04, 30.1 + k / 5))],
    ],
    [
      'a big chord at full level',
      { ...sudden, phase: 0, amplitude: 1 },
      [...chord(0.01, 64), releaseAll(0.06)],
    ],
    ['a big chord over a held note', { amplitude: 1 }, [on(0.005, 84), ...chord(0.04, 63)]],
    [
      'a leap of level under a chord',
      { amplitude: 0.01 },
      [...chord(0.005, 12, 60), set(0.03, { amplitude: 1 }), set(0.06, { amplitude: 0 })],
    ],
    ['a chord over a full-level tone', { amplitude: 1 }, [start(0), ...chord(0.03, 3, 57), releaseAll(0.05)]],
    ['a bend', {}, [on(0.005, 60), set(0.03, { bend: 24 })]],
    [
      'a switch of method and wave',
      { harmonics: 3 },
      [...chord(0.005, 3, 57), set(0.03, { algorithm: 'vector', wave: 'saw' })],
    ],
  ])('%s', (_, patch, events) => {
    expectNoClick(play(patch, 0.09, events, sampleRate), 1050, sampleRate);
  });
});

describe('many notes', () => {
  // Multiples of 10 Hz, so that a tenth of a second separates them exactly.
  const hzOf = (index) => 200 + 30 * index;
  const noteAt = (time, index) => on(time, 69 + 12 * Math.log2(hzOf(index) / 440));
  const heard = (samples) =>
    times(66, (index) => index).filter((index) => levelAt(samples, hzOf(index)) > 0.0009);

  it('sound 64 at once, and the 65th takes the place of the oldest', () => {
    const samples = play({ amplitude: 0.001 }, 0.3, [
      ...times(64, (index) => noteAt(0, index)),
      noteAt(0.15, 64),
    ]);
    expect(heard(between(samples, 0.05, 0.15))).toEqual(times(64, (index) => index));
    expect(heard(between(samples, 0.2))).toEqual(times(64, (index) => index + 1));
  });

  it('lose a released note before a held one', () => {
    const events = [
      ...times(64, (index) => noteAt(0, index)),
      off(0.02, noteAt(0, 9).note),
      noteAt(0.03, 64),
    ];
    const samples = play({ amplitude: 0.001, release: 20 }, 0.2, events);
    expect(heard(between(samples, 0.1))).toEqual(times(65, (index) => index).filter((index) => index !== 9));
  });

  it.each([3, 10, 64])('stay clean in a chord of %i at full level', (count) => {
    const events = chord(0, count, 36);
    const [quiet, loud] = [0.001, 1].map((amplitude) => play({ amplitude }, 1, events));
    const gain = peakOf(between(loud, 0.3)) / peakOf(between(quiet, 0.3));
    expect(peakOf(loud)).toBeLessThan(0.99);
    expect(toDb(peakOf(loud))).toBeGreaterThan(-6);
    expect(
      errorDb(
        between(loud, 0.3),
        between(quiet, 0.3).map((sample) => gain * sample),
      ),
    ).toBeLessThan(-80);
    expect(highestDb(loud.subarray(0, 32_768), (hz) => hz > 3000)).toBeLessThan(-100);
  });

  it('give a held note its level back after a chord', () => {
    const events = [on(0, 69), ...chord(0.05, 20), ...times(20, (index) => off(0.1, 20 + index))];
    expect(
      fitSine(between(play({ amplitude: 0.5, release: 0 }, 1, events), 0.8), RATE).amplitude,
    ).toBeCloseTo(0.5, 6);
  });

  it('are all let go by releaseAll, which spares the tone', () => {
    const engine = prepareEngine({ events: [start(0), ...chord(0, 5, 60), releaseAll(0.05)] });
    run(engine, 0.2);
    expect(engine.status().soundingNotes).toBe(5);
    run(engine, 0.06);
    expect(engine.status()).toMatchObject({ soundingNotes: 0, isToneSounding: true });
  });

  it('are cut by silence, with the tone and all that was scheduled but the patch', () => {
    const events = [start(0), ...chord(0, 5, 60), on(0.1, 72), start(0.1), set(0.1, { frequency: 997 })];
    const engine = prepareEngine({ patch: { release: 20 }, events });
    const before = run(engine, 0.048);
    engine.silence();
    const after = run(engine, 0.1);
    expectNoClick(Float32Array.from([...before, ...after]), 440);
    expect(peakOf(between(after, 0.02))).toBe(0);
    expect(engine.context.settings.frequency).toBe(997);
  });
});
