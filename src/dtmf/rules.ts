import { binGain, type DtmfFrame, FRAMES_PER_PRESS, type HeardTone, type PowerSpectrum } from './frames.ts';

/** A key's two tones as they were heard. */
export interface Pair {
  readonly rowHz: number;
  readonly columnHz: number;
}

// Each limit is what must be accepted plus a margin for noise, and no more, because music comes close:
// G5 is only 1.8% above a row.
const PITCH_SHARE = 0.015;
const PITCH_MARGIN_HZ = 1.2;
const MOST_TWIST_DB = 9.2;
/** Noise 15 dB down leaves the pair 97% of the power. */
const LEAST_PURITY = 0.945;
const MOST_OVERTONE_DB = -18;
const MOST_RIPPLE_DB = 2.5;
const MOST_WOBBLE_HZ = 10;
const QUIETEST_DBFS = -66;

/**
 * What a line may carry beside a key, and how loud against it. All else counts against the key, and so does the
 * gap between the first two, where every voice has a harmonic or the neighbour of one.
 */
const LINE_SOUNDS = [
  { name: 'hum', fromHz: 0, toHz: 190, mostDb: 26 },
  { name: 'dial tone', fromHz: 305, toHz: 490, mostDb: 10 },
  { name: 'whistles and images', fromHz: 3500, toHz: Infinity, mostDb: 20 },
];
/** How far a tone spreads to each side in the spectrum of a press. */
const LOBE_HZ = 50;

/** The weights that make a mean of four phase steps the least-squares slope of five phases. */
const STEP_WEIGHTS = [0.2, 0.3, 0.3, 0.2];

export const powerRatio = (db: number): number => 10 ** (db / 10);
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** A tone that holds its pitch and level through the frames. */
function steadyTone(tones: HeardTone[], nominalHz: number): { hz: number; power: number } | undefined {
  // The first frame's step began before the run did.
  const stepsHz = tones.slice(1).map(({ offsetHz }) => offsetHz);
  const offsetHz = stepsHz.reduce((sum, stepHz, i) => sum + stepHz * STEP_WEIGHTS[i], 0);
  if (Math.abs(offsetHz) > PITCH_SHARE * nominalHz + PITCH_MARGIN_HZ) return undefined;
  const powers = tones.map(({ binAmplitude }) => (binAmplitude / binGain(offsetHz)) ** 2 / 2);
  const isSteady =
    stepsHz.every((stepHz) => Math.abs(stepHz - offsetHz) <= MOST_WOBBLE_HZ) &&
    Math.max(...powers) <= Math.min(...powers) * powerRatio(MOST_RIPPLE_DB);
  return isSteady ? { hz: nominalHz + offsetHz, power: mean(powers) } : undefined;
}

/** The first test of a press: do these frames hold one key's two tones, steady and of like level? */
export function findPair(frames: readonly DtmfFrame[]): Pair | undefined {
  const { key } = frames[0];
  if (frames.length < FRAMES_PER_PRESS || frames.some((frame) => frame.key !== key)) return undefined;
  const row = steadyTone(
    frames.map((frame) => frame.row),
    key.rowHz,
  );
  const column =
    row &&
    steadyTone(
      frames.map((frame) => frame.column),
      key.columnHz,
    );
  if (!row || !column) return undefined;
  const weaker = Math.min(row.power, column.power);
  const isBalanced = Math.max(row.power, column.power) <= weaker * powerRatio(MOST_TWIST_DB);
  return isBalanced && weaker >= powerRatio(QUIETEST_DBFS) / 2
    ? { rowHz: row.hz, columnHz: column.hz }
    : undefined;
}

/** The second: is there little beside the pair but the sounds of a line, and the echoes of `earlier` keys? */
export function isAlone({ powers, binHz }: PowerSpectrum, pair: Pair, earlier: readonly Pair[]): boolean {
  const echoesHz = earlier.flatMap(({ rowHz, columnHz }) => [rowHz, columnHz]);
  const linePowers = LINE_SOUNDS.map(() => 0);
  let [row, column, overtones, echoes, others] = [0, 0, 0, 0, 0];
  powers.forEach((power, k) => {
    const hz = k * binHz;
    const isNear = (toneHz: number): boolean => Math.abs(hz - toneHz) <= LOBE_HZ;
    const lineSound = LINE_SOUNDS.findIndex(({ fromHz, toHz }) => hz >= fromHz && hz < toHz);
    // The row's overtones are no use: they fall among the columns.
    if (isNear(2 * pair.columnHz) || isNear(3 * pair.columnHz)) overtones += power;
    if (isNear(pair.rowHz)) row += power;
    else if (isNear(pair.columnHz)) column += power;
    else if (echoesHz.some(isNear)) echoes += power;
    else if (lineSound >= 0) linePowers[lineSound] += power;
    else others += power;
  });
  const both = row + column;
  return (
    both >= LEAST_PURITY * (both + others) &&
    echoes <= both &&
    // Noise alone could pass for the overtones of a weak column.
    overtones <= Math.max(column, row / 4) * powerRatio(MOST_OVERTONE_DB) &&
    LINE_SOUNDS.every(({ mostDb }, index) => linePowers[index] <= both * powerRatio(mostDb))
  );
}
