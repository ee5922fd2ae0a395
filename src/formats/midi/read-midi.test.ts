import { describe, expect, it } from 'vitest';
import {
  control,
  endOfTrack,
  midiFile,
  off,
  on,
  pedalDown,
  pedalUp,
  tempo,
} from '../../testing/midi-files.ts';
import { readMidi } from './read-midi.ts';

const ms = (seconds) => Math.round(seconds * 1000);

/** Each note as `note:start-end`, in milliseconds, which are also the builder's ticks. */
function spans(tracks, header = {}) {
  const { notes } = readMidi(midiFile(tracks, header));
  return notes.map(({ note, start, duration }) => `${note}:${ms(start)}-${ms(start + duration)}`).join(' ');
}

it('reads notes, drums included, and the silence after them', () => {
  const track = [on(0, 60), off(500, 60), on(500, 36, 9, 64), on(750, 36, 9, 0), endOfTrack(2000)];
  expect(readMidi(midiFile([track], { format: 0 }))).toEqual({
    notes: [
      { note: 60, start: 0, duration: 0.5, velocity: 1, channel: 0, port: 0, track: 0, isDrum: false },
      {
        note: 36,
        start: 0.5,
        duration: 0.25,
        velocity: 64 / 127,
        channel: 9,
        port: 0,
        track: 0,
        isDrum: true,
      },
    ],
    controls: [],
    seconds: 2,
    warnings: [],
    title: '',
    trackNames: [''],
  });
});

describe('time', () => {
  it('plays format 1 tracks together, in order of start', () => {
    const tracks = [30, 10, 50, 0, 40, 20].map((tick) => [on(tick, tick), off(tick + 15, tick)]);
    expect(spans(tracks)).toBe('0:0-15 10:10-25 20:20-35 30:30-45 40:40-55 50:50-65');
  });

  it('follows a tempo change in another track, in the middle of a note', () => {
    const melody = [on(0, 60), off(200, 60), on(200, 62), off(300, 62)];
    expect(spans([melody, [tempo(100, 60), tempo(200, 240)]])).toBe('60:0-300 62:300-350');
  });

  it('plays format 2 tracks in turn, each with its own tempo and pedal', () => {
    const first = [tempo(0, 60), pedalDown(0), on(0, 60), off(50, 60), endOfTrack(100)];
    const second = [on(0, 62), off(50, 62), endOfTrack(100)];
    expect(spans([first, second], { format: 2 })).toBe('60:0-200 62:200-250');
  });

  it.each([
    [24, 1.25],
    [25, 1.2],
    [29, 1.001],
    [30, 1],
  ])('counts SMPTE code %i in real time, whatever the tempo', (framesPerSecond, seconds) => {
    const file = midiFile([[tempo(0, 33), on(0, 60), off(2400, 60)]], { framesPerSecond, ticksPerFrame: 80 });
    expect(readMidi(file).notes[0].duration).toBeCloseTo(seconds, 12);
  });
});

describe('pairing', () => {
  it.each([
    ['off then on at one tick', [on(0, 60), off(5, 60), on(5, 60), off(9, 60)], '60:0-5 60:5-9'],
    ['on then off at one tick', [on(0, 60), on(5, 60), off(5, 60), off(9, 60)], '60:0-5 60:5-9'],
    ['overlapping notes', [on(0, 60), on(3, 60), off(5, 60), off(9, 60)], '60:0-5 60:3-9'],
    ['a note of no length', [on(0, 60), off(0, 60), on(5, 60), off(9, 60)], '60:0-0 60:5-9'],
    ['a spare note-off', [off(0, 60), on(0, 60), off(5, 60), off(9, 60)], '60:0-5'],
    ['one key on two channels', [on(0, 60), on(1, 60, 1), off(5, 60, 1), off(9, 60)], '60:0-9 60:1-5'],
    [
      'later notes, after a missing note-off',
      [on(0, 60), on(2, 60), on(4, 60), off(4, 60), off(5, 60), on(7, 60), off(8, 60), endOfTrack(99)],
      '60:0-2 60:2-4 60:4-5 60:7-8',
    ],
  ])('gets right %s', (_, track, expected) => {
    expect(spans([track])).toBe(expected);
  });

  it('keeps apart two tracks that play one key', () => {
    const long = [on(0, 60), off(9, 60)];
    expect(spans([long, [on(2, 60), off(4, 60)]])).toBe('60:0-9 60:2-4');
  });

  it('takes a note-off from another track when its own has none', () => {
    expect(spans([[on(0, 60)], [off(4, 60), endOfTrack(9)]])).toBe('60:0-4');
  });

  it('ends a note that is never released with its track, and warns', () => {
    const tracks = [[on(0, 60), on(100, 62), endOfTrack(100)], [endOfTrack(9000)]];
    expect(spans(tracks)).toBe('60:0-100 62:100-600');
    expect(readMidi(midiFile(tracks)).warnings).toEqual([expect.stringContaining('2 notes had no note-off')]);
  });
});

describe('the pedal', () => {
  it.each([
    ['holds a released key', [on(0, 60), off(2, 60), pedalUp(7)], '60:0-7'],
    ['spares a key that is still down', [on(0, 60), pedalUp(3), off(7, 60)], '60:0-7'],
    ['leaves other channels alone', [on(0, 60, 1), off(2, 60, 1), pedalUp(7)], '60:0-2'],
    ['ignores the pedal of another channel', [on(0, 60), off(2, 60), pedalUp(4, 1), pedalUp(7)], '60:0-7'],
    ['holds to the end if it never lifts', [on(0, 60), off(2, 60)], '60:0-9'],
    ['lifts below 64', [on(0, 60), off(1, 60), control(2, 64, 64), control(3, 64, 63)], '60:0-3'],
    ['lifts at a reset of controllers', [on(0, 60), off(1, 60), control(3, 121)], '60:0-3'],
    ['gives way to a new strike', [on(0, 60), off(2, 60), on(4, 60), off(5, 60)], '60:0-4 60:4-9'],
    ['gives way to one just before the off', [on(0, 60), on(4, 60), off(4, 60), off(5, 60)], '60:0-4 60:4-9'],
    ['holds through all-notes-off', [on(0, 60), control(2, 123), pedalUp(7)], '60:0-7'],
    ['yields to all-sound-off', [on(0, 60), off(1, 60), on(1, 62), control(2, 120)], '60:0-2 62:1-2'],
  ])('%s', (_, events, expected) => {
    expect(spans([[pedalDown(0), ...events, endOfTrack(9)]])).toBe(expected);
  });

  it('works from another track', () => {
    const pedal = [pedalDown(1), pedalUp(7)];
    expect(spans([[on(0, 60), off(2, 60)], pedal])).toBe('60:0-7');
  });
});

describe('all-notes-off', () => {
  it.each([120, 123, 124, 125, 126, 127])('as controller %i ends the notes of its channel', (controller) => {
    const track = [on(0, 60), on(0, 62, 1), control(3, controller), on(5, 60), off(7, 60), off(9, 62, 1)];
    expect(spans([track])).toBe('60:0-3 62:0-9 60:5-7');
  });

  it('spares a note that starts on the same tick', () => {
    expect(spans([[on(0, 60), off(5, 60)], [control(0, 123)]])).toBe('60:0-5');
  });
});

describe('names', () => {
  const named = (text, encoding = 'utf8') => [
    { tick: 0, type: 'trackName', text: Buffer.from(text, encoding).toString('latin1') },
  ];

  it('reads Latin-1 and UTF-8, without padding', () => {
    const song = readMidi(midiFile([named('Für Chloé', 'latin1'), [], named('Flûte 笛 <b>\0\0')]));
    expect(song).toMatchObject({ title: 'Für Chloé', trackNames: ['Für Chloé', '', 'Flûte 笛 <b>'] });
  });

  const fromHex = (hex, type = 'trackName') => ({
    tick: 0,
    type,
    text: Buffer.from(hex, 'hex').toString('latin1'),
  });

  it.each([
    ['ピアノ', '83738341836d'],
    ['ﾄﾞﾗﾑ', 'c4ded7d1'],
    ['ﾍﾞｰｽ', 'cddeb0bd'],
    ['歌', '89cc'],
    ['日本語', '93fa967b8cea'],
    ['ピア', '8373834183'],
    ['Песня', 'cfe5f1edff'],
    ['БАС', 'c1c0d1'],
    ['Хор 2', 'd5eef02032'],
    ['Été', 'c974e9'],
    ['Café', '436166e9'],
    ['Größe', '4772f6df65'],
    ['L’œuf – ©', '4c929c7566209620a9'],
    ['Я', 'd0af'],
    ['ピ', 'e38394e382'],
  ])('reads %s', (name, hex) => {
    expect(readMidi(midiFile([[fromHex(hex)]])).trackNames).toEqual([name]);
  });

  it('settles a doubtful name by the lyrics', () => {
    const titleWith = (lyric) => readMidi(midiFile([[fromHex('c8'), fromHex(lyric, 'lyrics')]])).title;
    expect([titleWith('cfe5f1edff'), titleWith('636974e9')]).toEqual(['И', 'È']);
  });

  it('takes the title of a karaoke file from its first @T line', () => {
    const words = ['@LENGL', '@TGreensleeves', '@TTraditional'].map((text) => ({
      tick: 0,
      type: 'text',
      text,
    }));
    expect(readMidi(midiFile([named('Soft Karaoke'), words])).title).toBe('Greensleeves');
  });

  it('shortens an endless name', () => {
    expect(readMidi(midiFile([named('é'.repeat(200_000))])).title).toBe('é'.repeat(200));
  });
});
