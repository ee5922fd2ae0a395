import type { LiveEvent } from '../../engine/patch/events.ts';
import { Observable } from '../observable.ts';

export interface NoteOutput {
  send(event: LiveEvent): void;
}

/** What presses a note within a source: a pointer's id, a key's code, or a MIDI note number. */
export type Finger = number | string;

/**
 * Which note each finger is on. A source is the screen, the computer keyboard, or one channel of one MIDI port, and
 * is a channel of the engine. Each finger gives its notes an id of its own.
 */
export class HeldNotes {
  readonly sounding = new Observable<ReadonlySet<number>>(new Set());
  private readonly held = new Map<string, { source: string; finger: Finger; note: number }>();

  constructor(private readonly output: NoteOutput) {}

  /** A finger that was on another note leaves it. */
  press(source: string, finger: Finger, note: number, velocity: number): void {
    const id = idOf(source, finger);
    this.release(source, finger);
    this.held.set(id, { source, finger, note });
    this.output.send({ type: 'noteOn', note, velocity, id, channel: source });
    this.publish();
  }

  release(source: string, finger: Finger): void {
    const id = idOf(source, finger);
    if (!this.held.delete(id)) return;
    this.output.send({ type: 'noteOff', id });
    this.publish();
  }

  noteUnder(source: string, finger: Finger): number | undefined {
    return this.held.get(idOf(source, finger))?.note;
  }

  releaseSource(released: string): void {
    for (const { source, finger } of this.held.values())
      if (source === released) this.release(source, finger);
  }

  releaseAll(): void {
    for (const { source, finger } of this.held.values()) this.release(source, finger);
  }

  private publish(): void {
    this.sounding.set(new Set(Array.from(this.held.values(), ({ note }) => note)));
  }
}

function idOf(source: string, finger: Finger): string {
  return `${finger} of ${source}`;
}
