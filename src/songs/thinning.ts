import { MAX_VOICES } from '../engine/voices/voice-pool.ts';
import type { MidiControl, MidiNote } from '../formats/midi/midi-song.ts';
import { channelOf } from './midi-events.ts';

/** More strikes than there are voices within this time would only steal from each other. */
const CROWD_SECONDS = 0.05;
/** Far more than a MIDI cable can carry in that time. */
const MOST_CROWDED_CONTROLS = 256;

/** Cuts a list that is in order of time into runs that each span under CROWD_SECONDS. */
function crowdsOf<Item>(items: readonly Item[], secondsOf: (item: Item) => number): Item[][] {
  const crowds: Item[][] = [];
  for (const item of items) {
    const crowd = crowds.at(-1);
    if (crowd && secondsOf(item) - secondsOf(crowd[0]) < CROWD_SECONDS) crowd.push(item);
    else crowds.push([item]);
  }
  return crowds;
}

/** Leaves out the notes that come faster than the voices could take them. */
export function thinNotes(notes: readonly MidiNote[]): MidiNote[] {
  return crowdsOf(notes, ({ start }) => start).flatMap((crowd) => crowd.slice(0, MAX_VOICES));
}

/** Of a flood of changes it keeps each controller's last, so that the channels end up the same. */
export function thinControls(controls: readonly MidiControl[]): MidiControl[] {
  return crowdsOf(controls, ({ time }) => time).flatMap((crowd) => {
    if (crowd.length <= MOST_CROWDED_CONTROLS) return crowd;
    const latest = new Map(crowd.map((control) => [`${channelOf(control)} ${control.type}`, control]));
    return [...latest.values()].sort((a, b) => a.time - b.time);
  });
}
