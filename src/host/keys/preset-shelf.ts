import type { Preset } from '../../formats/preset.ts';
import { readPreset, writePreset } from '../../formats/saved-preset.ts';
import { InputError } from '../../base/checks.ts';

export interface SavedPreset extends Preset {
  readonly key: string;
}

export interface ShelfContents {
  readonly presets: readonly SavedPreset[];
  /** Why each unreadable entry is so. Those entries stay in storage as they are. */
  readonly unreadable: readonly string[];
}

/** Each preset has a key of its own, so that two tabs never write over each other's. */
const KEY_PREFIX = 'sinewright.preset.';

/** The visitor's presets. Every method throws an InputError, fit to show, if storage is full or blocked. */
export class PresetShelf {
  /** It takes a function because merely naming `localStorage` throws where it is blocked. */
  constructor(private readonly getStorage: () => Storage = () => localStorage) {}

  /** Oldest first. */
  read(): ShelfContents {
    const entries = this.use((storage) =>
      Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '')
        .filter((key) => key.startsWith(KEY_PREFIX))
        .sort()
        .map((key) => [key, storage.getItem(key) ?? '']),
    );
    const presets: SavedPreset[] = [];
    const unreadable: string[] = [];
    for (const [key, text] of entries) {
      try {
        presets.push({ key, ...readPreset(text) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        unreadable.push(error.message);
      }
    }
    return { presets, unreadable };
  }

  /** A name that is taken gets a number, so that saving never loses anything. */
  add({ name, patch }: Preset, reservedNames: readonly string[] = []): SavedPreset {
    const taken = new Set([...reservedNames, ...this.read().presets.map((preset) => preset.name)]);
    let freeName = name;
    for (let number = 2; taken.has(freeName); number++) freeName = `${name} ${number}`;
    const key = `${KEY_PREFIX}${Date.now()}-${Math.random().toString(36).slice(2)}`;
    const saved = { key, name: freeName, patch };
    this.put(saved);
    return saved;
  }

  put(preset: SavedPreset): void {
    this.use((storage) => storage.setItem(preset.key, writePreset(preset)));
  }

  remove({ key }: SavedPreset): void {
    this.use((storage) => storage.removeItem(key));
  }

  private use<Result>(action: (storage: Storage) => Result): Result {
    try {
      return action(this.getStorage());
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
      throw new InputError(
        isFull
          ? 'This browser’s storage is full, so the preset was not saved. Delete one, or keep this sound with Copy link.'
          : 'This browser blocks storage, so presets cannot be saved here. Keep a sound with Copy link.',
      );
    }
  }
}
