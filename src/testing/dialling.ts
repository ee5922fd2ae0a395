import { fromDb, sines } from './signals.ts';

export const ALL_DIGITS = '123A456B789C*0#D';

/** Written out apart from the source's table, so that a slip in either shows. */
export function pairOf(digit: string): [number, number] {
  const index = ALL_DIGITS.indexOf(digit);
  return [[697, 770, 852, 941][index >> 2], [1209, 1336, 1477, 1633][index & 3]];
}

export interface Dialling {
  toneSeconds?: number;
  gapSeconds?: number;
  leadSeconds?: number;
  rowError?: number;
  columnError?: number;
  rowDb?: number;
  twistDb?: number;
  phase?: number;
}

/** The last tone ends on the last sample. */
export function dial(digits: string, sampleRate: number, options: Dialling = {}): Float64Array {
  const { toneSeconds = 0.04, gapSeconds = 0.04, leadSeconds = 0 } = options;
  const { rowError = 0, columnError = 0, rowDb = -12, twistDb = 0, phase = 0 } = options;
  const [tone, gap, lead] = [toneSeconds, gapSeconds, leadSeconds].map((time) =>
    Math.floor(time * sampleRate),
  );
  const samples = new Float64Array(lead + digits.length * (tone + gap) - gap);
  [...digits].forEach((digit, i) => {
    const [rowHz, columnHz] = pairOf(digit);
    const row = { hz: rowHz * (1 + rowError), amplitude: fromDb(rowDb), phase };
    const column = { hz: columnHz * (1 + columnError), amplitude: fromDb(rowDb + twistDb), phase: i };
    samples.set(sines([row, column], tone, sampleRate), lead + i * (tone + gap));
  });
  return samples;
}
