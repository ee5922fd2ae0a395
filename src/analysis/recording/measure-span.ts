import { figuresOf, type Measurement, shareDb } from '../figures.ts';
import { HIGHEST_HARMONIC } from '../fit/harmonics.ts';
import { powerOf, totalPower } from '../fit/power.ts';
import { binsApart, foldedFrequency, silentHarmonic, subtract } from '../fit/sinusoid.ts';
import type { Focus } from '../focus.ts';
import { examine, type Examination } from '../measure.ts';
import type { Fitted } from './clipping.ts';
import type { FoundSpan } from './find-span.ts';
import { compareParts, type Parts } from './long-span.ts';
import type { Channel, FrameRange } from './recording.ts';

export interface Harmonic {
  readonly order: number;
  /** Hz, after any folding at Nyquist. */
  readonly frequency: number;
  /** Against the tone, and weighted as THD is. */
  readonly levelDb: number;
}

export interface SpanMeasurement {
  readonly figures: Measurement;
  readonly dc: number;
  readonly harmonics: Harmonic[];
  /** Of the frames that were fitted in full, which are all of the span unless it is long. */
  readonly fitted: Fitted;
  readonly fittedRange: FrameRange;
  readonly parts?: Parts;
}

const SAME_LINE_BINS = 0.01;

/** Those that count in THD. One that is outside the band, or folds onto another line, is left out. */
function listHarmonics({ found, parts }: Examination, focus: Focus): Harmonic[] {
  const { length } = found.fitter;
  const [tone, ...others] = parts.sinusoids;
  const unlisted = new Set(others);
  const harmonics: Harmonic[] = [];
  for (let order = 2; order <= HIGHEST_HARMONIC; order++) {
    const place = silentHarmonic(tone, order);
    const lines = [...unlisted].filter((line) => binsApart(line, place, length) < SAME_LINE_BINS);
    for (const line of lines) unlisted.delete(line);
    const frequency = foldedFrequency(place);
    const gain = focus.gainAt(frequency);
    if (lines.length === 0 || gain === 0) continue;
    const levelDb = shareDb((gain * totalPower(lines, length)) / powerOf(tone, length));
    harmonics.push({ order, frequency: frequency * focus.sampleRate, levelDb });
  }
  return harmonics;
}

/** What the other parts of a long span have beyond the typical one is taken as noise, weighed like its own. */
function withExcess(
  { found, parts }: Examination,
  excessShare: number,
  errors: Float64Array,
): Examination['parts'] {
  if (excessShare === 0) return parts;
  const errorPower = errors.reduce((sum, error) => sum + (error / found.scale) ** 2, 0) / errors.length;
  const weighedShare = parts.plainPower / (found.fitter.score(parts).plainPower || 1);
  return { ...parts, plainPower: parts.plainPower + excessShare * errorPower * weighedShare };
}

export function measureSpan(channel: Channel, { span, track }: FoundSpan, focus: Focus): SpanMeasurement {
  const parts = compareParts(channel, span, track);
  const fittedRange = parts?.typical ?? span;
  const samples = channel.slice(fittedRange);
  const examination = examine(samples, focus);
  const { found } = examination;
  const {
    offset,
    sinusoids: [tone],
  } = examination.parts;
  const dc = found.centre + offset * found.scale;
  const errors = samples.map((sample) => sample - dc);
  subtract(errors, { ...tone, cos: tone.cos * found.scale, sin: tone.sin * found.scale });

  const pooled = withExcess(examination, parts?.excessShare ?? 0, errors);
  const figures = figuresOf(found, pooled, focus.sampleRate, focus.gainAt);
  const fitted = { samples, errors, amplitude: figures.amplitude, frequency: foldedFrequency(tone) };
  return { figures, dc, harmonics: listHarmonics(examination, focus), fitted, fittedRange, parts };
}
