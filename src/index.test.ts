import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CHOICES, NUMBERS, SWITCHES } from './engine/patch/parameters.ts';
import { MAX_PARTIALS } from './engine/patch/partials.ts';
import { INITIAL_PATCH } from './engine/patch/patch.ts';
import * as library from './index.ts';
import { ROUNDINGS, WORD_BITS } from './oscillators/arithmetic.ts';
import { KNOBS } from './oscillators/knobs.ts';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
const reference = read('../docs/library.md');

it('has a reference that names every export', () => {
  const types = [...(read('index.ts') + read('tone.ts')).matchAll(/(?:type|as|\{|,) ([A-Z]\w+)(?=,| \})/g)];
  const names = [...Object.keys(library), ...types.map(([, name]) => name)];
  expect(names).toEqual(expect.arrayContaining(['render', 'Patch', 'MidiSong', 'SinewrightSynth']));
  expect(names.filter((name) => !new RegExp(`\`(await )?${name}[\`(]`).test(reference))).toEqual([]);
});

it('has a table of patch fields that agrees with their definitions', () => {
  const rows = reference
    .split('\n## Patch\n')[1]
    .split('\n## ')[0]
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) => line.split('|').map((cell) => cell.replaceAll('`', '').trim()));
  const documented = rows.map(([, field, unit, range, initial]) => [field, { unit, range, initial }]);

  const ends = (field) => `${KNOBS[field].values[0]} to ${KNOBS[field].values.at(-1)}`;
  const otherRanges = {
    algorithm: 'an id from algorithms, or own',
    program: 'a text of up to 64 KB',
    arithmetic: `float64, float32, fixed${WORD_BITS.min} to fixed${WORD_BITS.max}, q15, q31`,
    rounding: ROUNDINGS.join(', '),
    tableSize: `a power of two, ${ends('tableSize')}`,
    degree: `odd, ${ends('degree')}`,
    iterations: ends('iterations'),
    partials: `up to ${MAX_PARTIALS}`,
  };
  const rangeOf = (field: string) => {
    if (field in NUMBERS) return `${NUMBERS[field].min} to ${NUMBERS[field].max}`;
    if (field in CHOICES) return CHOICES[field].choices.join(', ');
    return field in SWITCHES ? 'false, true' : otherRanges[field];
  };
  const defined = Object.entries(INITIAL_PATCH).map(([field, value]) => [
    field,
    {
      unit: NUMBERS[field]?.unit ?? (field === 'tableSize' ? 'entries' : ''),
      range: rangeOf(field),
      initial: typeof value === 'string' ? value : JSON.stringify(value),
    },
  ]);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(defined));
});
