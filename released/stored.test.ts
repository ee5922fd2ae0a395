import { expect, it } from 'vitest';
import { readLink } from '../src/formats/patch-link.ts';
import { readPreset } from '../src/formats/saved-preset.ts';
import { links, presets } from './stored.json';

// The first link is empty, so its patch holds every default.
it.each(links)('opens the link #$link whole', ({ link, patch }) => {
  expect(readLink(`#${link}`)).toMatchObject({ patch: { ...links[0].patch, ...patch }, problems: [] });
});

it.each(presets)('opens the saved preset $name whole', ({ text, name, patch }) => {
  expect(readPreset(text)).toMatchObject({ name, patch });
});
