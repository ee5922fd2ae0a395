/** Notes are MIDI numbers in equal temperament: middle C is C4, or 60. They may lie outside 0 to 127. */

const A4 = 69;
const NAMES = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'];
const NOTE_NAME = /^(do|ut|r[eé]|mi|fa|sol|la|[st]i|[a-h]) ?([#♯]{1,2}|[b♭]{1,2}|[x𝄪𝄫♮]|) ?([-−]?\d{1,2})$/iu;
/** H is the German B. */
const LETTERS: Readonly<Record<string, string>> = {
  h: 'b',
  do: 'c',
  ut: 'c',
  re: 'd',
  ré: 'd',
  mi: 'e',
  fa: 'f',
  sol: 'g',
  la: 'a',
  si: 'b',
  ti: 'b',
};
const ACCIDENTAL_SEMITONES: Readonly<Record<string, number>> = {
  '#': 1,
  '♯': 1,
  b: -1,
  '♭': -1,
  x: 2,
  '𝄪': 2,
  '𝄫': -2,
  '♮': 0,
};

export interface NearestNote {
  readonly note: number;
  readonly name: string;
  /** How far the frequency lies above the note, from −50 to 50. */
  readonly cents: number;
}

/** Whether the text names a note by a syllable, whose octave differs by country. */
export function isSolfege(text: string): boolean {
  return (NOTE_NAME.exec(text.trim())?.[1].length ?? 0) > 1;
}

/** The note that text such as `A4`, `c#3`, `B♭2`, `H4` or `la3` names. As in France and Italy, `la3` is A4. */
export function parseNoteName(text: string): number | undefined {
  const match = NOTE_NAME.exec(text.trim().toLowerCase());
  if (!match) return undefined;
  const [, name, accidentals, octave] = match;
  let semitones = NAMES.indexOf((LETTERS[name] ?? name).toUpperCase());
  for (const accidental of accidentals) semitones += ACCIDENTAL_SEMITONES[accidental];
  return 12 * (Number(octave.replace('−', '-')) + (isSolfege(text) ? 2 : 1)) + semitones;
}

export function noteName(note: number): string {
  const wholeNote = Math.round(note);
  const octavesUp = Math.floor(wholeNote / 12);
  return `${NAMES[wholeNote - 12 * octavesUp]}${octavesUp - 1}`;
}

/** `tuningHz` is the frequency of A4. */
export function noteToHz(note: number, tuningHz = 440): number {
  return tuningHz * 2 ** ((note - A4) / 12);
}

/** `hz` must be above zero. */
export function nearestNote(hz: number, tuningHz = 440): NearestNote {
  const exactNote = A4 + 12 * Math.log2(hz / tuningHz);
  const note = Math.floor(exactNote + 0.5);
  return { note, name: noteName(note), cents: 100 * (exactNote - note) };
}
