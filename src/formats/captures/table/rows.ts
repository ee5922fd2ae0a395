import { InputError, quote } from '../../../base/checks.ts';
import { OptionNeeded } from '../capture.ts';
import { Column } from './column.ts';
import type { Dialect } from './dialect.ts';
import { isNumeral, parseField, printable, splitFields } from './fields.ts';

interface Stray {
  readonly line: number;
  readonly text: string;
}

/** A boot message may have this many lines that pass for data. */
const MOST_FALSE_ROWS = 16;
const MOST_KEPT_LINES = 200;
// eslint-disable-next-line no-control-regex -- Old programs end a file with Ctrl+Z, and a serial port sends NULs.
const BLANK = /^[\s,;|"\0\x1a]*$/;
const MISSING_VALUE = /^(#.*[!?]|#?n\/?a|[-+]?(nan|inf(inity)?|1\.#\w+)|null|none|ovf|err(or)?)$/i;
/** SCPI's codes for an overload and for no reading are 9.9e37 and 9.91e37. */
const isNoReading = (value: number): boolean => Math.abs(value) === 9.9e37 || value === 9.91e37;

/** Takes a table's lines in order, and keeps its numbers. Nothing between the first row and the last is skipped. */
export class Rows {
  readonly columns: Column[];
  /** The last lines before the data that are not blank. */
  readonly preamble: string[] = [];
  readonly warnings: string[] = [];
  firstRow: string[] = [];
  private line = 0;
  private lastRowLine = 0;
  private readonly lastTexts = ['', '', ''];
  /** The row and the line at each place where they part, because of a preamble or blank lines. */
  private readonly jumps = { rows: new Column(), lines: new Column() };
  /** The first line since the last row that is not a row. */
  private stray?: Stray;
  private readonly values: Float64Array;

  constructor(private readonly dialect: Dialect) {
    this.columns = dialect.places.map(() => new Column());
    this.values = new Float64Array(dialect.places.length);
  }

  get count(): number {
    return this.columns[0].length;
  }

  lineOf(row: number): number {
    const { rows, lines } = this.jumps;
    let jump = rows.length - 1;
    while (rows.at(jump) > row) jump--;
    return lines.at(jump) + row - rows.at(jump);
  }

  take(text: string): void {
    this.line++;
    const fields = splitFields(text, this.dialect.separator);
    if (!this.parse(fields)) {
      if (BLANK.test(text)) return;
      if (this.count > 0 || this.isDamagedRow(text)) this.stray ??= { line: this.line, text };
      else this.stray = undefined;
      if (this.preamble.push(text) > MOST_KEPT_LINES) this.preamble.splice(MOST_KEPT_LINES >> 1, 1);
      return;
    }
    if (this.stray) this.startAgain(this.stray);
    const { columns, values, count, lastTexts } = this;
    if (this.dialect.doubt) this.checkDoubt(fields, this.dialect.doubt);
    if (count === 0) this.firstRow = fields;
    if (count === 0 || this.line !== this.lastRowLine + 1) {
      this.jumps.rows.push(count);
      this.jumps.lines.push(this.line);
      this.headingCount = count === 0 ? this.preamble.length : this.headingCount;
    }
    this.lastRowLine = this.line;
    lastTexts[count % lastTexts.length] = text;
    for (let index = 0; index < values.length; index++) columns[index].push(values[index]);
  }

  /** Takes what follows the last line end, which may be a row that was cut short. */
  finish(rest: string): void {
    const formOf = (text: string): string => /[.,]\d+(e[-+]?\d+)?$/i.exec(text.trimEnd())?.[0] ?? '';
    const [usual, ...others] = this.lastTexts.map((text) => formOf(text).length);
    const hasFraction = this.dialect.separator !== ',' || /\.[^,]*$/.test(this.lastTexts[0]);
    const isShort = hasFraction && others.every((length) => length === usual) && formOf(rest).length < usual;
    const isCut = isShort && this.hasFixedForm() && /^[-+\d]/.test(rest.trim());
    if (isCut) this.stray ??= { line: this.line + 1, text: rest };
    else this.take(rest);
    this.preamble.length = this.headingCount;
    if (!this.stray || this.count === 0) return;
    const { line, text } = this.stray;
    this.warnings.push(
      text === rest && /^[-+\d]/.test(rest.trim())
        ? `The file is cut off in line ${line}, which was left out.`
        : `The data ends at line ${line}, ${quote(printable(text))}. Nothing from there on was read.`,
    );
  }

  private headingCount = 0;

  /** Whether every value in the last column has been written to the same length, as far as the first row shows. */
  private hasFixedForm(): boolean {
    const digitsOf = (field = ''): number => field.replace(/^[^.,]*/, '').length;
    const last = splitFields(this.lastTexts[0], this.dialect.separator).at(-1);
    return digitsOf(this.firstRow.at(-1)) === digitsOf(last);
  }

  private parse(fields: readonly string[]): boolean {
    const { places, mark, width, labels } = this.dialect;
    if (fields.length > width) return false;
    for (let index = 0; index < places.length; index++) {
      const value = parseField(fields[places[index]] ?? '', mark);
      if (!Number.isFinite(value) || isNoReading(value)) return false;
      this.values[index] = value;
    }
    if (labels.size > 0) for (const [place, word] of labels) if (fields[place] !== word) return false;
    return true;
  }

  /** Whether a line that is no row is made of numbers and gaps, unlike a heading or a message. */
  private isDamagedRow(text: string): boolean {
    const { separator, places } = this.dialect;
    const fields = splitFields(text, separator);
    const cells = places.map((place) => fields[place] ?? '');
    const isWord = (field: string): boolean => /\p{L}{2}/u.test(field) && !MISSING_VALUE.test(field);
    if (cells.some((cell) => MISSING_VALUE.test(cell))) return !cells.some(isWord);
    return (
      /\d/.test(text) &&
      fields.every((field) => !isWord(field) && !/^\p{L}/u.test(field)) &&
      (cells.some(isNumeral) || /^[-+]?\d/.test(cells[0]))
    );
  }

  /** A row has come after a line that is none. That is a gap, unless all before it was preamble. */
  private startAgain({ line, text }: Stray): void {
    const { count } = this;
    const isGap =
      count > MOST_FALSE_ROWS ||
      (count > 0 && this.preamble.slice(this.headingCount).every((kept) => this.isDamagedRow(kept)));
    if (isGap) {
      const wanted = this.values.length === 1 ? 'one number' : `${this.values.length} numbers`;
      throw new InputError(
        `There is a gap in the data at line ${line}: ${quote(printable(text))} is not a row of ${wanted} like the others. Mend it, or keep only the rows on one side of it.`,
      );
    }
    this.warnings[0] = `The data was taken to start at line ${this.line}. The numbers above it were left out.`;
    for (const column of [...this.columns, this.jumps.rows, this.jumps.lines]) column.length = 0;
    this.stray = undefined;
  }

  private checkDoubt(fields: readonly string[], { form, readings }: NonNullable<Dialect['doubt']>): void {
    const field = fields.find((one) => form.test(one));
    if (!field) return;
    throw new OptionNeeded(
      'decimal',
      `Line ${this.line} could be read two ways: ${quote(field)} is ${readings}.`,
    );
  }
}
