import type { Headroom } from '../dynamics/headroom.ts';
import type { EngineContext } from '../engine-context.ts';
import type { Modulation } from '../modulation/modulation.ts';
import { NoteExpression } from '../modulation/note-expression.ts';
import type { Name, Target } from '../patch/events.ts';
import { StereoBuffer } from '../stereo-buffer.ts';
import { Voice } from './voice.ts';

const samples = new StereoBuffer();

/** A voice of the pool, with what tells it from the others. */
export class Note {
  note = NaN;
  id?: Name;
  channel?: Name;
  /** Stolen or retriggered, and fading out fast. */
  isCut = false;
  /** Whether its pitch has changed since it was last put in phase with any other note there. */
  hasNewPitch = false;
  readonly expression: NoteExpression;
  readonly voice: Voice;

  constructor(
    context: EngineContext,
    private readonly modulation: Modulation,
    headroom: Headroom,
  ) {
    this.expression = new NoteExpression(modulation, context.sampleRate);
    this.voice = new Voice(context, headroom, context.settings, this.expression.pitch);
  }

  isIn({ id, note, channel }: Target): boolean {
    if (note !== undefined && note !== this.note) return false;
    if (id !== undefined) return id === this.id;
    return channel === this.channel && (note === undefined || this.id === undefined);
  }

  cut(): void {
    if (!this.isCut) this.voice.envelope.cut();
    this.isCut = true;
  }

  advanceExpression(frames: number): void {
    const { expression } = this;
    const { leftGain, rightGain } = expression;
    expression.advance(frames);
    this.hasNewPitch ||= expression.isBending;
    this.voice.gain = Math.max(leftGain.value, leftGain.target, rightGain.value, rightGain.target);
  }

  addTo({ left, right }: StereoBuffer, frames: number): void {
    this.voice.render(samples, frames);
    const { gain } = this.modulation;
    const { levels } = this.voice;
    const { left: voiceLeft, right: voiceRight } = samples;
    const leftGains = this.expression.leftGain.values;
    const rightGains = this.expression.rightGain.values;
    for (let n = 0; n < frames; n++) {
      const level = gain[n] * levels[n];
      left[n] += level * leftGains[n] * voiceLeft[n];
      right[n] += level * rightGains[n] * voiceRight[n];
    }
  }
}
