import { describe, expect, it } from 'vitest';
import { fitSine } from '../analysis/fit-sine.ts';
import { render } from '../engine/render.ts';
import { readMidi } from '../formats/midi/read-midi.ts';
import {
  bend,
  control,
  midiFile,
  off,
  on,
  onPort,
  parameter,
  program,
  systemExclusive,
} from '../testing/midi-files.ts';
import { between, centsBetween, peakOf, RATE, toDb, windows } from '../testing/sound.ts';
import { midiEvents } from './midi-events.ts';

const GM_ON = systemExclusive(0, '7e 7f 09 01');
const GS_RESET = systemExclusive(0, '41 10 42 12 40 00 7f 00 41');
const XG_ON = systemExclusive(0, '43 10 4c 00 00 7e 00');
const a4 = (channel = 0) => [on(0, 69, channel), off(300, 69, channel)];

function play(tracks, patch = {}, header = {}) {
  const song = readMidi(midiFile(tracks, header));
  return render({ patch, events: midiEvents(song), seconds: song.seconds + 0.1 });
}

/** Of an A4 that follows the events: its pitch in cents, and each side's level in dB against a plain one's. */
function heardAfter(...events) {
  const [left, right] = play([[...events, ...a4()]]).map((samples) => between(samples, 0.1, 0.3));
  const cents = centsBetween(fitSine(peakOf(left) > 0 ? left : right, RATE).frequency, 440);
  return [cents, ...[left, right].map((samples) => toDb(peakOf(samples) / 0.1))];
}

describe('a channel', () => {
  const half = 40 * Math.log10(64 / 127);
  const nrpn = [control(0, 99, 1), control(0, 98, 8), control(0, 6, 30)];
  const moved = [bend(0, 4000), control(0, 7, 64), control(0, 11, 30), control(0, 1, 127)];
  it.each([
    ['nothing', [], [0, 0, 0]],
    ['a bend', [bend(0, -4096)], [-100, 0, 0]],
    ['another channel’s', [bend(0, -4096, 1), control(0, 7, 0, 1)], [0, 0, 0]],
    ['a range with cents', [bend(0, 8191), ...parameter(0, 0, 12), control(0, 38, 50)], [1250, 0, 0]],
    ['data that is not for the range', [...parameter(0, 0, 3), ...nrpn, bend(0, 8191)], [300, 0, 0]],
    ['data with no parameter', [control(0, 6, 12), bend(0, 8191)], [200, 0, 0]],
    ['fine and coarse tuning', [...parameter(0, 1, 96), ...parameter(0, 2, 62)], [-150, 0, 0]],
    ['volume', [control(0, 7, 64)], [0, half, half]],
    ['volume and expression', [control(0, 7, 64), control(0, 11, 64)], [0, 2 * half, 2 * half]],
    ['pan in the middle', [control(0, 10, 0), control(0, 10, 64)], [0, 0, 0]],
    ['pan to the left', [control(0, 10, 0)], [0, 3.01, -Infinity]],
    ['pan to the right', [control(0, 10, 127)], [0, -Infinity, 3.01]],
    ['Reset All Controllers', [...moved, control(0, 121)], [0, half, half]],
    ['a reset of the whole synthesizer', [...moved, GM_ON], [0, 0, 0]],
  ])('follows %s', (_, events, expected) => {
    expect(heardAfter(...events)).toEqual(expected.map((value) => expect.closeTo(value, 2)));
  });

  it('swings 50 cents either way with the mod wheel', () => {
    const [left] = play([[control(0, 1, 127), on(0, 105), off(500, 105)]]);
    const cents = windows(between(left, 0.05, 0.45), 240).map((part) =>
      centsBetween(fitSine(part, RATE).frequency, 3520),
    );
    expect([Math.min(...cents), Math.max(...cents)]).toEqual([expect.closeTo(-50, 0), expect.closeTo(50, 0)]);
  });

  it('is silent from the first sample at volume 0', () => {
    expect(peakOf(play([[...a4(), control(0, 7, 0)]])[0])).toBe(0);
  });

  it('stops within 10 ms of All Sound Off, whatever the release', () => {
    const [left] = play([[on(0, 60), off(50, 60), ...a4(), control(100, 120)]], { release: 20 });
    expect([peakOf(between(left, 0.09, 0.1)) > 0.1, peakOf(between(left, 0.11))]).toEqual([true, 0]);
  });

  it('starts afresh in each track of a sequence', () => {
    const [left] = play([[control(0, 7, 0), ...a4()], a4()], {}, { format: 2 });
    expect(peakOf(between(left, 0.4, 0.6))).toBeGreaterThan(0.099);
  });

  const device = (name) => ({ tick: 0, type: 'unknownMeta', metatypeByte: 9, data: [...Buffer.from(name)] });
  it.each([
    ['number', onPort(0), onPort(1)],
    ['name', device('A'), device('B')],
  ])('is not shared with a port of another %s', (_, first, second) => {
    const other = [first, control(0, 7, 0), bend(0, 8191), on(10, 69), control(20, 123)];
    const tone = fitSine(between(play([other, [second, ...a4()]])[0], 0.1, 0.3), RATE);
    expect([tone.frequency, tone.amplitude]).toEqual([expect.closeTo(440, 3), expect.closeTo(0.1, 5)]);
  });
});

describe('notes of one pitch', () => {
  it('leave a long one to outlast a short one', () => {
    const [left] = play([a4(), [on(51, 69, 1), off(100, 69, 1)]], { release: 0 });
    expect(peakOf(between(left, 0.07, 0.1))).toBeCloseTo(0.2, 3);
    expect(peakOf(between(left, 0.2, 0.3))).toBeCloseTo(0.1, 3);
  });

  it('do not pile up when one is repeated', () => {
    const repeats = [0, 1, 2, 3, 4, 5].flatMap((beat) => [on(33 * beat, 69), off(33 * beat + 33, 69)]);
    expect(peakOf(play([repeats], { release: 5 })[0])).toBeCloseTo(0.1, 3);
  });

  it('are heard though they have no length', () => {
    expect(peakOf(play([[on(0, 69), off(0, 69)]])[0])).toBeGreaterThan(0.09);
  });
});

describe('drums', () => {
  const gs = (address, value) => systemExclusive(0, `41 10 42 12 ${address} ${value} 00`);
  const xg = (address, value) => systemExclusive(0, `43 10 4c ${address} ${value}`);
  const everyChannel = Array.from({ length: 16 }, (_, channel) => on(1, 40, channel));
  it.each([
    ['General MIDI', [], [10]],
    ['bank 0 on channel 10', program(0, 0, 9), [10]],
    ['a GS rhythm part', [gs('40 1a 15', '02'), gs('40 11 15', '01')], [1, 10, 11]],
    ['a GS melodic part', [gs('40 10 15', '00')], []],
    ['a GS part that listens elsewhere', [gs('40 10 02', '0f')], [16]],
    ['a GS reset', [gs('40 10 15', '00'), gs('40 1a 15', '02'), GS_RESET], [10]],
    ['GS’s melodic bank 127', [GS_RESET, ...program(0, 127, 0)], [10]],
    ['XG’s kits', [XG_ON, ...program(0, 127, 8), ...program(0, 126, 2)], [3, 9, 10]],
    ['an XG kit with no reset', program(0, 127, 8), [9, 10]],
    ['a bank with no program change', [XG_ON, control(0, 0, 127, 8)], [10]],
    ['XG’s melodic banks', [XG_ON, ...program(0, 127, 8), ...program(0, 0, 8), ...program(0, 0, 9)], []],
    ['XG’s part modes', [XG_ON, xg('08 0a 07', '03'), xg('08 09 07', '00')], [11]],
    ['an XG bank by system exclusive', [XG_ON, xg('08 04 01', '7f 00 00')], [5, 10]],
    ['General MIDI 2', [...program(0, 120, 10), ...program(0, 121, 9)], [11]],
  ])('are found with %s', (_, events, channels) => {
    const { notes } = readMidi(midiFile([[...events, ...everyChannel]]));
    expect(notes.filter(({ isDrum }) => isDrum).map(({ channel }) => channel + 1)).toEqual(channels);
  });

  it('are set for each port, and a track of set-up reaches the only port in use', () => {
    const drumsOf = (...tracks) => readMidi(midiFile(tracks)).notes.map(({ isDrum }) => isDrum);
    const setUp = gs('40 11 15', '01');
    expect(drumsOf([onPort(0), setUp, ...a4()], [onPort(1), ...a4()])).toEqual([true, false]);
    expect(drumsOf([setUp], [onPort(1), ...a4()])).toEqual([true]);
  });

  it('render as silence, and not as the steady tone', () => {
    expect(peakOf(play([a4(9)])[0])).toBe(0);
  });
});

it.each([undefined, null, new Uint8Array(), []])('says what it takes when given %j', (song) => {
  expect(() => midiEvents(song)).toThrow(/^song must be/);
});
