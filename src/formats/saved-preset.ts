import { checkNumber, checkObject, InputError, reject } from '../base/checks.ts';
import { checkPatch } from '../engine/patch/patch.ts';
import { type Preset, timbreOf } from './preset.ts';

/**
 * A saved preset is JSON: `{ "version": 1, "name": "…", "patch": { … } }`. Every later release must open it. So a
 * change to the fields or their meaning takes a new version, and a step in `readPreset` that brings old ones up.
 */
const VERSION = 1;

export function writePreset({ name, patch }: Preset): string {
  // JSON has no Infinity, and a partial with no decay is as steady.
  return JSON.stringify({ version: VERSION, name, patch }, (_, value) =>
    value === Infinity ? undefined : value,
  );
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError('its text is damaged');
  }
}

/** Throws an InputError whose message is a clause that gives the reason. */
export function readPreset(text: string): Preset {
  const { version, name, patch } = checkObject('a preset', parse(text));
  if (checkNumber('version', version, { min: 1, max: Infinity, whole: true }) > VERSION) {
    throw new InputError('it was saved by a newer Sinewright');
  }
  if (typeof name !== 'string' || name.trim() === '') reject('name', 'some text', name);
  return { name, patch: timbreOf(checkPatch(patch)) };
}
