import { describe, expect, it } from 'vitest';
import { endOfTrack, midiFile, off, on } from '../testing/midi-files.ts';
import { songFromMidi } from './song.ts';

const drum = [on(0, 36, 9), off(100, 36, 9)];
const tune = [on(0, 60), off(500, 60), endOfTrack(2000)];

describe('a song from a MIDI file', () => {
  it('keeps its length, and leaves out the drums, saying so', () => {
    const song = songFromMidi(midiFile([tune, drum]), 'My Tune.MIDI');
    expect(song).toMatchObject({
      title: 'My Tune',
      seconds: 2,
      warnings: ['The drum channel is left out: one note.'],
    });
    expect([...song.timeline.note]).toEqual([60, 60]);
  });

  it('lists each track name once', () => {
    const named = (text) => [{ tick: 0, type: 'trackName', text }, ...tune];
    expect(songFromMidi(midiFile(['Air', 'Oboe', 'Oboe'].map(named)), 'a.mid').credit).toBe('Air, Oboe');
  });

  it('lists the tracks that have notes, or the channels of a lone track', () => {
    const listed = (...tracks) => songFromMidi(midiFile(tracks), 'a.mid').tracks;
    expect(listed([], [{ tick: 0, type: 'trackName', text: 'Oboe' }, ...tune], drum)).toEqual([
      { number: 1, name: 'Oboe', noteCount: 1 },
      { number: 2, name: 'Track 3', noteCount: 0 },
    ]);
    expect(listed([...tune, ...drum]).map(({ name }) => name)).toEqual(['Channel 1', 'Channel 10']);
  });

  it('is refused if there would be nothing to hear', () => {
    expect(() => songFromMidi(midiFile([drum]), 'a.mid')).toThrow(/only drums/);
    expect(() => songFromMidi(midiFile([[]]), 'a.mid')).toThrow(/no notes/);
  });
});
