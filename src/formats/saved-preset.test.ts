import { describe, expect, it } from 'vitest';
import { InputError } from '../base/checks.ts';
import { BUILT_IN_PRESETS } from '../content/presets.ts';
import { readPreset, writePreset } from './saved-preset.ts';

/** As the first release saved it. Visitors have text like this in their browsers, so never change it. */
const VERSION_1 =
  '{"version":1,"name":"Glöckchen","patch":{"wave":"custom","partials":[{"ratio":1,"level":1},' +
  '{"ratio":2.76,"level":-0.5,"decay":1.5}],"harmonics":16,"swarmSize":64,"attack":0.002,"decay":0.5,' +
  '"sustain":0.25,"release":2,"vibrato":10,"tremolo":0.1,"lfoRate":6,"algorithm":"resonator"}}';

describe('a stored preset', () => {
  it('opens from version 1', () => {
    expect(readPreset(VERSION_1)).toEqual({
      name: 'Glöckchen',
      patch: {
        ...{ wave: 'custom', harmonics: 16, swarmSize: 64, algorithm: 'resonator' },
        ...{ attack: 0.002, decay: 0.5, sustain: 0.25, release: 2, vibrato: 10, tremolo: 0.1, lfoRate: 6 },
        partials: [
          { ratio: 1, level: 1 },
          { ratio: 2.76, level: -0.5, decay: 1.5 },
        ],
      },
    });
  });

  it('comes back as it was saved', () => {
    for (const { name, patch } of BUILT_IN_PRESETS)
      expect(readPreset(writePreset({ name, patch }))).toEqual({ name, patch });
    const steady = writePreset({ name: 'a', patch: { partials: [{ ratio: 1, level: 1, decay: Infinity }] } });
    expect(readPreset(steady).patch.partials).toEqual([{ ratio: 1, level: 1 }]);
  });

  it('never sets the level', () => {
    expect(readPreset('{"version":1,"name":"a","patch":{"amplitude":1}}').patch).not.toHaveProperty(
      'amplitude',
    );
  });

  it.each([
    [VERSION_1.slice(0, 40), /damaged/],
    ['null', /must be an object/],
    ['{"version":2,"sound":[]}', /newer/],
    ['{"name":"a","patch":{}}', /version/],
    ['{"version":1,"name":7,"patch":{}}', /name/],
    ['{"version":1,"name":"a","patch":{"attack":-1}}', /attack/],
  ])('says why %s cannot be read', (text, reason) => {
    expect(() => readPreset(text)).toThrow(InputError);
    expect(() => readPreset(text)).toThrow(reason);
  });
});
