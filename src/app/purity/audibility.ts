import type { Outcome, ToneFigures } from '../../analysis/lab/survey.ts';

export type Purity = Outcome<ToneFigures>;

/** A tone further off than this is out of tune to a trained ear. */
export const OFF_PITCH_CENTS = 5;
// Rules of thumb, on the cautious side: two tones within all of these are called alike.
const MASKED_SINAD_DB = 65;
const SAME_LEVEL_DB = 0.2;
const SAME_PITCH_CENTS = 2;
/** A method's pitch error can grow with frequency, and then a wave's upper partials beat. */
const SAME_PITCH_OF_WAVE_CENTS = 0.001;
/** Noise this loud is plain to hear, and so is a change of this much in it. */
const PLAIN_SINAD_DB = 50;
const PLAIN_GAP_DB = 6;

export function soundAlike({ figures: a }: Purity, { figures: b }: Purity, isLoneSine = true): boolean {
  if (!a || !b) return false;
  return (
    Math.min(a.sinadDb, b.sinadDb) >= MASKED_SINAD_DB &&
    Math.abs(a.levelErrorDb - b.levelErrorDb) <= SAME_LEVEL_DB &&
    Math.abs(a.pitchErrorCents - b.pitchErrorCents) <=
      (isLoneSine ? SAME_PITCH_CENTS : SAME_PITCH_OF_WAVE_CENTS)
  );
}

/** Whether the second tone would plainly sound unlike the first. Two that are equally noisy would not. */
export function soundDifferent({ figures: a }: Purity, { figures: b }: Purity): boolean {
  if (!a || !b) return Boolean(b);
  const isOneNoisier =
    Math.min(a.sinadDb, b.sinadDb) < PLAIN_SINAD_DB && Math.abs(a.sinadDb - b.sinadDb) > PLAIN_GAP_DB;
  return isOneNoisier || Math.abs(a.pitchErrorCents - b.pitchErrorCents) > 2 * OFF_PITCH_CENTS;
}
