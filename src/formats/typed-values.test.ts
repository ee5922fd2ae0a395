import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../base/checks.ts';
import { parseFrequency, parseLevel, parseNumber, parseSeconds, readingsOf } from './typed-values.ts';

describe('parseFrequency', () => {
  it.each<[number, string[]]>([
    [440, ['440', ' 440 Hz ', '440hz', '440.', '440.000', '+440', '４４０', '４４０　Ｈｚ', '\u200e440']],
    [440, ['A4', 'a4', 'Ａ４']],
    [440.5, ['440,5', '440.5', '440,50', '４４０．５']],
    [1000, ['1k', '1 K', '1e3', '1E+3', "1'000", '1,000.0']],
    [1500, ['1.5 kHz', '1,5kHz', '1k5', '1k5 Hz']],
    [1005, ['1.005k']],
    [12_000, ['12 000', '12\u00a0000', '12\u202f000 Hz', '12\u2009000', '12\u3000000']],
    [0.5, ['.5', ',5', '5e-1']],
    [1000.5, ['1,000.5', '1.000,5', '1 000,5', '1 000,500', '1000,500']],
    [0.125, ['0,125']],
    [1, ['1.000']],
    [1e6, ['1,000,000', '1.000.000']],
    [-5, ['-5', '−5 Hz']],
  ])('reads %d from %j', (hz, texts) => {
    expect(texts.map((text) => parseFrequency(text))).toEqual(texts.map(() => hz));
  });

  it('reads notes in the given tuning', () => {
    expect(parseFrequency('c#3')).toBeCloseTo(138.591, 3);
    expect(parseFrequency('B♭2')).toBeCloseTo(116.541, 3);
    expect(parseFrequency('A3', 415)).toBe(207.5);
  });

  it('names both readings of a comma before three digits', () => {
    expect(() => parseFrequency('1,000')).toThrow('“1,000” could mean 1000 or 1.');
    expect(() => parseFrequency('12,500 Hz')).toThrow('12500 or 12.5');
  });

  it.each(
    'abc|Hz|k|.|-|4 40|1.2.3|1,00,0|1,000,5|440x|1kk|1.5k5|0x10|10²|1e999|Infinity|NaN|5 mHz'.split('|'),
  )('refuses %s', (text) => {
    expect(() => parseFrequency(text)).toThrow(`“${text}” is not a frequency. Try 440, 1.5 kHz or A4.`);
  });

  it('asks for a value when the box is empty', () => {
    expect(() => parseFrequency(' ')).toThrow('Type a frequency');
  });

  it.each(['en-US', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE'])('reads numbers as %s prints them', (locale) => {
    const { format } = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
    fc.assert(
      fc.property(fc.integer({ min: -1e9, max: 1e9 }), (hundredths) => {
        expect(parseFrequency(format(hundredths / 100))).toBe(hundredths / 100);
      }),
    );
  });
});

describe('parseLevel', () => {
  it.each<[number, string[]]>([
    [10 ** (-6 / 20), ['-6', '−6 dB', '-6dBFS', '– 6 dB FS', '－６']],
    [10 ** (-6.5 / 20), ['-6,5']],
    [0.5, ['50%', '50 %', '５０％']],
    [1, ['0', '-0 dB', '100%']],
    [0, ['-inf', '−∞ dBFS', '-Infinity', '0%', '-0%']],
  ])('reads %d from %j', (amplitude, texts) => {
    expect(texts.map(parseLevel)).toEqual(texts.map(() => amplitude));
  });

  it.each([
    ['6', 'The loudest level is 0 dBFS. Did you mean −6 dB?'],
    ['101%', 'from 0% to 100%'],
    ['-5%', 'from 0% to 100%'],
    ['inf', 'is not a level'],
    ['-6 Hz', 'is not a level'],
    ['%', 'is not a level'],
  ])('refuses %s', (text, message) => {
    expect(() => parseLevel(text)).toThrow(message);
  });
});

describe('parseNumber', () => {
  it('takes its own unit or none', () => {
    expect(parseNumber('2,5')).toBe(2.5);
    expect(parseNumber('250', 'ms')).toBe(250);
    expect(parseNumber('250 MS', 'ms')).toBe(250);
    expect(parseNumber('−90°', '°')).toBe(-90);
    expect(parseNumber('44.1 kHz', 'Hz')).toBe(44_100);
  });

  it('refuses another unit', () => {
    expect(() => parseNumber('250 ms', 's')).toThrow('“250 ms” is not a number. Try 2 or 0.5 s.');
  });
});

describe.each([parseFrequency, parseLevel, parseNumber])('$name', (parse) => {
  it('answers any text with a finite number or a short InputError', () => {
    const pieces = fc.constantFrom(...'0 1 9 000 . , - + e k b # % Hz dB inf'.split(' '), ' ');
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit: pieces }), fc.string({ unit: 'binary' })), (text) => {
        let value;
        try {
          value = parse(text);
        } catch (error) {
          return error instanceof InputError && error.message.length < 100;
        }
        return Number.isFinite(value);
      }),
      { numRuns: 2000 },
    );
  });

  it.each(['1', '1 ', ' ', ',000', '\u0301\u0316'])('refuses a million of "%s"', (piece) => {
    expect(() => parse(`1${piece.repeat(1e6)}x`)).toThrow(InputError);
  });
});

it.each([
  [493.883, ['H4', 'h4', 'B4', 'si3', 'ti3']],
  [440, ['la3', 'La 3']],
  [261.626, ['do3', 'ut3']],
  [369.994, ['fa#3', 'sol♭3', 'solb3']],
  [146.832, ['ré2', 're2']],
])('reads notes by their other names: %d Hz', (hz, names) => {
  for (const name of names) expect(parseFrequency(name), name).toBeCloseTo(hz, 3);
});

it.each([
  [
    90,
    ['90', '90 s', '1:30', '01:30', '0:01:30', '1.5 min', '1,5 Minutes', '1m30s', '1 min 30', '90 seconds'],
  ],
  [0.5, ['500ms', '500 msec', '0:00.5', '.5s', '5e-1']],
  [0.007, ['7 ms']],
  [5400, ['1h30', '1:30:00', '90:00', '1.5 hours', '5.4k']],
])('reads lengths of %d s', (seconds, texts) => {
  for (const text of texts) expect(parseSeconds(text), text).toBe(seconds);
});

it.each(['', 'min', '1:', '1:5', '1:75', '1:2:3:4', '2 days', '5 s 3', '1 min x'])(
  'refuses the length “%s”',
  (text) => {
    expect(() => parseSeconds(text)).toThrow(/length/);
  },
);

it('gives each reading of a comma that is in range', () => {
  const audible = (text) => {
    const hz = parseFrequency(text);
    if (hz > 24_000 || hz < 1) throw new RangeError('out of range');
    return hz;
  };
  expect(readingsOf('440,000', audible)).toEqual([440]);
  expect(readingsOf('20,000 Hz', audible)).toEqual([20_000, 20]);
  expect(readingsOf('1,500k', audible)).toEqual([1500]);
  expect(() => readingsOf('440,000k', audible)).toThrow('out of range');
});
