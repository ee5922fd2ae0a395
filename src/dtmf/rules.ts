import { binGain, type DtmfFrame, type HeardTone } from './frames.ts';

/** Five frames span 40 ms. The ends of the window weigh so little that a 40 ms tone always fills five. */
export const FRAMES_PER_PRESS = 5;

// Each limit is what must be accepted plus a margin for noise, and no more, because music comes close:
// G5 is only 1.8% above a row.
const PITCH_SHARE = 0.015;
const PITCH_MARGIN_HZ = 1.2;
const MOST_TWIST_DB = 5.5;
/** Noise 15 dB down leaves the pair 97% of the power. */
const LEAST_PURITY = 0.94;
const MOST_OVERTONE_DB = -18;
const MOST_RIPPLE_DB = 2.5;
const MOST_WOBBLE_HZ = 10;
const QUIETEST_DBFS = -66;

/** The weights that make a mean of four phase steps the least-squares slope of five phases. */
const STEP_WEIGHTS = [0.2, 0.3, 0.3, 0.2];
const HELD_PURITY = 0.4;

const powerRatio = (db: number): number => 10 ** (db / 10);
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** The power of a tone that holds its pitch and level through the frames, or else 0. */
function steadyPower(tones: HeardTone[], nominalHz: number): number {
  // The first frame's step began before the run did.
  const stepsHz = tones.slice(1).map(({ offsetHz }) => offsetHz);
  const offsetHz = stepsHz.reduce((sum, stepHz, i) => sum + stepHz * STEP_WEIGHTS[i], 0);
  const powers = tones.map(({ binAmplitude }) => (binAmplitude / binGain(offsetHz)) ** 2 / 2);
  const isSteady =
    Math.abs(offsetHz) <= PITCH_SHARE * nominalHz + PITCH_MARGIN_HZ &&
    stepsHz.every((stepHz) => Math.abs(stepHz - offsetHz) <= MOST_WOBBLE_HZ) &&
    Math.max(...powers) <= Math.min(...powers) * powerRatio(MOST_RIPPLE_DB);
  return isSteady ? mean(powers) : 0;
}

/** The strict test, for a new digit: do these frames hold one key's two sines and little else? */
export function isPress(frames: readonly DtmfFrame[]): boolean {
  const { key } = frames[0];
  if (frames.length < FRAMES_PER_PRESS || frames.some((frame) => frame.key !== key)) return false;
  const rowPower = steadyPower(
    frames.map(({ row }) => row),
    key.rowHz,
  );
  const columnPower = steadyPower(
    frames.map(({ column }) => column),
    key.columnHz,
  );
  const weaker = Math.min(rowPower, columnPower);
  return (
    weaker >= powerRatio(QUIETEST_DBFS) / 2 &&
    Math.max(rowPower, columnPower) <= weaker * powerRatio(MOST_TWIST_DB) &&
    rowPower + columnPower >= LEAST_PURITY * mean(frames.map(({ power }) => power)) &&
    mean(frames.map(({ overtonePower }) => overtonePower)) <= columnPower * powerRatio(MOST_OVERTONE_DB)
  );
}

/** The loose test, for a key already down, so that a tone near some limit does not count twice. */
export function isStillSounding({ row, column, power }: DtmfFrame): boolean {
  const pairPower = (row.binAmplitude ** 2 + column.binAmplitude ** 2) / 2;
  return pairPower >= Math.max(HELD_PURITY * power, powerRatio(QUIETEST_DBFS) / 4);
}
