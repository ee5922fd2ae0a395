import { InputError } from '../base/checks.ts';
import { type NamedProgram, readSavedProgram, writeSavedProgram } from '../formats/saved-program.ts';

export interface SavedProgram extends NamedProgram {
  readonly key: string;
}

/** Each program has a key of its own, so that two tabs never write over each other's. */
const KEY_PREFIX = 'sinewright.program.';
const DRAFT_KEY = 'sinewright.draft';

/** The visitor's programs and draft. Every method throws an InputError, fit to show, if storage is full or blocked. */
export class ProgramShelf {
  /** Oldest first. An unreadable entry stays in storage as it is, and is given as the reason why. */
  read(): (SavedProgram | string)[] {
    const keys = this.use((storage) => Object.keys(storage)).filter((key) => key.startsWith(KEY_PREFIX));
    return keys.sort().map((key) => this.entry(key));
  }

  /** A name that is taken gets a number, so that saving never loses anything. */
  add({ name, text }: NamedProgram): SavedProgram {
    const taken = new Set(this.read().map((entry) => (typeof entry === 'string' ? '' : entry.name)));
    let freeName = name;
    for (let number = 2; taken.has(freeName); number++) freeName = `${name} ${number}`;
    const saved = {
      key: `${KEY_PREFIX}${Date.now()}-${Math.random().toString(36).slice(2)}`,
      name: freeName,
      text,
    };
    this.put(saved);
    return saved;
  }

  put(program: SavedProgram): void {
    this.use((storage) => storage.setItem(program.key, writeSavedProgram(program)));
  }

  remove({ key }: SavedProgram): void {
    this.use((storage) => storage.removeItem(key));
  }

  readDraft(): NamedProgram | undefined {
    const entry = this.entry(DRAFT_KEY);
    return typeof entry === 'string' ? undefined : entry;
  }

  writeDraft(text: string, lastGoodText: string): void {
    this.put({ key: DRAFT_KEY, name: 'Draft', text, lastGoodText });
  }

  private entry(key: string): SavedProgram | string {
    const json = this.use((storage) => storage.getItem(key)) ?? '';
    try {
      return { key, ...readSavedProgram(json) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.message;
    }
  }

  /** Merely naming `localStorage` throws where it is blocked. */
  private use<Result>(action: (storage: Storage) => Result): Result {
    try {
      return action(localStorage);
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
      const cause = isFull ? 'This browser’s storage is full' : 'This browser blocks storage';
      throw new InputError(`${cause}, so programs are not saved. Keep yours with Copy link.`);
    }
  }
}
