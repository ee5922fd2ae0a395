import type { Unit } from 'tone';
import { checkObject } from '../base/checks.ts';
import { INITIAL_PATCH } from '../engine/patch/patch.ts';
import { MAX_VOICES } from '../engine/voices/voice-pool.ts';
import { checkHost, Instrument, type NoContext, type Voicing } from './instrument.ts';
import {
  changeSound,
  patchOf,
  settingsOf,
  type SinewrightSynthOptions,
  type SinewrightSynthSettings,
  type Sound,
  type SoundSettings,
} from './options.ts';
import { checkDecibels, oscillatorFor } from './oscillator.ts';

type AllSettings = SoundSettings & { volume: Unit.Decibels } & NoContext;

const { attack, decay, sustain, release } = INITIAL_PATCH;
const INITIAL_SOUND: Sound = {
  // A sine at this level has the power of a held note of Tone's default PolySynth.
  patch: { ...INITIAL_PATCH, amplitude: 0.25 },
  oscillator: oscillatorFor('sine'),
  envelope: { attack, decay, sustain, release },
  maxPolyphony: MAX_VOICES,
};

function voicingOf(sound: Sound): Voicing {
  const { maxPolyphony, patch } = sound;
  return {
    patch: patchOf(sound),
    rules: { maxPolyphony, releaseSeconds: patch.release, lifeSeconds: Infinity, takesOver: true },
  };
}

/** The engine as a Tone.js instrument, with the engine's own levels and envelope. It is played as a PolySynth is. */
export class SinewrightSynth extends Instrument<SinewrightSynthSettings> {
  override readonly name: string = 'SinewrightSynth';
  protected readonly noteRange = { lowest: 0, highest: 127, inHz: '8.18 to 12543' };
  private sound: Sound;

  constructor(options: SinewrightSynthOptions = {}) {
    checkObject('options', options);
    const { context, workletUrl, volume = 0, ...settings } = options;
    const host = checkHost({ context, workletUrl });
    const sound = changeSound(INITIAL_SOUND, settings, host.context);
    super(host, voicingOf(sound), checkDecibels('volume', volume));
    this.sound = sound;
  }

  /** Changes the sound at once, that of the notes being held included. */
  override set(settings: SinewrightSynthSettings & Partial<NoContext>): this {
    checkObject('options', settings);
    const { volume, ...rest } = settings;
    const sound = changeSound(this.sound, rest, this.context);
    if (volume !== undefined) this.volume.value = checkDecibels('volume', volume);
    this.revoice(voicingOf((this.sound = sound)));
    return this;
  }

  /** All that `set` takes. */
  override get(): AllSettings {
    return { ...settingsOf(this.sound), volume: this.volume.value } as AllSettings;
  }

  /** Seconds stay seconds. */
  protected followsTempo(duration: Unit.Time): boolean {
    return typeof duration !== 'number' && Number.isNaN(Number(String(duration).replace(/s$/, '')));
  }
}
