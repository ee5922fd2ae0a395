import { InputError } from '../base/checks.ts';
import { readMidi } from '../formats/midi/read-midi.ts';
import { thinControls, thinNotes } from './thinning.ts';
import { arrange, type Timeline } from './timeline.ts';
import { splitIntoTracks, type Track } from './tracks.ts';

export interface Song {
  readonly title: string;
  /** Its composer, or the names inside its file. */
  readonly credit: string;
  /** At the tempo as written. */
  readonly seconds: number;
  readonly timeline: Timeline;
  readonly tracks: readonly Track[];
  /** What is wrong with it or left out of it, in sentences fit to show. */
  readonly warnings: readonly string[];
}

const MOST_NAMES = 6;
const LONGEST_NAME = 60;

function countNotes(count: number): string {
  return count === 1 ? 'one note' : `${count.toLocaleString('en')} notes`;
}

function listNames(names: readonly string[]): string {
  const distinct = [...new Set(names.map((name) => name.trim().slice(0, LONGEST_NAME)))].filter(Boolean);
  return [...distinct.slice(0, MOST_NAMES), ...(distinct.length > MOST_NAMES ? ['…'] : [])].join(', ');
}

/** Throws an InputError if the file has nothing that can be played. */
export function songFromMidi(bytes: Uint8Array | ArrayBuffer, fileName: string): Song {
  const file = readMidi(bytes);
  const { controls, seconds, warnings, title, trackNames } = file;
  const { notes, tracks } = splitIntoTracks(file);
  const pitched = notes.filter(({ isDrum }) => !isDrum);
  const drumCount = notes.length - pitched.length;
  if (pitched.length === 0) {
    throw new InputError(
      drumCount > 0
        ? 'This file has only drums, and the drum channel is left out of playback.'
        : ['This file has no notes.', ...warnings].join(' '),
    );
  }

  const kept = thinNotes(pitched);
  const crowdedOutCount = pitched.length - kept.length;
  const timeline = arrange({ notes: kept, controls: thinControls(controls) });
  if (drumCount > 0) warnings.push(`The drum channel is left out: ${countNotes(drumCount)}.`);
  if (crowdedOutCount > 0) {
    warnings.push(`Where it is too dense for the voices, it is thinned by ${countNotes(crowdedOutCount)}.`);
  }
  return {
    title: fileName.replace(/(?<=.)\.(midi?|kar|rmi)$/i, ''),
    credit: listNames([title, ...trackNames]),
    seconds: Math.max(seconds, timeline.seconds[timeline.seconds.length - 1]),
    timeline,
    tracks,
    warnings,
  };
}
