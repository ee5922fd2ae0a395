import { getContext, type Param, ToneAudioNode, type ToneAudioNodeOptions, type Unit, Volume } from 'tone';
import { INITIAL_PATCH, type Patch } from '../engine/patch/patch.ts';
import { checkNumber, checkObject, reject } from '../base/checks.ts';
import { checkWorkletUrl } from '../host/embedded-worklet.ts';
import type { Synth } from '../host/synth.ts';
import { type Call, CallQueue } from './call-queue.ts';
import { readSettings, type SinewrightSynthOptions, type SinewrightSynthSettings } from './options.ts';
import { type Strike, Strikes } from './strikes.ts';

type Notes = Unit.Frequency | readonly Unit.Frequency[];
/** Tone's types put a context among every node's settings, though none is ever got or set. */
type NoContext = { context: never };
type AllSettings = Patch & { volume: Unit.Decibels } & NoContext;

/** A sine at this level has the power of a held note of Tone's default PolySynth. */
const AMPLITUDE = 0.25;
const TRANSPORT_ENDINGS = ['stop', 'pause', 'loopEnd'] as const;

/** The engine as a polyphonic Tone.js instrument, played as a PolySynth is. */
export class SinewrightSynth extends ToneAudioNode<SinewrightSynthSettings & ToneAudioNodeOptions> {
  override readonly name: string = 'SinewrightSynth';
  override readonly input = undefined;
  override readonly output: Volume;
  readonly volume: Param<'decibels'>;
  /** Settles when the worklet is running, and rejects if it cannot load. There is no need to wait for it. */
  readonly ready: Promise<void>;

  private readonly queue: CallQueue;
  private readonly strikes = new Strikes();
  private patch: Patch;
  /** Its events on the Transport, while it is synced. */
  private syncedEvents?: number[];

  constructor(options: SinewrightSynthOptions = {}) {
    checkObject('options', options);
    const { context = getContext(), workletUrl, ...settings } = options;
    if (typeof context?.createAudioWorkletNode !== 'function')
      reject('context', 'a Tone.js Context', context);
    super({ context });
    const url = checkWorkletUrl(workletUrl);
    const { patch, volume = 0 } = readSettings(settings, this.checkedSeconds);
    this.patch = { ...INITIAL_PATCH, amplitude: AMPLITUDE, ...patch };
    this.output = new Volume({ context, volume });
    this.volume = this.output.volume;
    this.queue = new CallQueue(context, this.output, this.patch, url);
    this.ready = this.queue.ready;
  }

  /** `velocity` runs from 0 to 1, the default. */
  triggerAttack(notes: Notes, time?: Unit.Time, velocity?: Unit.NormalRange): this {
    return this.strike(this.toNotes(notes), [], time, velocity);
  }

  triggerRelease(notes: Notes, time?: Unit.Time): this {
    const numbers = this.toNotes(notes);
    return this.schedule(time, (synth, seconds) => {
      for (const note of numbers) this.release(this.strikes.find(note), synth, seconds);
    });
  }

  /** With an array of durations, each note has its own, and the last serves for the notes that remain. */
  triggerAttackRelease(
    notes: Notes,
    duration: Unit.Time | readonly Unit.Time[],
    time?: Unit.Time,
    velocity?: Unit.NormalRange,
  ): this {
    const durations = [duration]
      .flat()
      .map((each) => (each === undefined ? 0 : this.checkedSeconds('duration', each)));
    if (durations.length === 0 || durations.includes(0)) reject('duration', 'a Tone time above 0', duration);
    return this.strike(this.toNotes(notes), durations, time, velocity);
  }

  /** Releases the notes that are sounding at `time`. Those scheduled for later still play. */
  releaseAll(time?: Unit.Time): this {
    this.queue.add(this.checkedSeconds('time', time), (synth, seconds) => {
      this.strikes.clear();
      void synth.releaseAll(seconds);
    });
    return this;
  }

  /** Changes the sound at once, that of the notes being held included. */
  override set(settings: SinewrightSynthSettings & Partial<NoContext>): this {
    const { patch, volume } = readSettings(settings, this.checkedSeconds);
    if (volume !== undefined) this.volume.value = volume;
    this.patch = { ...this.patch, ...patch };
    // Offline, a Transport callback runs up to a block after its time, and its notes must get the change.
    const time = Math.max(this.immediate() - this.blockTime, 0);
    this.queue.add(time, (synth, seconds) => synth.set(patch, seconds));
    return this;
  }

  /** The whole patch and the volume, as `set` takes them. */
  override get(): AllSettings {
    return { ...this.patch, volume: this.volume.value } as AllSettings;
  }

  /** From now on, the times of attacks and releases are places on the Transport. */
  sync(): this {
    if (this.syncedEvents) return this;
    this.syncedEvents = [];
    for (const ending of TRANSPORT_ENDINGS) this.context.transport.on(ending, this.onTransportEnding);
    return this;
  }

  unsync(): this {
    if (!this.syncedEvents) return this;
    const { transport } = this.context;
    for (const id of this.syncedEvents) transport.clear(id);
    for (const ending of TRANSPORT_ENDINGS) transport.off(ending, this.onTransportEnding);
    this.syncedEvents = undefined;
    return this;
  }

  override dispose(): this {
    if (this.disposed) return this;
    this.unsync();
    this.queue.dispose();
    return super.dispose();
  }

  private readonly onTransportEnding = (time: number): this => this.releaseAll(time);

  private strike(notes: number[], durations: number[], time?: Unit.Time, velocity = 1): this {
    checkNumber('velocity', velocity, { min: 0, max: 1 });
    return this.schedule(time, (synth, seconds) => {
      // The engine would take a note of no velocity as the release of another.
      if (velocity === 0) return;
      notes.forEach((note, index) => {
        const strike = this.strikes.add(note);
        void synth.noteOn(note, velocity, seconds);
        if (durations.length === 0) return;
        // A note that had to wait for the worklet keeps its length.
        const end =
          Math.max(seconds, this.queue.readyTime) + durations[Math.min(index, durations.length - 1)];
        this.queue.add(end, () => this.release(strike, synth, end));
      });
    });
  }

  private release(strike: Strike | undefined, synth: Synth, seconds: number): void {
    if (strike && this.strikes.remove(strike)) void synth.noteOff(strike.note, seconds);
  }

  private schedule(time: Unit.Time | undefined, call: Call): this {
    const seconds = this.checkedSeconds('time', time);
    const add = (contextSeconds: number): void => this.queue.add(contextSeconds, call);
    if (this.syncedEvents) this.syncedEvents.push(this.context.transport.schedule(add, time ?? '+0'));
    else add(seconds);
    return this;
  }

  private readonly checkedSeconds = (field: string, time?: Unit.Time): number => {
    const seconds = this.toSeconds(time ?? undefined);
    if (Number.isFinite(seconds) && seconds >= 0) return seconds;
    return reject(field, 'seconds from 0 up, or a Tone time such as 8n or +0.5', time);
  };

  private toNotes(notes: Notes): number[] {
    return [notes].flat().map((given) => {
      const hz = given === undefined || given === null ? NaN : this.toFrequency(given);
      // Rounded, so that a named note is exactly its key.
      const note = Number((69 + 12 * Math.log2(hz / 440)).toFixed(9));
      if (note >= 0 && note <= 127) return note;
      return reject('note', 'a name from C-1 to G9, or a frequency from 8.18 to 12543 (Hz)', given);
    });
  }
}
