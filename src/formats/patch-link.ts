import { InputError, quote, reject } from '../base/checks.ts';
import { NUMBERS, SWITCHES } from '../engine/patch/parameters.ts';
import type { SinePartial } from '../engine/patch/partials.ts';
import { checkPatch, INITIAL_PATCH, type Patch, PATCH_FIELDS } from '../engine/patch/patch.ts';

export interface LinkContents {
  readonly patch: Patch;
  /** One sentence for each value that was left out. */
  readonly problems: string[];
}

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const SWITCH_VALUES = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/**
 * The part of an address after its `#`, such as `algorithm=rotation&frequency=997`. A field at its initial value
 * is left out, so those values are part of the format and must never change.
 */
export function writeLink(patch: Patch): string {
  return PATCH_FIELDS.map((field) => [field, writeValue(patch[field])] as const)
    .filter(([field, text]) => text !== writeValue(INITIAL_PATCH[field]))
    .map(([field, text]) => `${field}=${text}`)
    .join('&');
}

/** Reads what `writeLink` wrote. A bad value is named and left at its initial value, and the rest still loads. */
export function readLink(hash: string): LinkContents {
  const patch: Patch = { ...INITIAL_PATCH };
  const problems: string[] = [];
  // A plus sign belongs to a number here, and is not a space.
  for (const [field, text] of new URLSearchParams(hash.replace(/^#/, '').replaceAll('+', '%2B'))) {
    if (!PATCH_FIELDS.includes(field as keyof Patch)) {
      problems.push(`There is no setting called ${quote(field)}.`);
      continue;
    }
    try {
      Object.assign(patch, checkPatch({ [field]: readValue(field, text.trim()) }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(`${error.message}.`);
    }
  }
  return { patch, problems };
}

function writeValue(value: Patch[keyof Patch]): string {
  if (typeof value !== 'object') return String(value);
  const writePartial = ({ ratio, level, decay = Infinity }: SinePartial): string =>
    (decay === Infinity ? [ratio, level] : [ratio, level, decay]).join(':');
  return value.map(writePartial).join(',');
}

/** Text that is not of the field's kind is passed on as it is, for the check to quote. */
function readValue(field: string, text: string): unknown {
  if (field in NUMBERS) return readNumber(text);
  if (field in SWITCHES) return SWITCH_VALUES.get(text) ?? text;
  if (field !== 'partials') return text;
  return text === '' ? [] : text.split(',').map(readPartial);
}

function readNumber(text: string): number | string {
  return DECIMAL.test(text) ? Number(text) : text;
}

function readPartial(text: string, index: number): object {
  const numbers = text.split(':').map(readNumber);
  if (numbers.length < 2 || numbers.length > 3)
    reject(`partials[${index}]`, 'ratio:level or ratio:level:decay', text);
  const [ratio, level, decay] = numbers;
  return decay === undefined ? { ratio, level } : { ratio, level, decay };
}
