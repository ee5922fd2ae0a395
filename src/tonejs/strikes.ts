export interface Strike {
  /** A MIDI note number, which may have a fraction. */
  readonly note: number;
}

/** A release finds its note by the nearest key, so 261.6 Hz releases a C4. */
const NEAR_SEMITONES = 0.5;

/**
 * The strikes that have not been released. A PolySynth gives each its own voice, where the engine has one a
 * note. So a note is let go only with its last strike, and the end of one never cuts the next short.
 */
export class Strikes {
  /** Oldest first. */
  private held: Strike[] = [];

  add(note: number): Strike {
    const strike = { note };
    this.held.push(strike);
    return strike;
  }

  /** The oldest of the strikes that are nearest to `note`. */
  find(note: number): Strike | undefined {
    const distance = (strike: Strike): number => Math.abs(strike.note - note);
    return this.held
      .filter((strike) => distance(strike) < NEAR_SEMITONES)
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  /** True if that leaves its note with no strike, and so to be released. */
  remove(strike: Strike): boolean {
    if (!this.held.includes(strike)) return false;
    this.held = this.held.filter((other) => other !== strike);
    return !this.held.some(({ note }) => note === strike.note);
  }

  clear(): void {
    this.held = [];
  }
}
