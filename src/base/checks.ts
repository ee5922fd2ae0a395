/** Bad input from a caller or a visitor. The message names the cause and is fit to show as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

const LONGEST_QUOTE = 40;

/** A value as an error message shows it. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return `“${value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value}”`;
  }
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function reject(field: string, accepts: string, value: unknown): never {
  throw new InputError(`${field} must be ${accepts}; got ${quote(value)}`);
}

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly unit?: string;
  readonly whole?: boolean;
}

export const ANY_NUMBER: Range = { min: -Infinity, max: Infinity };
export const SAMPLE_RATES: Range = { min: 3000, max: 768_000, unit: 'Hz' };

export function checkNumber(field: string, value: unknown, { min, max, unit, whole }: Range): number {
  const isKind = whole ? Number.isInteger(value) : Number.isFinite(value);
  if (isKind && (value as number) >= min && (value as number) <= max) return value as number;
  const bounds = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
  const kind = whole ? 'whole' : 'finite';
  return reject(field, `a ${kind} number${bounds}${unit ? ` (${unit})` : ''}`, value);
}

export function checkChoice<Choice>(field: string, value: unknown, choices: readonly Choice[]): Choice {
  return choices.includes(value as Choice)
    ? (value as Choice)
    : reject(field, `one of ${choices.join(', ')}`, value);
}

export function checkBoolean(field: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : reject(field, 'true or false', value);
}

export function checkObject(field: string, value: unknown): Record<string, unknown> {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject ? (value as Record<string, unknown>) : reject(field, 'an object', value);
}
