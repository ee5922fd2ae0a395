// Checked by the compiler against the installed package, and never run.
import { PolySynth, SinewrightSynth } from 'sinewright/tone';
import { Gain, getDestination, Synth, type SynthOptions, type ToneAudioNode } from 'tone';

const synth = new SinewrightSynth({ algorithm: 'rotation', volume: -6, envelope: { release: '8n' } });
export const node: ToneAudioNode = synth.chain(new Gain(), getDestination());
synth.set(synth.get()).triggerAttackRelease(['C4', 440], ['8n', 1], '+0.1', 0.5).volume.rampTo(-12, 1);

// @ts-expect-error There is no such wave.
synth.set({ wave: 'noise' });

const options: Partial<SynthOptions> = new Synth().get();
export const polys: PolySynth<Synth>[] = [
  new PolySynth(Synth, options),
  new PolySynth(Synth, { oscillator: { type: 'fatsawtooth', count: 3 }, envelope: { attackCurve: 'sine' } }),
  new PolySynth({ maxPolyphony: 8, options: { algorithm: 'rotation' } }).toDestination(),
];
polys[0].set(polys[1].get()).maxPolyphony = polys[2].activeVoices;
