// How the page and the command both write a report's figures.
import type { MeasureOptions } from '../analysis/focus.ts';
import { METER_LIMIT_DB } from '../analysis/meter-limit.ts';

/** To this many digits, with an exponent only for the very small. */
export function significant(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-5 ? rounded.toExponential() : String(rounded);
}

/** To so many decimals, with no sign on a value that rounds to zero. */
export function decimals(value: number, count: number): string {
  return value.toFixed(count).replace(/^-(?=[0.]+$)/, '');
}

function withPrefix(
  value: number,
  digits: number,
  prefixes: readonly [number, string][],
  unit: string,
): string {
  const [size, prefix] = prefixes.find(([least]) => Number(value.toPrecision(digits)) >= least) ?? [1, ''];
  return `${significant(value / size, digits)} ${prefix}${unit}`;
}

export function timeText(seconds: number, digits = 4): string {
  return withPrefix(
    seconds,
    digits,
    [
      [1, ''],
      [1e-3, 'm'],
      [1e-6, 'µ'],
      [1e-9, 'n'],
    ],
    's',
  );
}

export function rateText(hz: number, digits = 7): string {
  return withPrefix(
    hz,
    digits,
    [
      [1e9, 'G'],
      [1e6, 'M'],
      [1e3, 'k'],
    ],
    'Hz',
  );
}

/** With its trailing zeros, so that figures line up and hold still. */
export function frequencyText(hz: number, digits = 7): string {
  if (hz >= 1e6) return rateText(hz, digits);
  const wholeDigits = Math.floor(Math.log10(Number(hz.toPrecision(digits)))) + 1;
  return `${decimals(hz, Math.min(20, Math.max(0, digits - wholeDigits)))} Hz`;
}

export function ratioText(db: number, unit = 'dB'): string {
  if (Math.abs(db) <= METER_LIMIT_DB) return `${decimals(db, 2)} ${unit}`;
  return `${db > 0 ? 'over ' : 'under -'}${METER_LIMIT_DB} ${unit}`;
}

/** Such as “20 Hz to 20 kHz, A-weighted”, or '' for the whole band unweighted. */
export function optionsText({ band, weighting }: MeasureOptions): string {
  const parts = [band && `${rateText(band[0])} to ${rateText(band[1])}`, weighting === 'A' && 'A-weighted'];
  return parts.filter(Boolean).join(', ');
}
