// The released types of `sinewright/tone`, checked like those in types.ts.
import { SinewrightSynth, type SinewrightSynthOptions, type SinewrightSynthSettings } from 'sinewright/tone';
import type { BaseContext, Param, ToneAudioNode, Unit, Volume } from 'tone';
import type { Fits, Patch } from './types.js';

type Notes = Unit.Frequency | readonly Unit.Frequency[];
type Settings = Patch & {
  volume?: number;
  detune?: number;
  oscillator?: { type?: 'sine' | 'sawtooth' | 'square' | 'triangle' };
  envelope?: { attack?: Unit.Time; decay?: Unit.Time; sustain?: number; release?: Unit.Time };
};
type Options = Settings & { context?: BaseContext; workletUrl?: string | URL };

interface Instrument extends Record<'sync' | 'unsync' | 'dispose', () => Instrument> {
  output: Volume;
  volume: Param<'decibels'>;
  ready: Promise<void>;
  triggerAttack: (notes: Notes, time?: Unit.Time, velocity?: number) => Instrument;
  triggerRelease: (notes: Notes, time?: Unit.Time) => Instrument;
  triggerAttackRelease: (
    notes: Notes,
    duration: Unit.Time | readonly Unit.Time[],
    time?: Unit.Time,
    velocity?: number,
  ) => Instrument;
  releaseAll: (time?: Unit.Time) => Instrument;
  set: (settings: Settings) => Instrument;
  get: () => Record<keyof Patch, unknown> & { volume: number };
}

export const instrument: new (options?: Options) => Instrument & ToneAudioNode = SinewrightSynth;
export type Inputs = [Fits<Settings, SinewrightSynthSettings>, Fits<Options, SinewrightSynthOptions>];
