import type { Preset } from '../../formats/preset.ts';
import { readPreset, writePreset } from '../../formats/saved-preset.ts';
import { type Saved, Shelf, type ShelfFormat } from '../shelf.ts';

export type SavedPreset = Saved<Preset>;

export interface ShelfContents {
  readonly presets: readonly SavedPreset[];
  /** Why each unreadable entry is so. Those entries stay in storage as they are. */
  readonly unreadable: readonly string[];
}

const FORMAT: ShelfFormat<Preset> = {
  keyPrefix: 'sinewright.preset.',
  read: readPreset,
  write: writePreset,
  fullMessage:
    'This browser’s storage is full, so the preset was not saved. Delete one, or keep this sound with Copy link.',
  blockedMessage:
    'This browser blocks storage, so presets cannot be saved here. Keep a sound with Copy link.',
};

/** The visitor's presets. */
export class PresetShelf extends Shelf<Preset> {
  constructor(getStorage?: () => Storage) {
    super(FORMAT, getStorage);
  }

  read(): ShelfContents {
    const entries = this.entries();
    return {
      presets: entries.filter((entry) => typeof entry !== 'string'),
      unreadable: entries.filter((entry) => typeof entry === 'string'),
    };
  }
}
