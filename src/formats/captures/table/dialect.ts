import { type DecimalMark, isNumeral, type Separator, splitFields } from './fields.ts';

/** How a table's rows are written. */
export interface Dialect {
  readonly separator: Separator;
  readonly mark: DecimalMark;
  /** The places in a row that hold numbers. */
  readonly places: readonly number[];
  /** How many fields a row has, words included. */
  readonly width: number;
  /** Words that every row has in the same place, such as “adc:” or “mV”. */
  readonly labels: ReadonlyMap<number, string>;
  /** The places that were left out of `places` though they hold digits, as in “1.5V”. */
  readonly unreadPlaces: readonly number[];
  readonly doubt?: Doubt;
}

/** A field of this form could be read two ways, and nothing in the table says which. */
export interface Doubt {
  readonly form: RegExp;
  readonly readings: string;
}

interface Shape {
  readonly separator: Separator;
  readonly places: number[];
  readonly rows: string[][];
}

/** In order of preference, for those that fit as many rows. */
const SEPARATORS: readonly Separator[] = ['\t', ';', '|', ',', ' '];
const COMMA_PAIR = /^"?[-+−]?\d+,\d+(e[-+]?\d+)?"?$/i;
/** Two columns would have a comma in every line. */
const RAGGED_SHARE = 0.02;
const UNIT = /^[pnuµμmk]?[VAs]$/;
/** 1,234 and 1.234 are each a thousand in one country, and one in another. */
const THOUSAND = { '.': /^[-+]?[1-9]\d{0,2}\.\d{3}$/, ',': /^[-+]?[1-9]\d{0,2},\d{3}$/ };

/** The rows that have numbers in the same places as most do. */
function commonestShape(lines: readonly string[], separator: Separator): Shape {
  const shapes = new Map<string, Shape>();
  let best: Shape = { separator, places: [], rows: [] };
  for (const line of lines) {
    const fields = splitFields(line, separator);
    const places = fields.flatMap((field, place) => (isNumeral(field) ? [place] : []));
    if (places.length === 0) continue;
    const shape = shapes.get(String(places)) ?? { separator, places, rows: [] };
    shapes.set(String(places), shape);
    if (shape.rows.push(fields) >= best.rows.length) best = shape;
  }
  return best;
}

function bestShape(lines: readonly string[]): Shape {
  const body = lines.slice(lines.length >> 1);
  const present = SEPARATORS.filter((separator) => body.some((line) => line.includes(separator)));
  // Split at its decimal commas, “0,5 0,25” has numbers too, but it leaves digits in fields that are not numbers.
  const score = ({ rows, places }: Shape): number => {
    const strays = rows.filter((row) =>
      row.some((field, place) => /\d/.test(field) && !places.includes(place)),
    );
    return rows.length - strays.length / 2;
  };
  return [...present, '' as const]
    .map((separator) => commonestShape(lines, separator))
    .reduce((best, shape) => (score(shape) > score(best) ? shape : best));
}

/** Rows such as “0,125” are two whole numbers, or one with a decimal comma. Undefined if nothing says which. */
function isOneColumn(lines: readonly string[]): boolean | undefined {
  const pairs = lines.filter((line) => COMMA_PAIR.test(line)).map((line) => line.split(','));
  const heading =
    lines[lines.findIndex((line) => /^[-+−]?\d[\d,]*$/.test(line) || COMMA_PAIR.test(line)) - 1];
  const isPadded = pairs.some(([whole]) => /^0\d/.test(whole));
  if (!isPadded && pairs.some(([whole, fraction]) => /^[-−]0$/.test(whole) || /^0\d/.test(fraction)))
    return true;
  const wholes = pairs.map(([whole]) => Number(whole));
  const isCounting = wholes.length > 2 && wholes.every((whole, row) => row === 0 || whole > wholes[row - 1]);
  return isPadded || isCounting || splitFields(heading ?? '', ',').length === 2 ? false : undefined;
}

/** Whether each column's only marks may part thousands, as in a column of 987, 1.023 and 1.101. */
function mayBeThousands({ rows, places }: Shape, mark: DecimalMark, needsHundreds: boolean): boolean {
  const columns = places.map((place) => rows.map((row) => row[place]));
  const marked = columns.flat().filter((field) => field.includes(mark));
  if (marked.length === 0 || !marked.every((field) => THOUSAND[mark].test(field))) return false;
  return (
    !needsHundreds ||
    columns.some(
      (column) =>
        column.some((field) => THOUSAND[mark].test(field)) &&
        column.some((field) => /^[-+]?[1-9]\d\d$/.test(field)),
    )
  );
}

function markOf(shape: Shape): Pick<Dialect, 'mark' | 'doubt'> {
  const { rows, places, separator } = shape;
  const fields = rows.flatMap((row) => places.map((place) => row[place]));
  for (const mark of ['.', ','] as const) {
    const other = mark === '.' ? ',' : '.';
    // With semicolons, a comma is a decimal mark by custom.
    const needsHundreds = mark === '.' || separator === ';';
    if (!mayBeThousands(shape, mark, needsHundreds) || (separator === ',' && mark === '.')) continue;
    if (fields.some((field) => field.includes(other) && !THOUSAND[other].test(field))) return { mark: other };
    return {
      mark,
      doubt: {
        form: THOUSAND[mark],
        readings: 'a number with a decimal mark, or with its thousands set off',
      },
    };
  }
  const lastMarks = fields.map((field) => /[.,](?=[^.,]*$)/.exec(field)?.[0]);
  const count = (mark: string): number => lastMarks.filter((last) => last === mark).length;
  return { mark: count(',') > count('.') ? ',' : '.' };
}

function labelsOf({ rows, places }: Shape, width: number): Map<number, string> {
  const labels = new Map<number, string>();
  const middle = rows[rows.length >> 1];
  for (let place = 0; place < width; place++) {
    const word = middle[place];
    if (!word || places.includes(place)) continue;
    const isConstant = rows.filter((row) => row[place] === word).length >= 0.9 * rows.length;
    // A unit that changes from row to row would change the scale, and the words before a number may too.
    if (UNIT.test(word) || (isConstant && /[:=]$/.test(word))) labels.set(place, word);
  }
  return labels;
}

/** Looks again at a table whose every line is one numeral, if its commas may as well part two columns. */
function settleCommas(
  lines: readonly string[],
  shape: Shape,
  decimal?: DecimalMark,
): { shape: Shape; doubt?: Doubt } {
  const bare = lines.map((line) => line.trim().replace(/[;\t]+$/, ''));
  const numerals = bare.filter(isNumeral);
  const isUnclear =
    (shape.separator === ',' || shape.separator === '') &&
    numerals.length >= shape.rows.length &&
    numerals.some((line) => COMMA_PAIR.test(line)) &&
    !numerals.some((line) => line.includes('.'));
  if (!isUnclear) return { shape };
  const isRagged = numerals.filter((line) => !line.includes(',')).length > RAGGED_SHARE * numerals.length;
  const isOne = decimal ? decimal === ',' || isRagged : isOneColumn(bare);
  const doubt = { form: COMMA_PAIR, readings: 'one number with a decimal comma, or two columns' };
  return {
    shape: commonestShape(lines, isOne === false ? ',' : ''),
    doubt: isOne === undefined && !isRagged ? doubt : undefined,
  };
}

/** “0,001,-0,052” is what comes of writing decimal commas between commas. */
function doubtOfSplitNumbers({ separator, places, rows }: Shape): Doubt | undefined {
  const fields = rows.flat();
  const isPadded = rows.some((row) => /^0\d/.test(row[places[0]]));
  const form = /^(-0|0\d+)$/;
  const isSplit =
    separator === ',' &&
    places.length > 2 &&
    !isPadded &&
    !fields.some((field) => field.includes('.')) &&
    fields.some((field) => form.test(field));
  const readings =
    'a column, or half of a number with a decimal comma. If so, save the table with semicolons';
  return isSplit ? { form, readings } : undefined;
}

function unreadPlacesOf(
  lines: readonly string[],
  { separator, places, rows }: Shape,
  width: number,
): number[] {
  const all = lines.slice(-rows.length).map((line) => splitFields(line, separator));
  // A Tektronix scope writes its settings down the columns to the left of the data.
  const holdsValues = (place: number): boolean =>
    rows.filter((row) => /^[-+−]?[.,]?\d/.test(row[place] ?? '')).length > rows.length / 2 ||
    (place > places[0] && all.filter((row) => isNumeral(row[place] ?? '')).length > 1);
  return Array.from({ length: width }, (_, place) => place).filter(
    (place) => !places.includes(place) && holdsValues(place),
  );
}

/** Works out the dialect from a sample of a file's lines. Undefined if none of them holds a number. */
export function findDialect(sample: readonly string[], decimal?: DecimalMark): Dialect | undefined {
  const lines = sample.map((line) => line.trimEnd()).filter(Boolean);
  const likeliest = bestShape(lines);
  if (likeliest.rows.length === 0) return undefined;
  const { shape, doubt } = settleCommas(lines, likeliest, decimal);
  const { separator, places, rows } = shape;
  if (rows.length === 0) return undefined;
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const marks = decimal ? { mark: decimal } : doubt ? { mark: ',' as const, doubt } : markOf(shape);
  return {
    separator,
    places,
    width,
    labels: labelsOf(shape, width),
    unreadPlaces: unreadPlacesOf(lines, shape, width),
    doubt: decimal === '.' ? undefined : doubtOfSplitNumbers(shape),
    ...marks,
  };
}
