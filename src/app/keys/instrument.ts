import { clamp } from '../../base/math.ts';
import { NUMBERS } from '../../engine/patch/parameters.ts';
import { HeldNotes } from '../../host/keys/held-notes.ts';
import { LiveNotes } from '../../host/keys/live-notes.ts';
import { MidiControls, type Wheels } from '../../host/keys/midi-controls.ts';
import { WebMidi } from '../../host/keys/web-midi.ts';
import { Observable } from '../../host/observable.ts';
import type { App } from '../app.ts';

export const BEND_SEMITONES = 2;
export const WHEEL_VIBRATO_CENTS = 50;
/** For a key that cannot tell how hard it was pressed. */
export const PLAIN_VELOCITY = 0.8;
export const HOME_NOTES = { lowest: 24, initial: 60, highest: 96 };

/** The sources of held notes, besides MIDI's. */
export const SCREEN = 'screen';
export const COMPUTER = 'computer';

/** What the hands are doing, shared by the keys on the screen, the computer keyboard and MIDI. */
export class Instrument {
  readonly liveNotes: LiveNotes;
  readonly held = new HeldNotes({
    noteOn: (note, velocity) => this.app.isBlind.value || this.liveNotes.noteOn(note, velocity),
    noteOff: (note) => this.liveNotes.noteOff(note),
  });
  readonly wheels: Wheels = { bend: new Observable(0), modulation: new Observable(0) };
  readonly midi = new WebMidi(new MidiControls(this.held, this.wheels));
  /** The C at the left of the computer keyboard's home row. */
  readonly homeNote = new Observable(HOME_NOTES.initial);

  constructor(private readonly app: App) {
    const { wheels, held } = this;
    this.liveNotes = new LiveNotes(app.player);
    for (const source of [wheels.bend, wheels.modulation, app.patch])
      source.subscribe(() => this.applyWheels());
    for (const source of [app.player.silenceCount, app.isBlind])
      source.subscribe(() => this.letGoOfEverything());
    // The page will not hear these keys come up. MIDI arrives whatever has the focus, so its notes may stay.
    const letGoOfLocalKeys = (): void => [SCREEN, COMPUTER].forEach((source) => held.releaseSource(source));
    app.activeView.subscribe(letGoOfLocalKeys);
    for (const type of ['blur', 'pagehide']) addEventListener(type, letGoOfLocalKeys);
    document.addEventListener('visibilitychange', letGoOfLocalKeys);
  }

  shiftOctave(octaves: number): void {
    const note = this.homeNote.value + 12 * octaves;
    if (note >= HOME_NOTES.lowest && note <= HOME_NOTES.highest) this.homeNote.set(note);
  }

  /** The wheels add to the patch and stay out of the address. */
  private applyWheels(): void {
    const { app, wheels } = this;
    const [bend, modulation] = [wheels.bend.value, wheels.modulation.value];
    if (app.isBlind.value || (bend === 0 && modulation === 0)) return app.setOverlay('wheels', undefined);
    const moved = (field: 'bend' | 'vibrato', by: number): number =>
      clamp(app.patch.value[field] + by, NUMBERS[field].min, NUMBERS[field].max);
    app.setOverlay('wheels', {
      bend: moved('bend', bend * BEND_SEMITONES),
      vibrato: moved('vibrato', modulation * WHEEL_VIBRATO_CENTS),
    });
  }

  private letGoOfEverything(): void {
    this.held.releaseAll();
    this.wheels.bend.set(0);
    this.wheels.modulation.set(0);
  }
}
