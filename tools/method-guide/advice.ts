import type { Drift } from '../../src/analysis/lab/long-run.ts';
import type { MethodFigures } from '../../src/analysis/lab/survey.ts';
import type { ArithmeticId } from '../../src/oscillators/arithmetic.ts';
import type { AlgorithmId } from '../../src/oscillators/list.ts';
import { count, fixed, hertz, signed } from '../../src/app/format.ts';
import { duration, signedError } from '../../src/ui/lab/wording.ts';
import { cell, methodTable, operations, purity } from './markdown.ts';
import { driftAfter, figuresOf, levelAfterSweepDb, survey, SWEEP, TONE_HZ, trial } from './measurements.ts';

type Column = (algorithm: AlgorithmId) => string;

const LFO_HZ = 0.5;
const BASS_HZ = 100;
const BAND_ENDS_HZ = [23, 19_997];
const MINUTE = 60;
const TEN_MINUTES = 600;

const level = (drift: Drift): string => fixed(drift.level, 3);
const phase = (drift: Drift): string => signedError(drift.phaseErrorDegrees);
const sinad = (figures: MethodFigures): string => purity(figures.sinadDb);
const cents = (figures: MethodFigures): string => signedError(figures.pitchErrorCents);

function toneColumn(arithmetic: ArithmeticId, hz: number, show: (figures: MethodFigures) => string): Column {
  return (id) => cell(trial(id, arithmetic, hz), survey(trial(id, arithmetic, hz)), show);
}

function driftColumn(
  arithmetic: ArithmeticId,
  hz: number,
  seconds: number,
  show: (drift: Drift) => string,
): Column {
  return (id) => cell(trial(id, arithmetic, hz), driftAfter(seconds, trial(id, arithmetic, hz)), show);
}

function lfo(): string {
  const phaseOff = (id: AlgorithmId): string =>
    fixed(Math.abs(figuresOf(driftAfter(MINUTE, trial(id, 'float32', LFO_HZ))).phaseErrorDegrees), 1);
  return `## An LFO

Pick \`magic-circle\`, or \`vicanek\` if you need a true cosine as well. Their coefficients shrink with the pitch, so
a float keeps all their digits. The direct form's coefficient, 2 cos ω, rounds to 2 and it stalls. A float32 phase
accumulator loses the low bits of its step, which puts \`table-linear\` ${phaseOff('table-linear')}° off.

After ${duration(MINUTE)} at ${hertz(LFO_HZ)} in float32, computed at the audio rate:

${methodTable(['magic-circle', 'vicanek', 'rotation', 'table-linear', 'direct-form'], {
  Level: driftColumn('float32', LFO_HZ, MINUTE, level),
  'Phase error, degrees': driftColumn('float32', LFO_HZ, MINUTE, phase),
  Operations: operations,
})}`;
}

function fixedTone(): string {
  const levelAfter = driftColumn('float32', TONE_HZ, TEN_MINUTES, level);
  const sinadOf = toneColumn('float32', TONE_HZ, sinad);
  return `## A fixed tone

In float64, pick \`direct-form\`: it is the cheapest recurrence, with a
SINAD ${toneColumn('float64', TONE_HZ, sinad)('direct-form')} dB. In float32, pick \`magic-circle\`, which gives
${sinadOf('magic-circle')} dB to the direct form's ${sinadOf('direct-form')} and keeps its phase far better. Never leave a
plain \`rotation\` running: its level is ${levelAfter('rotation')} after ${duration(TEN_MINUTES)}.

At ${hertz(TONE_HZ)} in float32, with level and phase after ${duration(TEN_MINUTES)}:

${methodTable(['magic-circle', 'direct-form', 'rotation', 'rotation-normalized'], {
  'SINAD, dB': sinadOf,
  Level: levelAfter,
  'Phase error, degrees': driftColumn('float32', TONE_HZ, TEN_MINUTES, phase),
  Operations: operations,
})}`;
}

function sweep(): string {
  const textbookDb = (id: AlgorithmId): string => signed(levelAfterSweepDb(id, true), 2);
  return `## A sweep

Pick \`minimax\`. An evaluated method retunes by changing one step and has no level to lose, while a recurrence needs
new coefficients, and so a sine call, for each new pitch. If you want a recurrence, pick \`vicanek\`: swapping its
coefficients changes its level by ${textbookDb('vicanek')} dB, where the direct form's changes by ${textbookDb('direct-form')} dB.
Sinewright's correction removes that change, at the price of solving for the state again on each retune.

The level at the end of a logarithmic sweep from ${hertz(SWEEP.fromHz)} to ${hertz(SWEEP.toHz)} in
${duration(SWEEP.seconds)}, in float32, retuned on every sample:

${methodTable(['minimax', 'vicanek', 'magic-circle', 'direct-form'], {
  'Textbook, dB': textbookDb,
  'Corrected, dB': (id) => signed(levelAfterSweepDb(id, false), 2),
  [`SINAD at ${hertz(TONE_HZ)}, dB`]: toneColumn('float32', TONE_HZ, sinad),
  Operations: operations,
})}`;
}

function microcontroller(): string {
  const playedHz = (id: AlgorithmId): string =>
    hertz(figuresOf(survey(trial(id, 'fixed16', BASS_HZ))).frequency);
  return `## A 16-bit microcontroller

Pick \`table-linear\` if you have room for its table. Its pitch comes from a wide phase accumulator, not from a
rounded coefficient, and its SINAD is close to all that the word allows. With no room, pick \`magic-circle\`: asked for
${hertz(BASS_HZ)} it plays ${playedHz('magic-circle')}, where the direct form plays ${playedHz('direct-form')}.

The fixed-point figures for \`minimax\`, \`cordic\` and the other computed shapes round only the result, so they are
a best case for code that works in 16 bits throughout.

In fixed16:

${methodTable(['table-linear', 'magic-circle', 'vicanek', 'direct-form', 'rotation'], {
  [`Pitch error at ${hertz(BASS_HZ)}, cents`]: toneColumn('fixed16', BASS_HZ, cents),
  [`SINAD at ${hertz(BASS_HZ)}, dB`]: toneColumn('fixed16', BASS_HZ, sinad),
  [`SINAD at ${hertz(TONE_HZ)}, dB`]: toneColumn('fixed16', TONE_HZ, sinad),
  [`Level after ${duration(MINUTE)} at ${hertz(TONE_HZ)}`]: driftColumn('fixed16', TONE_HZ, MINUTE, level),
  Operations: operations,
})}`;
}

function largeBank(): string {
  const [low, high] = BAND_ENDS_HZ;
  return `## A large bank

Pick \`vector\`. It does as few operations as the direct form, on four partials at once, and unlike the direct form
it is pure at both ends of the band and keeps its partials in phase. [Performance](performance.md) has the time
for each partial. Without WebAssembly SIMD it falls back to a float64 rotation. If you are writing a
bank of your own in float32, pick \`magic-circle\`.

\`vector\` in its own arithmetic, and the others in float32:

${methodTable(['vector', 'magic-circle', 'direct-form'], {
  [`SINAD at ${count(low)} Hz, dB`]: toneColumn('float32', low, sinad),
  [`SINAD at ${count(high)} Hz, dB`]: toneColumn('float32', high, sinad),
  [`Phase error after ${duration(TEN_MINUTES)} at ${hertz(TONE_HZ)}, degrees`]: driftColumn(
    'float32',
    TONE_HZ,
    TEN_MINUTES,
    phase,
  ),
  Operations: operations,
})}`;
}

/** A section for each use: what to pick, and the measurements that say so. */
export function advice(): string {
  return [lfo(), fixedTone(), sweep(), microcontroller(), largeBank()].join('\n\n');
}
