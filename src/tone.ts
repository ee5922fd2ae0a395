// The entry `sinewright/tone`, kept apart so that the main one never loads Tone.js.

export type { SinewrightSynthOptions, SinewrightSynthSettings } from './tonejs/options.ts';
export { PolySynth, type PolySynthOptions, type PolySynthSettings } from './tonejs/poly-synth.ts';
export { SinewrightSynth } from './tonejs/sinewright-synth.ts';
