import type { Patch } from '../engine/patch/patch.ts';
import { findMethod } from '../oscillators/list.ts';

export interface Loop {
  readonly frames: number;
  readonly cycles: number;
  /** The frequency at which those cycles fill those frames exactly. */
  readonly hz: number;
}

/** How far the length may stray from the one asked for, to spare the frequency. */
const LENGTH_SHARE = 0.05;
const MOST_TRIES_EACH_WAY = 20_000;
/** Rounding in float64, and no more. */
const EXACT_SHARE = 1e-15;
/** A drawbar organ's lowest partial is half the pitch, so its wave repeats every two cycles. */
const MOST_CYCLES_PER_REPEAT = 8;

/**
 * The length nearest to `seconds` that holds whole cycles in whole frames, or failing that the one that moves
 * the frequency least. The cycles are a multiple of `cycleStep`. `hz` must be under Nyquist, and stays so.
 */
export function findLoop(hz: number, seconds: number, sampleRate: number, cycleStep = 1): Loop {
  const loopOf = (steps: number): Loop => {
    const cycles = steps * cycleStep;
    const frames = Math.max(Math.round((cycles * sampleRate) / hz), 2 * cycles + 1);
    return { frames, cycles, hz: (cycles * sampleRate) / frames };
  };
  const missOf = (loop: Loop): number => Math.abs(loop.hz / hz - 1);
  const nearest = Math.max(Math.round((hz * seconds) / cycleStep), 1);
  const reach = Math.min(Math.floor(nearest * LENGTH_SHARE), MOST_TRIES_EACH_WAY);
  let best = loopOf(nearest);
  for (let away = 1; away <= reach && missOf(best) > EXACT_SHARE; away++) {
    for (const loop of [loopOf(nearest + away), loopOf(nearest - away)]) {
      if (missOf(loop) < missOf(best)) best = loop;
    }
  }
  return missOf(best) > EXACT_SHARE ? best : { ...best, hz };
}

/** After how many cycles of its pitch the wave repeats, if it does. */
export function cyclesPerRepeat({ wave, partials }: Patch): number | undefined {
  if (wave === 'swarm') return undefined;
  if (wave !== 'custom') return 1;
  const heard = partials.filter(({ level }) => level !== 0);
  if (heard.some(({ decay }) => Number.isFinite(decay))) return undefined;
  for (let cycles = 1; cycles <= MOST_CYCLES_PER_REPEAT; cycles++) {
    if (heard.every(({ ratio }) => Number.isInteger(ratio * cycles))) return cycles;
  }
  return undefined;
}

/** Whether the method may play far enough off pitch to end part way through a cycle. */
export function mayMissLoop({ algorithm, arithmetic }: Patch): boolean {
  return (
    algorithm === 'small-angle' ||
    algorithm === 'own' ||
    (arithmetic !== 'float64' && findMethod(algorithm).family !== 'bank')
  );
}

/** What keeps a steady tone from repeating with its pitch, if anything does. */
export function whyNoLoop(patch: Patch): string | undefined {
  if (findMethod(patch.algorithm).family === 'resonator') return 'the resonator, which is filtered noise';
  if (patch.vibrato > 0 || patch.tremolo > 0) return 'a tone with vibrato or tremolo';
  if (patch.rightOffset !== 0 && patch.channels !== 'left') return 'a tone with a right offset';
  if (patch.listen === 'error' && patch.wave === 'sine') return 'the error alone';
  return cyclesPerRepeat(patch) ? undefined : 'a wave whose partials decay or are not harmonics';
}
