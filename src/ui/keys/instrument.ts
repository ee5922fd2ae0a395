// What the hands are doing, shared by the keys on the screen, the computer keyboard and MIDI.
import { NUMBERS } from '../../engine/patch/parameters.ts';
import { HeldNotes } from '../../host/keys/held-notes.ts';
import { LiveNotes } from '../../host/keys/live-notes.ts';
import { MidiControls, type Wheels } from '../../host/keys/midi-controls.ts';
import { WebMidi } from '../../host/keys/web-midi.ts';
import { Observable } from '../../host/observable.ts';
import { activeView, isBlind, patch, player, setOverlay } from '../state/store.ts';

export const BEND_SEMITONES = 2;
export const WHEEL_VIBRATO_CENTS = 50;
/** For a key that cannot tell how hard it was pressed. */
export const PLAIN_VELOCITY = 0.8;
export const HOME_NOTES = { lowest: 24, initial: 60, highest: 96 };

/** The sources of held notes, besides MIDI's. */
export const SCREEN = 'screen';
export const COMPUTER = 'computer';

export const liveNotes = new LiveNotes(player);
export const held = new HeldNotes({
  noteOn: (note, velocity) => isBlind.value || liveNotes.noteOn(note, velocity),
  noteOff: (note) => liveNotes.noteOff(note),
});
export const wheels: Wheels = { bend: new Observable(0), modulation: new Observable(0) };
export const midi = new WebMidi(new MidiControls(held, wheels));
/** The C at the left of the computer keyboard's home row. */
export const homeNote = new Observable(HOME_NOTES.initial);

export function shiftOctave(octaves: number): void {
  const note = homeNote.value + 12 * octaves;
  if (note >= HOME_NOTES.lowest && note <= HOME_NOTES.highest) homeNote.set(note);
}

/** The wheels add to the patch and stay out of the address. */
function applyWheels(): void {
  const [bend, modulation] = [wheels.bend.value, wheels.modulation.value];
  if (isBlind.value || (bend === 0 && modulation === 0)) return setOverlay('wheels', undefined);
  const moved = (field: 'bend' | 'vibrato', by: number): number =>
    Math.min(Math.max(patch.value[field] + by, NUMBERS[field].min), NUMBERS[field].max);
  setOverlay('wheels', {
    bend: moved('bend', bend * BEND_SEMITONES),
    vibrato: moved('vibrato', modulation * WHEEL_VIBRATO_CENTS),
  });
}

function letGoOfEverything(): void {
  held.releaseAll();
  wheels.bend.set(0);
  wheels.modulation.set(0);
}

/** The page will not hear these keys come up. MIDI arrives whatever has the focus, so its notes may stay. */
function letGoOfLocalKeys(): void {
  held.releaseSource(SCREEN);
  held.releaseSource(COMPUTER);
}

for (const source of [wheels.bend, wheels.modulation, patch]) source.subscribe(applyWheels);
for (const source of [player.silenceCount, isBlind]) source.subscribe(letGoOfEverything);
activeView.subscribe(letGoOfLocalKeys);
for (const type of ['blur', 'pagehide']) addEventListener(type, letGoOfLocalKeys);
document.addEventListener('visibilitychange', letGoOfLocalKeys);
