import { type NamedProgram, readSavedProgram, writeSavedProgram } from '../formats/saved-program.ts';
import { type Saved, Shelf, type ShelfFormat } from './shelf.ts';

export type SavedProgram = Saved<NamedProgram>;

const DRAFT_KEY = 'sinewright.draft';
const FORMAT: ShelfFormat<NamedProgram> = {
  keyPrefix: 'sinewright.program.',
  read: readSavedProgram,
  write: writeSavedProgram,
  fullMessage: 'This browser’s storage is full, so programs are not saved. Keep yours with Copy link.',
  blockedMessage: 'This browser blocks storage, so programs are not saved. Keep yours with Copy link.',
};

/** The visitor's programs and draft. */
export class ProgramShelf extends Shelf<NamedProgram> {
  constructor() {
    super(FORMAT);
  }

  readDraft(): NamedProgram | undefined {
    const entry = this.entry(DRAFT_KEY);
    return typeof entry === 'string' ? undefined : entry;
  }

  writeDraft(text: string, lastGoodText: string): void {
    this.put({ key: DRAFT_KEY, name: 'Draft', text, lastGoodText });
  }
}
