// The entry `sinewright/tone`, kept apart so that the main one never loads Tone.js.

export { SinewrightSynth } from './tonejs/instrument.ts';
export type { SinewrightSynthOptions, SinewrightSynthSettings } from './tonejs/options.ts';
