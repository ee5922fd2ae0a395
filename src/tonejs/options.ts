import type { BaseContext, Unit } from 'tone';
import { checkChoice, checkNumber, checkObject } from '../base/checks.ts';
import { checkCallersChange } from '../engine/patch/caller.ts';
import { NUMBERS } from '../engine/patch/parameters.ts';
import type { Patch, PatchChange } from '../engine/patch/patch.ts';
import { type CurveSettings, ENVELOPE_TIMES, type EnvelopeSettings, secondsOf } from './envelope.ts';
import { changeOscillator, oscillatorFor, type OscillatorSettings, sinesOf, waveOf } from './oscillator.ts';

const CENTS = { min: 100 * NUMBERS.bend.min, max: 100 * NUMBERS.bend.max, unit: 'cents' };

/** The fields of a patch, and those of a PolySynth that have a counterpart in one. */
export interface SinewrightSynthSettings extends PatchChange {
  /** Decibels. Default: 0. */
  volume?: Unit.Decibels;
  /** Cents. It sets `bend`. */
  detune?: Unit.Cents;
  /** It sets `wave`. */
  oscillator?: Partial<OscillatorSettings>;
  envelope?: Partial<EnvelopeSettings>;
  /** A note beyond this many is dropped. From 64 up, it takes the place of another instead. */
  maxPolyphony?: number;
}

export interface HostOptions {
  /** Default: Tone's current context. */
  context?: BaseContext;
  /** Where `sinewright/worklet.js` is served, in place of the embedded copy. */
  workletUrl?: string | URL;
}

export interface SinewrightSynthOptions extends SinewrightSynthSettings, HostOptions {}

/** All that an instrument has been told about its sound, with Tone's names and the patch's kept in step. */
export interface Sound {
  readonly patch: Patch;
  readonly oscillator: OscillatorSettings;
  /** Where it has curves, its times stay as they were given, and may pass the patch's limits. */
  readonly envelope: EnvelopeSettings & Partial<CurveSettings>;
  readonly maxPolyphony: number;
  /** What `oscillator` comes to, if the engine has no name for it. */
  readonly sines?: ReturnType<typeof sinesOf>;
}

export function givenFields<Group extends object>(name: string, group: Group): Partial<Group> {
  const entries = Object.entries(checkObject(name, group)).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Partial<Group>;
}

/** `get` gives a setting under both its names. When both come back, Tone's counts, unless only the other changed. */
function isToneNameInForce(toneName: [unknown, unknown], patchName: [unknown, unknown]): boolean {
  const isChanged = ([given, current]: [unknown, unknown]): boolean =>
    given !== undefined && JSON.stringify(given) !== JSON.stringify(current);
  return toneName[0] !== undefined && (isChanged(toneName) || !isChanged(patchName));
}

function changeWave(
  sound: Sound,
  change: PatchChange,
  given?: Partial<OscillatorSettings>,
): Pick<Sound, 'oscillator' | 'sines'> {
  const changed = given && changeOscillator(sound.oscillator, givenFields('oscillator', given));
  const wave = change.wave ?? (change.partials && sound.sines ? 'custom' : undefined);
  const current = sound.oscillator;
  const isToneName = isToneNameInForce(
    [changed, current],
    [
      [wave ?? sound.patch.wave, change.partials ?? sound.patch.partials],
      [sound.patch.wave, sound.patch.partials],
    ],
  );
  const isShapeGiven = (given?.type ?? given?.partials ?? given?.partialCount) !== undefined;
  const oscillator =
    wave && !(isToneName && isShapeGiven) ? oscillatorFor(wave, changed ?? current) : (changed ?? current);
  if (JSON.stringify(oscillator) === JSON.stringify(current)) return sound;
  return { oscillator, sines: waveOf(oscillator) === 'custom' ? sinesOf(oscillator) : undefined };
}

/** Also writes what it takes from Tone's names into `change`. */
function changeEnvelope(
  sound: Sound,
  change: PatchChange,
  group: Partial<EnvelopeSettings>,
  context: BaseContext,
): Sound['envelope'] {
  const given = givenFields('envelope', group);
  for (const field of Object.keys(given))
    checkChoice('A field of envelope', field, Object.keys(sound.envelope));
  const envelope = { ...sound.envelope, ...given };
  const hasCurves = envelope.attackCurve !== undefined;
  if (isToneNameInForce([given.sustain, sound.envelope.sustain], [change.sustain, sound.patch.sustain]))
    change.sustain = given.sustain;
  envelope.sustain = change.sustain ?? envelope.sustain;
  for (const field of ENVELOPE_TIMES) {
    if (isToneNameInForce([given[field], sound.envelope[field]], [change[field], sound.patch[field]])) {
      const seconds = secondsOf(context, `envelope.${field}`, given[field]);
      change[field] = hasCurves ? Math.min(seconds, NUMBERS[field].max) : seconds;
      if (hasCurves) continue;
    }
    envelope[field] = change[field] ?? envelope[field];
  }
  return envelope;
}

/** Checks settings, and returns the sound with them taken in. A Tone time is read on the `context`. */
export function changeSound(
  sound: Sound,
  settings: Omit<SinewrightSynthSettings, 'volume'>,
  context: BaseContext,
): Sound {
  const {
    detune,
    oscillator: givenOscillator,
    envelope: givenEnvelope = {},
    maxPolyphony = sound.maxPolyphony,
    ...fields
  } = settings;
  const change: PatchChange = fields;
  if (maxPolyphony !== Infinity) checkNumber('maxPolyphony', maxPolyphony, { min: 1, max: Infinity });
  if (isToneNameInForce([detune, 100 * sound.patch.bend], [change.bend, sound.patch.bend]))
    change.bend = checkNumber('detune', detune, CENTS) / 100;
  const envelope = changeEnvelope(sound, change, givenEnvelope, context);
  const checked = checkCallersChange(change);
  const { oscillator, sines } = changeWave(sound, checked, givenOscillator);
  // A copy, since the caller may change its list and pass it again.
  const patch = { ...sound.patch, ...structuredClone(checked) };
  return {
    patch: { ...patch, wave: waveOf(oscillator) ?? patch.wave },
    oscillator,
    sines,
    envelope,
    maxPolyphony,
  };
}

/** The patch that the engine plays, at `gain` times the level. */
export function patchOf({ patch, oscillator, sines }: Sound, gain = 1): Patch {
  const phase = patch.phase + (sines?.phase ?? 0) - (Math.PI / 180) * (oscillator.phase % 360);
  return {
    ...patch,
    partials: sines?.partials ?? patch.partials,
    phase: Math.min(Math.max(phase, NUMBERS.phase.min), NUMBERS.phase.max),
    amplitude: Math.min(patch.amplitude * gain * 10 ** (oscillator.volume / 20), 1),
  };
}

/** Every setting but the volume, as `set` takes them. */
export function settingsOf({
  patch,
  oscillator,
  envelope,
  maxPolyphony,
}: Sound): Patch & Omit<Sound, 'patch' | 'sines'> & { detune: Unit.Cents } {
  return {
    ...patch,
    detune: 100 * patch.bend,
    ...structuredClone({ oscillator }),
    envelope: { ...envelope },
    maxPolyphony,
  };
}
