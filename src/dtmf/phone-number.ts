import { InputError, quote } from '../base/checks.ts';

export const PAUSE = ',';
/** Keys and pauses together. */
export const LONGEST_NUMBER = 40;
const LONGEST_TEXT = 10 * LONGEST_NUMBER;

/** A telephone waits for its owner at `w` or `;`. Nobody answers here, so a wait is a longer pause. */
const PAUSES: Record<string, string> = { P: PAUSE, W: PAUSE.repeat(2), ';': PAUSE.repeat(2) };
const DIALLED = /^[0-9A-D*#,]$/;
/** What people put between digits, and the unseen marks that a number pasted from an address book brings. */
const PUNCTUATION = /^[\s+()[\]./·・−ー\p{Dash}\p{Default_Ignorable_Code_Point}]$/u;
const FULL_WIDTH_OFFSET = 0xfee0;

function plainForm(character: string): string {
  return character
    .replace(/[！-～]/, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/[a-dpw]/, (letter) => letter.toUpperCase());
}

/** The keys and pauses of a number as people write it: `+1 (555) 010-9999,12` gives `15550109999,12`. */
export function parsePhoneNumber(text: string): string {
  const tooLong = `That is too long to dial: the most is ${LONGEST_NUMBER} keys and pauses.`;
  if (text.length > LONGEST_TEXT) throw new InputError(tooLong);
  let keys = '';
  for (const character of text.replace(/^\s*tel:/i, '').replace(/;ext=/i, ';')) {
    const plain = plainForm(character);
    if (DIALLED.test(plain)) keys += plain;
    else if (plain in PAUSES) keys += PAUSES[plain];
    else if (!PUNCTUATION.test(plain)) {
      throw new InputError(
        `${quote(character)} cannot be dialled. Use 0 to 9, *, #, A to D, a comma or p to pause, and w or ; to wait.`,
      );
    }
  }
  if (keys.length > LONGEST_NUMBER) throw new InputError(tooLong);
  if (!keys.replaceAll(PAUSE, '')) throw new InputError('Type a number to dial, such as +1 (555) 010-9999.');
  return keys;
}
