import { checkNumber, checkObject, InputError, reject } from '../base/checks.ts';

export interface NamedProgram {
  readonly name: string;
  readonly text: string;
  /** For a draft, which may be broken: the last text of it that ran. */
  readonly lastGoodText?: string;
}

/**
 * A saved program is JSON: `{ "version": 1, "name": "…", "text": "…" }`. Every later release must open it. So a
 * change to the fields or to the language's meaning takes a new version, and a step in `readSavedProgram`.
 */
const VERSION = 1;

export function writeSavedProgram({ name, text, lastGoodText }: NamedProgram): string {
  return JSON.stringify({ version: VERSION, name, text, lastGoodText });
}

/** Throws an InputError whose message is a clause that gives the reason. The text need not compile. */
export function readSavedProgram(json: string): NamedProgram {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    throw new InputError('its text is damaged');
  }
  const { version, name, text, lastGoodText } = checkObject('a program', value);
  if (checkNumber('version', version, { min: 1, max: Infinity, whole: true }) > VERSION) {
    throw new InputError('it was saved by a newer Sinewright');
  }
  if (typeof name !== 'string' || name.trim() === '') reject('name', 'some text', name);
  if (typeof text !== 'string') reject('text', 'a string', text);
  return { name, text, ...(typeof lastGoodText === 'string' && { lastGoodText }) };
}
