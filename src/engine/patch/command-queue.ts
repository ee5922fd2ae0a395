import type { Command } from './events.ts';

/** Commands in order of frame, and of arrival within a frame. */
export class CommandQueue {
  /** The frame of the first command, or Infinity. */
  nextFrame = Infinity;
  private entries: { frame: number; command: Command }[] = [];
  private head = 0;

  add(frame: number, command: Command): void {
    // Taken entries are dropped here and not in `take`, which runs while rendering and must not allocate.
    if (this.head > this.entries.length / 2) this.keep(() => true);
    let low = this.head;
    let high = this.entries.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle].frame <= frame) low = middle + 1;
      else high = middle;
    }
    this.entries.splice(low, 0, { frame, command });
    this.findNextFrame();
  }

  take(): Command {
    const { command } = this.entries[this.head++];
    this.findNextFrame();
    return command;
  }

  keep(isKept: (command: Command) => boolean): void {
    this.entries = this.entries.slice(this.head).filter(({ command }) => isKept(command));
    this.head = 0;
    this.findNextFrame();
  }

  private findNextFrame(): void {
    this.nextFrame = this.head < this.entries.length ? this.entries[this.head].frame : Infinity;
  }
}
