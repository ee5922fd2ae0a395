import { InputError, quote } from '../base/checks.ts';
import { AmbiguousComma } from './numerals.ts';
import { parseNumber } from './typed-values.ts';

const UNIT = /\s*(hz|sa?\/s|sps)$/i;
const LARGE_PREFIXES: Record<string, number> = { M: 1e6, G: 1e9 };

/** Hz above 0, from a sample rate or a frequency as an instrument shows it: 48000, 44.1k, 2.5 MS/s or 1GSa/s. */
export function parseRate(text: string): number {
  const bare = text.trim().slice(0, 200).replace(UNIT, '');
  const scale = LARGE_PREFIXES[bare.slice(-1)];
  try {
    const hz = scale ? Number((parseNumber(bare.slice(0, -1)) * scale).toPrecision(15)) : parseNumber(bare);
    if (hz > 0 && hz < Infinity) return hz;
  } catch (error) {
    if (error instanceof AmbiguousComma || !(error instanceof InputError)) throw error;
  }
  throw new InputError(`${quote(text.trim())} is not a frequency above 0. Try 48000, 44.1k or 2.5M.`);
}
