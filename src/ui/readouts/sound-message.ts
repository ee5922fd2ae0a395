import { count, describeMethod, fixed, hertz } from '../../app/format.ts';
import type { Measured } from '../../app/readings.ts';
import { TAU } from '../../base/math.ts';
import { toCents, toDb } from '../../base/units.ts';
import type { SynthStatus } from '../../engine/patch/messages.ts';
import type { Patch } from '../../engine/patch/patch.ts';
import { kindOf } from '../../oscillators/arithmetic.ts';
import { RUNAWAY_LEVEL } from '../../oscillators/traits.ts';
import { findMethod } from '../../oscillators/list.ts';

export interface SoundMessage {
  /** What it is about. It stays the same while only the figures change. */
  readonly topic: string;
  readonly text: string;
  readonly isFault: boolean;
}

export interface SoundFacts {
  readonly patch: Patch;
  readonly status: SynthStatus;
  readonly sampleRate: number;
  readonly measured?: Measured;
  /** The first line of a visitor's program whose value is too large for q15 or q31. */
  readonly overflowLine?: number;
}

const WRONG_PITCH_CENTS = 20;
const WRONG_LEVEL_DB = 1;
/** Once the error's gain is this high it has run out, since the engine stops at 120 dB. */
const SPENT_ERROR_GAIN_DB = 119.9;

/** The one thing most worth saying about the sound, in plain words. */
export function describeSound(facts: SoundFacts): SoundMessage | undefined {
  const fault = (topic: string, text?: string): SoundMessage | undefined =>
    text ? { topic, text, isFault: true } : undefined;
  return (
    fault(
      'overflow',
      facts.status.fault === 'halted' ? '' : describeOverflow(facts.patch, facts.overflowLine),
    ) ??
    fault(facts.status.fault, describeFault(facts)) ??
    fault('off', describeMismatch(facts)) ??
    describeLimit(facts)
  );
}

export function describeOverflow({ arithmetic }: Patch, line?: number): string | undefined {
  return line
    ? `Line ${line} overflows: in ${arithmetic} a real number stays between −1 and 1, so it is clipped. Scale it down.`
    : undefined;
}

function describeFault({ patch, status, sampleRate }: SoundFacts): string | undefined {
  const method = describeMethod(patch);
  const cure = 'Change the frequency, method or arithmetic to bring it back.';
  switch (status.fault) {
    case 'none':
      return undefined;
    case 'limited': {
      const overDb = toDb(status.faultLevel);
      const realDb = fixed(overDb + toDb(patch.amplitude), 1);
      return `${method} has run away to ${realDb} dBFS, ${fixed(overDb, 1)} dB too loud. You hear it held to 6 dB over.`;
    }
    case 'diverged':
      return `${method} has run away past ${fixed(toDb(RUNAWAY_LEVEL * patch.amplitude), 0)} dBFS, and is muted. ${cure}`;
    case 'halted':
      return `${patch.algorithm === 'own' ? 'Your program' : method} is muted. ${status.faultMessage}`;
    case 'stalled':
      return `${method} has stalled or turned into a ramp: it no longer swings, and is muted. ${cure}`;
    case 'unreachable': {
      const { name, maxOmega } = findMethod(patch.algorithm);
      return maxOmega === undefined
        ? `This pitch is too high for the sample rate, whose limit is ${hertz(sampleRate / 2)}, so it is silent. Lower it.`
        : `${name} cannot play this pitch: above ${hertz((maxOmega * sampleRate) / TAU)} it runs away without limit, so it is muted. Lower the frequency or change the method.`;
    }
  }
}

function describeMismatch({ patch, measured }: SoundFacts): string | undefined {
  // Noise wanders in pitch and level by its nature.
  if (
    !measured ||
    (findMethod(patch.algorithm).family === 'resonator' && kindOf(patch.arithmetic) !== 'fixed')
  )
    return undefined;
  const { frequency, askedHz, amplitude, askedAmplitude } = measured;
  const cents = toCents(frequency / askedHz);
  const offDb = toDb(amplitude / askedAmplitude);
  const method = describeMethod(patch);
  if (Math.abs(cents) > WRONG_PITCH_CENTS) {
    const direction = cents > 0 ? 'sharp' : 'flat';
    return `${method} cannot hold ${hertz(askedHz)}: it plays ${hertz(frequency)}, ${fixed(Math.abs(cents), 0)} cents ${direction}.`;
  }
  if (Math.abs(offDb) < WRONG_LEVEL_DB) return undefined;
  return `${method} is at ${fixed(toDb(amplitude), 1)} dBFS, ${fixed(Math.abs(offDb), 1)} dB too ${offDb > 0 ? 'loud' : 'quiet'}.`;
}

function describeLimit({ patch, status }: SoundFacts): SoundMessage | undefined {
  const { soundingPartials, wantedPartials, errorGain, hasSimd, isToneSounding } = status;
  const isBank = findMethod(patch.algorithm).family === 'bank';
  const note = (topic: string, text: string): SoundMessage => ({ topic, text, isFault: false });
  if (patch.listen === 'error' && patch.wave === 'sine' && isToneSounding) {
    const gainDb = Math.max(toDb(errorGain), 0);
    const spent =
      gainDb > SPENT_ERROR_GAIN_DB
        ? ' That is the most it goes: if you hear nothing, there is nothing to hear.'
        : '';
    return note('error', `You are hearing the error alone, raised by ${fixed(gainDb, 0)} dB.${spent}`);
  }
  if (isBank && !hasSimd) {
    return note(
      'simd',
      'This browser has no WebAssembly SIMD, so JavaScript makes the same sound, with fewer partials.',
    );
  }
  if (soundingPartials >= wantedPartials) return undefined;
  const advice = isBank ? '' : ' The SIMD bank can play far more.';
  return note(
    'budget',
    `${count(soundingPartials)} of ${count(wantedPartials)} partials are sounding: the rest are too much for this machine.${advice}`,
  );
}
