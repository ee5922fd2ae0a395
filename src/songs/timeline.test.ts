import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arrange, indexAt, keysDownBefore, toSynthEvents } from './timeline.ts';

const note = (pitch, start, duration, velocity = 0.5, channel = 0) => ({
  note: pitch,
  start,
  duration,
  velocity,
  channel,
});
const on = (time, pitch, velocity = 0.5) => ({ time, type: 'noteOn', note: pitch, velocity });
const off = (time, pitch) => ({ time, type: 'noteOff', note: pitch });
const eventsOf = (...notes) => toSynthEvents(arrange(notes).timeline);

describe('a timeline', () => {
  it('lets a long note outlast a short, soft one at its pitch, at its own level', () => {
    expect(eventsOf(note(60, 0, 4, 1), note(60, 1, 1, 0.25, 1))).toEqual([
      on(0, 60, 1),
      on(1, 60, 1),
      off(4, 60),
    ]);
  });

  it('strikes a unison once, at the louder velocity, for the longer time', () => {
    expect(eventsOf(note(60, 0, 2, 0.25), note(60, 0, 1, 1, 1))).toEqual([on(0, 60, 1), off(2, 60)]);
  });

  it('releases a repeated note before striking it again', () => {
    expect(eventsOf(note(60, 0, 1), note(60, 1, 1))).toEqual([on(0, 60), off(1, 60), on(1, 60), off(2, 60)]);
  });

  it('gives a note of no length long enough to be heard', () => {
    expect(eventsOf(note(60, 0, 0))).toEqual([on(0, 60), off(0.02, 60)]);
  });

  it('is played faster at a higher speed', () => {
    expect(toSynthEvents(arrange([note(60, 1, 2)]).timeline, 2)).toEqual([on(0.5, 60), off(1.5, 60)]);
  });

  it('holds a key down exactly while some note is on it', () => {
    const quarters = (min, max) => fc.integer({ min, max }).map((count) => count / 4);
    const notes = fc.array(fc.tuple(fc.integer({ min: 60, max: 63 }), quarters(0, 20), quarters(1, 8)));
    fc.assert(
      fc.property(notes, (tuples) => {
        const written = tuples.map((tuple) => note(...tuple)).sort((a, b) => a.start - b.start);
        const { timeline } = arrange(written);
        expect([...timeline.seconds]).toEqual([...timeline.seconds].sort((a, b) => a - b));
        for (let time = 0.125; time < 7.5; time += 0.25) {
          const sounding = written.filter(({ start, duration }) => start < time && time < start + duration);
          const down = keysDownBefore(timeline, indexAt(timeline, time));
          expect(new Set(down.keys())).toEqual(new Set(sounding.map(({ note }) => note)));
        }
      }),
    );
  });

  it('thins a million notes in ten seconds to what 64 voices can take, and leaves none down', () => {
    const notes = Array.from({ length: 1e6 }, (_, index) => note((index * 7) % 128, index / 1e5, 0.001));
    const { timeline, crowdedOutCount } = arrange(notes);
    expect(timeline.velocity.filter((velocity) => velocity > 0).length).toBeLessThanOrEqual(64 * 200);
    expect(crowdedOutCount).toBeGreaterThan(900_000);
    expect(keysDownBefore(timeline, timeline.note.length).size).toBe(0);
  });
});
