import { InputError, reject } from '../../base/checks.ts';
import type { MidiNote } from './channel.ts';
import { readChunks } from './chunks.ts';
import { performTracks } from './perform-tracks.ts';
import { surveyTrack, type SurveyedTrack } from './track-survey.ts';

export type { MidiNote };

export const MIDI_FILE_LIMIT_BYTES = 16 * 1024 * 1024;
export const MIDI_NOTE_LIMIT = 1_000_000;
/** General MIDI's channel 10, counted from zero. Its note numbers pick drums, not pitches. */
export const DRUM_CHANNEL = 9;

export interface MidiSong {
  /** In order of start, drums included. */
  notes: MidiNote[];
  /** The whole length, with any silence at the end. */
  seconds: number;
  /** What was wrong with the file, in sentences fit to show. */
  warnings: string[];
  /** Empty when the file has none. */
  title: string;
  /** One for each track, empty where it has no name. */
  trackNames: string[];
}

/** Refuses a file by its size alone, so that a caller need not load it first. */
export function checkMidiFileSize(sizeBytes: number): void {
  if (sizeBytes > MIDI_FILE_LIMIT_BYTES) {
    throw new InputError('This file is too large: the limit for a MIDI file is 16 MB.');
  }
}

function checkNoteCount(tracks: readonly SurveyedTrack[]): void {
  const noteCount = tracks.reduce((sum, track) => sum + track.noteCount, 0);
  if (noteCount > MIDI_NOTE_LIMIT) {
    const count = noteCount.toLocaleString('en');
    throw new InputError(`This MIDI file has ${count} notes; the limit is a million notes.`);
  }
}

function asBytes(bytes: unknown): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes instanceof ArrayBuffer) return new Uint8Array(bytes);
  return reject('bytes', 'a Uint8Array or an ArrayBuffer', bytes);
}

function describeFaults(
  tracks: readonly SurveyedTrack[],
  isCutOff: boolean,
  unreleasedCount: number,
): string[] {
  const warnings: string[] = [];
  const some = (count: number, noun: string): string => (count === 1 ? `One ${noun}` : `${count} ${noun}s`);
  // A cut explains a broken last track and its hanging notes, so those get no warnings of their own.
  const damagedCount = (isCutOff ? tracks.slice(0, -1) : tracks).filter((track) => track.isDamaged).length;
  if (isCutOff) warnings.push('The file is cut off, so only what comes before the cut will play.');
  if (damagedCount > 0) warnings.push(`${some(damagedCount, 'track')} broke off at damaged data.`);
  if (warnings.length === 0 && unreleasedCount > 0) {
    warnings.push(`${some(unreleasedCount, 'note')} had no note-off, and will last to the end of the track.`);
  }
  return warnings;
}

/**
 * Reads a Standard MIDI File of format 0, 1 or 2, bare (.mid, .kar) or in a RIFF wrapper (.rmi).
 * A damaged file gives what can be read, with warnings. One that cannot be played throws an InputError.
 */
export function readMidi(bytes: Uint8Array | ArrayBuffer): MidiSong {
  const file = asBytes(bytes);
  checkMidiFileSize(file.length);
  const chunks = readChunks(file);
  const tracks = chunks.tracks.map(surveyTrack);
  checkNoteCount(tracks);

  const notes: MidiNote[] = [];
  let seconds = 0;
  let unreleasedCount = 0;
  for (const tracksTogether of chunks.isSequential ? tracks.map((track) => [track]) : [tracks]) {
    const performed = performTracks(tracksTogether, chunks.division, seconds);
    for (const note of performed.notes) notes.push(note);
    seconds = performed.endSeconds;
    unreleasedCount += performed.unreleasedCount;
  }

  const trackNames = tracks.map(({ name }) => name);
  const title = tracks.find((track) => track.karaokeTitle)?.karaokeTitle ?? trackNames[0] ?? '';
  const warnings = describeFaults(tracks, chunks.isCutOff, unreleasedCount);
  return { notes, seconds, warnings, title, trackNames };
}
