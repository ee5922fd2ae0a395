import { InputError } from '../base/checks.ts';

export type Saved<Item> = Item & { readonly key: string };

export interface ShelfFormat<Item> {
  /** Each item has a key of its own after this, so that two tabs never write over each other's. */
  readonly keyPrefix: string;
  read(text: string): Item;
  write(item: Item): string;
  readonly fullMessage: string;
  readonly blockedMessage: string;
}

/** Named items in the browser's storage. Every method throws an InputError, fit to show, if that is full or blocked. */
export class Shelf<Item extends { readonly name: string }> {
  /** It takes a function because merely naming `localStorage` throws where it is blocked. */
  constructor(
    private readonly format: ShelfFormat<Item>,
    private readonly getStorage: () => Storage = () => localStorage,
  ) {}

  /** Oldest first. An unreadable entry stays in storage as it is, and is given as the reason why. */
  entries(): (Saved<Item> | string)[] {
    return this.use((storage) =>
      Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? ''),
    )
      .filter((key) => key.startsWith(this.format.keyPrefix))
      .sort()
      .map((key) => this.entry(key));
  }

  /** A name that is taken gets a number, so that saving never loses anything. */
  add(item: Item, reservedNames: readonly string[] = []): Saved<Item> {
    const savedNames = this.entries().flatMap((entry) => (typeof entry === 'string' ? [] : [entry.name]));
    const taken = new Set([...reservedNames, ...savedNames]);
    let { name } = item;
    for (let number = 2; taken.has(name); number++) name = `${item.name} ${number}`;
    const key = `${this.format.keyPrefix}${Date.now()}-${Math.random().toString(36).slice(2)}`;
    const saved = { ...item, key, name };
    this.put(saved);
    return saved;
  }

  put(item: Saved<Item>): void {
    this.use((storage) => storage.setItem(item.key, this.format.write(item)));
  }

  remove({ key }: Saved<Item>): void {
    this.use((storage) => storage.removeItem(key));
  }

  protected entry(key: string): Saved<Item> | string {
    const text = this.use((storage) => storage.getItem(key)) ?? '';
    try {
      return { key, ...this.format.read(text) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return error.message;
    }
  }

  private use<Result>(action: (storage: Storage) => Result): Result {
    try {
      return action(this.getStorage());
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
      throw new InputError(isFull ? this.format.fullMessage : this.format.blockedMessage);
    }
  }
}
