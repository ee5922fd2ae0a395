/** How a telephone number becomes notes, alike for the page and for a sound file. */
import { reject } from '../base/checks.ts';
import type { SynthEvent } from '../engine/patch/events.ts';
import type { PatchChange } from '../engine/patch/patch.ts';
import { DTMF_KEYS } from './keys.ts';
import { PAUSE } from './phone-number.ts';

/** Over twice the 40 ms that a receiver needs, as on a telephone. */
export const TONE_SECONDS = 0.1;
export const GAP_SECONDS = 0.08;
const PAUSE_SECONDS = 1;
/** Two sines at half level peak no higher than the steady tone does. */
export const KEY_VELOCITY = 0.5;

/** Leaves the method, its arithmetic and the level, and makes all else plain. */
export const DIAL_PATCH = {
  wave: 'sine',
  listen: 'signal',
  channels: 'both',
  rightOffset: 0,
  phase: 0,
  vibrato: 0,
  tremolo: 0,
  attack: 0.005,
  decay: 0,
  sustain: 1,
  release: 0.01,
  tuning: 440,
  bend: 0,
} as const satisfies PatchChange;

export interface TimedKey {
  readonly digit: string;
  readonly startSeconds: number;
  readonly endSeconds: number;
}

/** A key's two sines, as MIDI note numbers with fractions. */
export function notesOf(digit: string): number[] {
  const key = DTMF_KEYS.find((other) => other.digit === digit) ?? reject('digit', 'a telephone key', digit);
  return [key.rowHz, key.columnHz].map((hz) => 69 + 12 * Math.log2(hz / DIAL_PATCH.tuning));
}

/** Takes what `parsePhoneNumber` gives. */
export function timeKeys(number: string, fromSeconds: number): TimedKey[] {
  const keys: TimedKey[] = [];
  let startSeconds = fromSeconds;
  for (const digit of number) {
    if (digit !== PAUSE) keys.push({ digit, startSeconds, endSeconds: startSeconds + TONE_SECONDS });
    startSeconds += digit === PAUSE ? PAUSE_SECONDS : TONE_SECONDS + GAP_SECONDS;
  }
  return keys;
}

/** The number as a piece to play on DIAL_PATCH, with a gap at each end. */
export function dialledPiece(number: string): { events: SynthEvent[]; seconds: number } {
  const keys = timeKeys(number, GAP_SECONDS);
  const events = keys.flatMap(({ digit, startSeconds, endSeconds }) =>
    notesOf(digit).flatMap((note): SynthEvent[] => [
      { type: 'noteOn', time: startSeconds, note, velocity: KEY_VELOCITY },
      { type: 'noteOff', time: endSeconds, note },
    ]),
  );
  return { events, seconds: (keys.at(-1)?.endSeconds ?? 0) + GAP_SECONDS };
}
