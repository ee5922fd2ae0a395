import type { Expression } from '../../engine/patch/expression.ts';

export interface MidiNote {
  /** MIDI note number. */
  note: number;
  /** Seconds. */
  start: number;
  /** Seconds, with the time that the pedal holds it. Zero when it is released as it is struck. */
  duration: number;
  /** 0 to 1. */
  velocity: number;
  /** 0 to 15. Each port has channels of its own. */
  channel: number;
  port: number;
  /** An index into `trackNames`. */
  track: number;
  /** Whether its number picks a drum and not a pitch. */
  isDrum: boolean;
}

/** A change to a channel, in the units of a `control` event. 'silence' is All Sound Off. */
export interface MidiControl {
  /** Seconds. */
  time: number;
  channel: number;
  port: number;
  type: keyof Expression | 'silence';
  value: number;
}

export interface MidiSong {
  /** In order of start, drums included. */
  notes: MidiNote[];
  /** In order of time. */
  controls: MidiControl[];
  /** The whole length, with any silence at the end. */
  seconds: number;
  /** What was wrong with the file, in sentences fit to show. */
  warnings: string[];
  /** Empty when the file has none. */
  title: string;
  /** One for each track, empty where it has no name. */
  trackNames: string[];
}
