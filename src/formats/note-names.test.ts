import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nearestNote, noteName, noteToHz, parseNoteName } from './note-names.ts';

it.each([
  ['A4', 69],
  [' C4 ', 60],
  ['c#3', 49],
  ['B♭2', 46],
  ['Bb2', 46],
  ['bb2', 46],
  ['b2', 47],
  ['bbb2', 45],
  ['F♯-1', 6],
  ['F♯−1', 6],
  ['F##4', 67],
  ['Fx4', 67],
  ['F𝄪4', 67],
  ['B𝄫3', 57],
  ['Cb4', 59],
  ['B#3', 60],
  ['D♯10', 135],
])('reads %s as note %i', (text, note) => {
  expect(parseNoteName(text)).toBe(note);
});

it.each(['', 'A', '4', 'J4', 'A#b4', 'A###4', 'A440', 'A4.5', '1e3'])('finds no note in "%s"', (text) => {
  expect(parseNoteName(text)).toBeUndefined();
});

it('names notes with sharps, in names that it reads back', () => {
  expect([60, 61, 0, -1].map(noteName)).toEqual(['C4', 'C♯4', 'C-1', 'B-2']);
  for (let note = -130; note <= 190; note++) expect(parseNoteName(noteName(note))).toBe(note);
});

it('tunes from A4', () => {
  expect(noteToHz(69)).toBe(440);
  expect(noteToHz(57, 415)).toBe(207.5);
  expect(noteToHz(60)).toBeCloseTo(261.6256, 4);
});

it('finds the nearest note and the cents from it', () => {
  expect(nearestNote(432, 432)).toEqual({ note: 69, name: 'A4', cents: 0 });
  expect(nearestNote(1000)).toEqual({ note: 83, name: 'B5', cents: expect.closeTo(21.31, 2) });
  fc.assert(
    fc.property(fc.double({ min: 0.01, max: 96_000, noNaN: true }), (hz) => {
      const { note, cents } = nearestNote(hz);
      expect(Math.abs(cents)).toBeLessThanOrEqual(50);
      expect(noteToHz(note + cents / 100) / hz).toBeCloseTo(1, 12);
    }),
  );
});
