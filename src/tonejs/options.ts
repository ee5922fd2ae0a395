import type { BaseContext, Unit } from 'tone';
import { NUMBERS } from '../engine/patch/parameters.ts';
import { checkCallersChange } from '../engine/patch/caller.ts';
import type { PatchChange } from '../engine/patch/patch.ts';
import { ANY_NUMBER, checkChoice, checkNumber, checkObject } from '../base/checks.ts';

const WAVE_BY_TYPE = { sine: 'sine', sawtooth: 'saw', square: 'square', triangle: 'triangle' } as const;
const ENVELOPE_FIELDS = ['attack', 'decay', 'sustain', 'release'] as const;
const CENTS = { min: 100 * NUMBERS.bend.min, max: 100 * NUMBERS.bend.max, unit: 'cents' };

type OscillatorType = keyof typeof WAVE_BY_TYPE;

/** The fields of a patch, and those of a PolySynth that have a counterpart in one. */
export interface SinewrightSynthSettings extends PatchChange {
  /** Decibels. Default: 0. */
  volume?: Unit.Decibels;
  /** Cents. It sets `bend`. */
  detune?: Unit.Cents;
  /** It sets `wave`. */
  oscillator?: { type?: OscillatorType };
  envelope?: { attack?: Unit.Time; decay?: Unit.Time; sustain?: Unit.NormalRange; release?: Unit.Time };
}

export interface SinewrightSynthOptions extends SinewrightSynthSettings {
  /** Default: Tone's current context. */
  context?: BaseContext;
  /** Where `sinewright/worklet.js` is served, in place of the embedded copy. */
  workletUrl?: string | URL;
}

/** Checks settings, and puts them in the engine's terms. `toSeconds` reads a Tone time. */
export function readSettings(
  settings: SinewrightSynthSettings,
  toSeconds: (field: string, time: Unit.Time) => number,
): { patch: PatchChange; volume?: number } {
  checkObject('options', settings);
  const { volume, detune, oscillator = {}, envelope = {}, ...fields } = settings;
  const patch: Record<string, unknown> = fields;
  if (volume !== undefined && volume !== -Infinity)
    checkNumber('volume', volume, { ...ANY_NUMBER, unit: 'dB' });
  if (detune !== undefined) patch.bend = checkNumber('detune', detune, CENTS) / 100;
  for (const [field, type] of givenFields('oscillator', oscillator)) {
    checkChoice('A field of oscillator', field, ['type']);
    patch.wave =
      WAVE_BY_TYPE[checkChoice('oscillator.type', type, Object.keys(WAVE_BY_TYPE)) as OscillatorType];
  }
  for (const [field, value] of givenFields('envelope', envelope)) {
    checkChoice('A field of envelope', field, ENVELOPE_FIELDS);
    patch[field] = field === 'sustain' ? value : toSeconds(`envelope.${field}`, value as Unit.Time);
  }
  return { patch: checkCallersChange(patch), volume };
}

function givenFields(name: string, group: unknown): [string, unknown][] {
  return Object.entries(checkObject(name, group)).filter(([, value]) => value !== undefined);
}
