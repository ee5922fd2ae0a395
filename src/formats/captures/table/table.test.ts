import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../base/checks.ts';
import { readCapture } from '../read-capture.ts';

const COUNT = 300;
const VOLTS = Array.from({ length: COUNT }, (_, n) => Number((1.5 * Math.sin(n / 3 + 1)).toFixed(4)));
const COUNTS = VOLTS.map((volts) => Math.round(2048 + 1000 * volts));
const rows = (rowAt, count = COUNT) =>
  `${Array.from({ length: count }, (_, n) => rowAt(n, VOLTS[n % COUNT])).join('\n')}\n`;
const comma = (value) => String(value).replace('.', ',');
const read = (text, options = {}) =>
  readCapture(typeof text === 'string' ? Buffer.from(text) : text, options);
const TIMED = `Time (ms),Out\n${rows((n, volts) => `${(n / 8).toFixed(3)},${volts.toFixed(4)}`)}`;
const withLine = (text, line, content) =>
  text
    .split('\n')
    .toSpliced(line - 1, 1, ...(content === undefined ? [] : [content]))
    .join('\n');

describe('time and a channel', () => {
  it.each([
    ['plain', TIMED],
    ['with no last line end', TIMED.trimEnd()],
    ...['\r\n', '\r', '\r\r\n', '\n\n', ',\n', ',,\n,,,\n'].map((end) => [
      JSON.stringify(end),
      TIMED.replaceAll('\n', end),
    ]),
    ...['\t', ';', ', ', '|', '   '].map((separator) => [
      `by ${JSON.stringify(separator)}`,
      TIMED.replaceAll(',', separator),
    ]),
    ...[';', '\t', ' '].map((separator) => [
      `decimal commas, by ${JSON.stringify(separator)}`,
      TIMED.replaceAll(',', separator).replaceAll('.', ','),
    ]),
    ['quoted decimal commas', TIMED.replace(/[^,\n]+/g, (field) => `"${comma(field)}"`)],
    ['a true minus', TIMED.replaceAll('-', '−')],
    ['a byte-order mark', `\ufeff${TIMED}`],
    ['UTF-16', Buffer.from(`\ufeff${TIMED}`, 'utf16le')],
    ['UTF-16, big-endian with no mark', Buffer.from(TIMED, 'utf16le').swap16()],
    ['µs in Windows-1252', Buffer.from(`t [µs];Out\n${rows((n, volts) => `${125 * n};${volts}`)}`, 'latin1')],
    [
      'scientific',
      `time_s,Out\n${rows((n, volts) => `${((n - 100) / 8000).toExponential(5)},${volts.toExponential(6).toUpperCase()}`)}`,
    ],
    ['micros', `micros,Out\n${rows((n, volts) => `${2e9 + 125 * n + 4 * (n % 2)},${volts}`)}`],
    ['an index first', `,timeMs,Out\n${rows((n, volts) => `${n},${n / 8},${volts}`)}`],
    ['time last', `Out,Time (ms)\n${rows((n, volts) => `${volts},${n / 8}`)}`],
    [
      'clock time',
      `When,Out\n${rows((n, volts) => `2026-03-01 12:30:${(10 + n / 8000).toFixed(6)},${volts}`)}`,
    ],
    [
      'a column of notes',
      `Time (ms),Note,Out\n${rows((n, volts) => `${n / 8},${n % 3 ? 'ok' : ''},${volts}`)}`,
    ],
    ['a preamble', `Model,DSO1\nRecord Length,300\nSample Interval,1.25e-4\n\n${TIMED}`],
    ['a rule under the heading', TIMED.replace('\n', '\n-----,-----\nSampling\n')],
    ['full-width digits', TIMED.replace('0.125', '０.１２５')],
    ['a comment for a heading', `# ${TIMED}`],
  ])('%s', async (_, text) => {
    const { channels, ...facts } = await read(text);
    expect(facts).toEqual({ sampleRate: 8000, names: ['Out'], format: 'Table', warnings: [] });
    expect(channels.map((samples) => [...samples])).toEqual([VOLTS]);
  });

  it.each([
    [
      'Keysight',
      `x-axis,1\nsecond,Volt\n${rows((n, volts) => `${(n / 8000).toExponential()},${volts}`)}`,
      '1 (Volt)',
    ],
    ['PicoScope', `Time,Channel A\n(ms),(V)\n\n${rows((n, volts) => `${n / 8},${volts}`)}`, 'Channel A (V)'],
    [
      'Rigol',
      `X,CH1,Start,Increment,\nSequence,Volt,-6e-3,1.25e-4\n${rows((n, volts) => `${n},${volts},`)}`,
      'CH1 (Volt)',
    ],
    [
      'Siglent',
      `Record Length,Analog:300\nSource,CH1\nSecond,Value\n${rows((n, volts) => `${n / 8000},${volts}`)}`,
      'Value',
    ],
    [
      'Tektronix',
      rows(
        (n, volts) =>
          `${['Record Length,3.0e+02', 'Source,CH1', 'Vertical Scale,0.5'][n] ?? ','},,  ${(n / 8000).toFixed(9)},  ${volts},`,
      ),
      'Channel 1',
    ],
    [
      'sox',
      `; Sample Rate 8000\n; Channels 1\n${rows((n, volts) => `  ${n / 8000}   ${volts} `)}`,
      'Channel 1',
    ],
  ])('as %s writes it', async (_, text, name) => {
    const { channels, sampleRate, names } = await read(text);
    expect([sampleRate, names, [...channels[0]]]).toEqual([8000, [name], VOLTS]);
  });

  it.each([
    [44_100, (t) => t.toFixed(6)],
    [48_000, (t) => t.toFixed(5)],
    [48_000, (t) => t.toFixed(4)],
    [44_100, (t) => t.toFixed(3)],
    [96_000, (t) => (t - 0.1).toExponential(3)],
    [976.5625, (t) => Math.floor(1000 * t) / 1000],
    [22_050, (t) => Math.fround(t + 500).toFixed(9)],
  ])('finds %d Hz from stamps rounded by %s', async (rate, stamp) => {
    const { sampleRate } = await read(
      `t (s),v\n${rows((n, volts) => `${stamp(n / rate)},${volts}`, 20_000)}`,
    );
    expect(Math.abs(sampleRate / rate - 1)).toBeLessThan(Number.isInteger(rate) ? 1e-12 : 2e-6);
  });

  it('says when it takes a time column as seconds', async () => {
    const { sampleRate, warnings } = await read(rows((n, volts) => `${n / 8000},${volts}`));
    expect([sampleRate, warnings]).toEqual([8000, [expect.stringContaining('read as seconds')]]);
  });
});

it.each(['NaN,1.5', ',1.5', '0.000,', 'about 0.000,1.5'])(
  'a first row %j does not cost the heading its unit',
  async (row) => {
    const { sampleRate, warnings } = await read(withLine(TIMED, 2, row));
    expect([sampleRate, warnings]).toEqual([8000, [expect.stringContaining('after line 2')]]);
  },
);

it('takes no unit from “(10 ms)”, and no time from a channel’s name', async () => {
  await expect(read(TIMED.replace('(ms)', '(10 ms)'))).rejects.toThrow(/no known unit/);
  expect((await read(TIMED.replace('Time (ms),Out', 'x (ms),Hold time'))).names).toEqual(['Hold time']);
});

it('says when it leaves out a column that has digits', async () => {
  const { names, warnings } = await read(`t (ms),A,B\n${rows((n, volts) => `${n / 8},${volts}V,${volts}`)}`);
  expect([names, warnings]).toEqual([['B'], [expect.stringContaining('Column 2 was left out')]]);
  await expect(read(TIMED.replace(/(?<=\d),/g, ' ms,'))).rejects.toThrow(/not known. Column 1 was left out/);
});

describe('values alone', () => {
  const plain = rows((n) => COUNTS[n]);
  it.each([
    ['counts', plain, [COUNTS]],
    [
      'after a boot message',
      `ets Jul 29 2019 12:21:46\nrst:0x1 (POWERON),boot:0x13\nload:0x3fff0018,len:4\nbaud 115200\n${plain}`,
      [COUNTS],
    ],
    [
      'after a boot message’s noise',
      Buffer.from(`\0\xe3l\x01\x9c\xff\x1b[0mready\r\n${plain}`, 'latin1'),
      [COUNTS],
    ],
    ['with a label', `baud: 9600\n${rows((n) => `adc: ${COUNTS[n]}`)}`, [COUNTS]],
    ['as a C array', `const int wave[] = {\n${rows((n) => `  ${COUNTS[n]},`)}`, [COUNTS]],
    ['decimal commas', rows((_, volts) => comma(volts)), [VOLTS]],
    ['an index and counts', rows((n) => `${n},${COUNTS[n]}`), [COUNTS]],
    ['two headed columns', `a,b\n${rows((n) => `${COUNTS[n]},${COUNTS[n]}`)}`, [COUNTS, COUNTS]],
    [
      'two signed columns',
      rows((n) => `${COUNTS[n]},${-COUNTS[n]}`),
      [COUNTS, COUNTS.map((count) => -count)],
    ],
    ['two columns of volts', rows((_, volts) => `${volts},${volts}`), [VOLTS, VOLTS]],
  ])('%s', async (_, text, expected) => {
    const { channels, warnings } = await read(text, { sampleRate: 1e5 });
    expect([channels.map((samples) => [...samples]), warnings]).toEqual([expected, []]);
    await expect(read(text)).rejects.toThrow(/sample rate is not known.*sampleRate/);
  });

  it.each([
    ['a number in a boot message', `Ready\n115200\nSampling now\n${plain}`, /start at line 4, after line 3/],
    ['a last word', `${plain}Done.\n`, /ends at line 301, “Done.”/],
  ])('%s is left out, with a warning', async (_, text, warning) => {
    const { channels, warnings } = await read(text, { sampleRate: 1 });
    expect([[...channels[0]], warnings]).toEqual([COUNTS, [expect.stringMatching(warning)]]);
  });

  it.each([
    [rows((n) => `${COUNTS[n]},${COUNTS[n]}`), '.', 2, COUNTS[0]],
    [rows((n) => `${COUNTS[n]},${COUNTS[n]}`), ',', 1, Number(`${COUNTS[0]}.${COUNTS[0]}`)],
    [rows((n) => COUNTS[n].toLocaleString('en')), '.', 1, COUNTS[0]],
    [rows((n) => COUNTS[n].toLocaleString('de')), ',', 1, COUNTS[0]],
    [rows((n) => `${n};${COUNTS[n].toLocaleString('de')}`), ',', 1, COUNTS[0]],
  ])('asks which way to read case %#, and reads it so', async (text, decimal, count, first) => {
    await expect(read(text, { sampleRate: 1 })).rejects.toThrow(/Line 1 could be read two ways/);
    const { channels } = await read(text, { sampleRate: 1, decimal });
    expect([channels.length, channels[0][0]]).toEqual([count, first]);
  });
});

it.each([1, 3, 7, 9])(
  'a table that is cut %d characters short gives its whole rows, with a warning',
  async (cut) => {
    const { channels, warnings } = await read(TIMED.trimEnd().slice(0, -cut));
    expect([[...channels[0]], warnings]).toEqual([
      VOLTS.slice(0, -1),
      [expect.stringContaining('cut off in line 301')],
    ]);
  },
);

it.each([
  ['a missing row', withLine(TIMED, 100), /line 100: the time jumps from 12.125 to 12.375/],
  ['a missing row among blank ones', withLine(TIMED, 100).replaceAll('\n', '\n\n'), /line 199/],
  [
    'a missing row of whole milliseconds',
    withLine(`t (ms),v\n${rows((n, volts) => `${n},${volts}`)}`, 150),
    /line 150/,
  ],
  [
    'a missing row among rounded stamps',
    withLine(
      rows((n, volts) => `${(n / 48_000).toFixed(5)},${volts}`),
      150,
    ),
    /line 150/,
  ],
  [
    'missing rows among coarse stamps',
    rows((n, volts) => `${((n + (n >= 5000 ? 300 : 0)) / 48_000).toFixed(3)},${volts}`, 9000),
    /line 5001/,
  ],
  [
    'a missing index',
    withLine(
      rows((n, volts) => `${n},${volts}`),
      20,
    ),
    /line 20/,
  ],
  ['a repeated row', withLine(TIMED, 100, '12.125,0\n12.25,0'), /line 100: the time stays/],
  ['time that starts again', TIMED + TIMED.replace(/.*\n/, ''), /line 302: the time runs back/],
  [
    'a change of rate',
    rows((n, volts) => `${(n < 150 ? n : 1.3 * n - 45) / 8000},${volts}`),
    /not evenly spaced.*line 15\d/,
  ],
  ...['12.25,', '12.25,NaN', '12.25,9.9e37', '12.25,1e999', '12.25,0.5,0.5', '12.25,0x', 'overrun'].map(
    (row) => [row, withLine(TIMED, 100, row), /gap in the data at line 100/],
  ),
  ['an early gap', withLine(TIMED, 4, '0.25,'), /line 4/],
  [
    'a missing value',
    withLine(
      rows((n) => COUNTS[n]),
      3,
      'nan',
    ),
    /line 3/,
  ],
  [
    'a unit that changes',
    withLine(
      rows((_, volts) => `${volts} V`),
      50,
      '12 mV',
    ),
    /line 50/,
  ],
  ['an early message', withLine(TIMED, 4, 'overrun'), /line 4/],
  ['decimal commas between commas', TIMED.replaceAll('.', ','), /Line 2 could be read two ways/],
  ['too many channels', rows((_, volts) => Array(65).fill(volts).join()), /65 channels/],
  ['one long row', VOLTS.join(), /300 columns.*line of its own/],
  ['prose', 'Dear all,\nhere is the capture.\n', /no column of numbers/],
  ['a spectrum', `frequency_hz,level\n${rows((n, volts) => `${n * 1.5},${volts}`)}`, /a spectrum/],
])('refuses %s', (_, text, message) => expect(read(text, { sampleRate: 8000 })).rejects.toThrow(message));

it('keeps a heading as text, without what could steer a terminal', async () => {
  const { names } = await read(TIMED.replace('Out', '"=1+1, <b>""é""</b>\x1b[2J"'));
  expect(names).toEqual(['=1+1, <b>"é"</b> [2J']);
});

it('gives finite samples or an InputError for any damage, and never loses a row in silence', async () => {
  const seeds = [TIMED, TIMED.replaceAll(',', ';').replaceAll('.', ','), rows((n) => COUNTS[n])].map((text) =>
    text.split('\n').slice(0, 40).join('\n'),
  );
  const edits = fc.array(
    fc.tuple(fc.nat(700), fc.constantFrom(...',;.\t "e-x\0\r\n\ufeff:', '', '1e400', '9'.repeat(400))),
    { maxLength: 3 },
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...seeds), edits, async (seed, changes) => {
      const text = changes.reduce(
        (edited, [at, part]) => edited.slice(0, at) + part + edited.slice(at + 1),
        seed,
      );
      const { channels, warnings } = await read(text, { sampleRate: 8000 }).catch(
        (error) => (expect(error).toBeInstanceOf(InputError), {}),
      );
      if (!channels) return;
      expect(channels.every((samples) => samples.every(Number.isFinite))).toBe(true);
      if (warnings.length === 0) expect(channels[0].length).toBeGreaterThanOrEqual(39 - 2 * changes.length);
    }),
    { numRuns: Number(process.env.MUTANTS ?? 500) },
  );
});
