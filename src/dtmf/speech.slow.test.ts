import { expect, it } from 'vitest';
import { dial } from '../testing/dialling.ts';
import { speech } from '../testing/speech.ts';
import { decodeDtmf } from './decode-dtmf.ts';

it.each([100, 140, 200, 260, 350])('ten minutes of speech around %d Hz dial nothing', (pitchHz) => {
  expect(decodeDtmf(speech(600, 8000, pitchHz, pitchHz), 8000)).toBe('');
});

it('keys between words are heard, and nothing else', () => {
  const samples = speech(60, 48_000, 200);
  samples.set(dial('42#', 48_000, { leadSeconds: 0.05, toneSeconds: 0.08 }), 30 * 48_000);
  expect(decodeDtmf(samples, 48_000)).toBe('42#');
});
