import type { SynthEvent } from '../engine/patch/events.ts';
import { MAX_VOICES } from '../engine/voices/voice-pool.ts';
import type { MidiNote } from '../formats/midi/read-midi.ts';

/** A song's strikes and releases in order, as columns, which cross from a Worker without being copied. */
export interface Timeline {
  readonly seconds: Float64Array;
  readonly note: Uint8Array;
  /** Zero for a release. */
  readonly velocity: Float32Array;
}

export interface Arrangement {
  readonly timeline: Timeline;
  /** Notes that came faster than the voices could take them. */
  readonly crowdedOutCount: number;
}

/** A shorter note would be over before its attack was. */
const SHORTEST_NOTE_SECONDS = 0.02;
/** Two strikes of one key this close together are heard as one. */
const UNISON_SECONDS = 0.005;
/** More strikes than there are voices within this time would only steal from each other. */
const CROWD_SECONDS = 0.05;
const KEY_COUNT = 128;

interface Sounding {
  readonly strikeIndex: number;
  readonly endSeconds: number;
}

class TimelineWriter {
  readonly seconds: number[] = [];
  readonly note: number[] = [];
  readonly velocity: number[] = [];
  readonly sounding = new Map<number, Sounding>();
  private firstEndSeconds = Infinity;

  add(seconds: number, note: number, velocity: number): number {
    this.seconds.push(seconds);
    this.note.push(note);
    return this.velocity.push(velocity) - 1;
  }

  hold(note: number, sounding: Sounding): void {
    this.sounding.set(note, sounding);
    this.firstEndSeconds = Math.min(this.firstEndSeconds, sounding.endSeconds);
  }

  releaseUntil(seconds: number): void {
    if (seconds < this.firstEndSeconds) return;
    const due: [endSeconds: number, note: number][] = [];
    this.firstEndSeconds = Infinity;
    this.sounding.forEach(({ endSeconds }, note) => {
      if (endSeconds <= seconds) due.push([endSeconds, note]);
      else this.firstEndSeconds = Math.min(this.firstEndSeconds, endSeconds);
    });
    for (const [endSeconds, note] of due.sort(([a], [b]) => a - b)) {
      this.add(endSeconds, note, 0);
      this.sounding.delete(note);
    }
  }
}

/**
 * Puts notes, given in order of start, on one keyboard. Where they overlap on a key, each strikes it and only the
 * last to end releases it. Separate voices at one pitch could cancel each other.
 */
export function arrange(notes: readonly MidiNote[]): Arrangement {
  const writer = new TimelineWriter();
  const crowd = { startSeconds: -Infinity, size: 0 };
  let crowdedOutCount = 0;

  for (const { note, start, duration, velocity } of notes) {
    writer.releaseUntil(start);
    const ownEnd = start + Math.max(duration, SHORTEST_NOTE_SECONDS);
    const earlier = writer.sounding.get(note);
    const endSeconds = Math.max(ownEnd, earlier?.endSeconds ?? 0);
    const louder = earlier ? Math.max(velocity, writer.velocity[earlier.strikeIndex]) : velocity;
    if (start - crowd.startSeconds >= CROWD_SECONDS) Object.assign(crowd, { startSeconds: start, size: 0 });

    if (earlier && start - writer.seconds[earlier.strikeIndex] < UNISON_SECONDS) {
      writer.velocity[earlier.strikeIndex] = louder;
      writer.hold(note, { strikeIndex: earlier.strikeIndex, endSeconds });
    } else if (++crowd.size > MAX_VOICES) {
      crowdedOutCount++;
    } else {
      // A soft note in passing must not turn down a loud one that outlasts it.
      const strikeIndex = writer.add(start, note, endSeconds > ownEnd ? louder : velocity);
      writer.hold(note, { strikeIndex, endSeconds });
    }
  }
  writer.releaseUntil(Infinity);

  const timeline = {
    seconds: Float64Array.from(writer.seconds),
    note: Uint8Array.from(writer.note),
    velocity: Float32Array.from(writer.velocity),
  };
  return { timeline, crowdedOutCount };
}

/** The index of the first event at or after a time. */
export function indexAt({ seconds }: Timeline, atSeconds: number): number {
  let [low, high] = [0, seconds.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (seconds[middle] < atSeconds) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The velocity of each key that is down just before an event. */
export function keysDownBefore({ note, velocity }: Timeline, index: number): Map<number, number> {
  const down = new Map<number, number>();
  const isSettled = new Uint8Array(KEY_COUNT);
  for (let earlier = index - 1; earlier >= 0; earlier--) {
    if (!isSettled[note[earlier]] && velocity[earlier] > 0) down.set(note[earlier], velocity[earlier]);
    isSettled[note[earlier]] = 1;
  }
  return down;
}

/** `speed` is 1 for the tempo as written. */
export function toSynthEvents({ seconds, note, velocity }: Timeline, speed = 1): SynthEvent[] {
  return Array.from(seconds, (time, index) =>
    velocity[index] > 0
      ? { time: time / speed, type: 'noteOn', note: note[index], velocity: velocity[index] }
      : { time: time / speed, type: 'noteOff', note: note[index] },
  );
}
