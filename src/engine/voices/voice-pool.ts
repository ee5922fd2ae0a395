import type { Headroom } from '../dynamics/headroom.ts';
import type { Modulation } from '../modulation/modulation.ts';
import type { EngineContext } from '../engine-context.ts';
import type { EngineStatus } from '../status.ts';
import { StereoBuffer } from '../stereo-buffer.ts';
import { noteToSteal, quietest } from './voice-stealing.ts';
import { Voice } from './voice.ts';

export const MAX_VOICES = 64;
/** A stolen voice fades while its successor starts, so each may need a second. */
const MAX_SOUNDING = 2 * MAX_VOICES;
const A4 = 69;

class Note {
  note = NaN;
  /** Stolen or retriggered, and fading out fast. */
  isCut = false;

  constructor(readonly voice: Voice) {}
}

/** The polyphonic half of the engine: one voice for each sounding note. */
export class VoicePool {
  /** The first `count` are sounding, oldest first. The rest wait to be used again. */
  private readonly pool: Note[] = [];
  count = 0;
  private readonly voiceSamples = new StereoBuffer();

  constructor(
    private readonly context: EngineContext,
    private readonly modulation: Modulation,
    private readonly headroom: Headroom,
  ) {}

  noteOn(note: number, velocity: number): void {
    const uncut = this.sounding().filter(({ isCut }) => !isCut);
    const previous = uncut.find((other) => other.note === note);
    const displaced = previous ?? (uncut.length >= MAX_VOICES ? noteToSteal(uncut) : undefined);
    if (displaced) cut(displaced);
    const started = this.takeFreeNote();
    started.note = note;
    started.isCut = false;
    started.voice.trigger(2 ** ((note - A4) / 12), velocity, previous?.voice);
  }

  noteOff(note: number): void {
    for (const other of this.sounding()) if (other.note === note) other.voice.envelope.release();
  }

  releaseAll(): void {
    for (const { voice } of this.sounding()) voice.envelope.release();
  }

  cutAll(): void {
    this.sounding().forEach(cut);
  }

  get hasBegun(): boolean {
    return this.sounding().some(({ voice }) => voice.hasBegun);
  }

  /** A cut note is left out, since its successor takes over its share. */
  addToHeadroom(): void {
    for (let index = 0; index < this.count; index++) {
      if (!this.pool[index].isCut) this.headroom.addVoice(this.pool[index].voice);
    }
  }

  addTo(out: StereoBuffer, frames: number): void {
    const { pool, voiceSamples } = this;
    const { gain } = this.modulation;
    const { left, right } = out;
    const { left: voiceLeft, right: voiceRight } = voiceSamples;
    for (let index = 0; index < this.count; index++) {
      const { voice } = pool[index];
      voice.render(voiceSamples, frames);
      const { levels } = voice;
      for (let n = 0; n < frames; n++) {
        const level = gain[n] * levels[n];
        left[n] += level * voiceLeft[n];
        right[n] += level * voiceRight[n];
      }
    }
    for (let index = this.count - 1; index >= 0; index--)
      if (!pool[index].voice.isSounding) this.retire(index);
  }

  report(status: EngineStatus): void {
    for (const { voice, isCut } of this.sounding()) {
      if (isCut) continue;
      status.soundingNotes++;
      voice.report(status);
    }
  }

  private sounding(): Note[] {
    return this.pool.slice(0, this.count);
  }

  private takeFreeNote(): Note {
    if (this.count === MAX_SOUNDING) {
      // Only a flood of notes within one fade gets here, and the quietest of those has barely started.
      this.retire(this.pool.indexOf(quietest(this.pool.filter(({ isCut }) => isCut))));
    }
    const { context, headroom, modulation } = this;
    this.pool[this.count] ??= new Note(new Voice(context, headroom, context.settings, modulation.notePitch));
    return this.pool[this.count++];
  }

  private retire(index: number): void {
    const retired = this.pool[index];
    this.pool.copyWithin(index, index + 1, this.count);
    this.pool[--this.count] = retired;
  }
}

function cut(note: Note): void {
  if (!note.isCut) note.voice.envelope.cut();
  note.isCut = true;
}
