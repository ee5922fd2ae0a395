/** A file that can be read from any place. */
export interface ByteSource {
  readonly size: number;
  /** Fewer bytes come at the end of the file. The next read may overwrite them. */
  read(offset: number, length: number): Uint8Array;
}

/** Somewhere to keep bytes that are made on the way, as decoded sound is. */
export interface ByteStore extends ByteSource {
  append(bytes: Uint8Array): void;
}

export function sourceOf(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

export function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** A few bytes as one character each, as in a chunk's name. */
export function tagAt(source: ByteSource, offset: number, length = 4): string {
  return String.fromCharCode(...source.read(offset, length));
}

const PAGE_BYTES = 1 << 22;

/** Grows by pages, so that nothing is ever copied to a larger array. */
export class MemoryStore implements ByteStore {
  size = 0;
  private readonly pages: Uint8Array[] = [];

  append(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const place = this.size % PAGE_BYTES;
      if (place === 0) this.pages.push(new Uint8Array(PAGE_BYTES));
      const part = bytes.subarray(done, done + PAGE_BYTES - place);
      this.pages[this.pages.length - 1].set(part, place);
      done += part.length;
      this.size += part.length;
    }
  }

  read(offset: number, length: number): Uint8Array {
    const count = Math.max(0, Math.min(length, this.size - offset));
    const partAt = (done: number): Uint8Array => {
      const place = (offset + done) % PAGE_BYTES;
      return this.pages[Math.floor((offset + done) / PAGE_BYTES)].subarray(place, place + count - done);
    };
    if (count > 0 && partAt(0).length === count) return partAt(0);
    const bytes = new Uint8Array(count);
    for (let done = 0; done < count; done += partAt(done).length) bytes.set(partAt(done), done);
    return bytes;
  }
}
