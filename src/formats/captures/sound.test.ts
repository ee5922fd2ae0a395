import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../base/checks.ts';
import { sines } from '../../testing/signals.ts';
import { bytesOf, chunk, formatChunk, wavOf, word } from '../../testing/sound-files.ts';
import { encodeAiff, encodeWav } from '../sound-files/encode.ts';
import { MemoryStore } from './byte-source.ts';
import { openCapture } from './open-capture.ts';
import { readCapture } from './read-capture.ts';

const COUNTS = Array.from({ length: 1001 }, (_, n) => Math.round(30_000 * Math.sin(n / 7)));
const DATA = bytesOf(...COUNTS.map((count) => word(count, 2)));
const FORMAT = formatChunk();
const LIST = chunk('LIST', bytesOf('INFOISFT', word(4, 4), 'abc\0'));
const countsIn = ({ channels }, scale = 32_768) => Array.from(channels[0], (sample) => sample * scale);
const long = (size) => chunk('ds64', bytesOf(word(0, 8), word(size, 8), word(0, 8), word(0, 4)));

describe('a WAV file is read whole and without a warning', () => {
  it.each([
    [
      'with chunks all around',
      wavOf(chunk('JUNK', 'xy'), FORMAT, chunk('bext', 'abcd'), chunk('data', DATA), LIST),
    ],
    ['after an odd chunk', wavOf(FORMAT, chunk('odd ', 'abc'), chunk('data', DATA))],
    [
      'after an odd chunk with no pad',
      wavOf(FORMAT, bytesOf('odd ', word(3, 4), 'abc'), chunk('data', DATA)),
    ],
    ['with its format last', wavOf(chunk('data', DATA), FORMAT)],
    ['with a tag after it', bytesOf(wavOf(FORMAT, chunk('data', DATA)), 'ID3', 'x'.repeat(900))],
    ['with zeros after it', bytesOf(wavOf(FORMAT, chunk('data', DATA)), new Uint8Array(2000))],
    [
      'as RF64',
      bytesOf('RF64', word(-1, 4), 'WAVE', long(DATA.length), FORMAT, chunk('data', DATA, -1), LIST),
    ],
    ['as RF64 from a pipe', bytesOf('RF64', word(-1, 4), 'WAVE', long(0), FORMAT, chunk('data', DATA, -1))],
    ['from a pipe, with tags after', wavOf(FORMAT, chunk('data', DATA, 0x7fff0000), LIST)],
    ...[0, -1, 0x7fffffff, 0x7ffff000, 0x80000000].map((size) => [
      `from a pipe that leaves the size ${size}`,
      bytesOf('RIFF', word(size, 4), 'WAVE', FORMAT, chunk('data', DATA, size)),
    ]),
  ])('%s', async (_, bytes) => {
    const capture = await readCapture(bytes);
    expect(capture).toMatchObject({ sampleRate: 48_000, format: 'WAV, 16-bit', warnings: [] });
    expect(countsIn(capture)).toEqual(COUNTS);
  });

  it.each([256, 1])('with 24 bits in four bytes, times %d', async (factor) => {
    const counts = COUNTS.map((count) => 255 * count);
    const data = bytesOf(...counts.map((count) => word(factor * count, 4)));
    const capture = await readCapture(wavOf(formatChunk({ bits: 24, bytes: 4 }), chunk('data', data)));
    expect(countsIn(capture, 2 ** 23)).toEqual(counts);
  });
});

it('keeps all 32 bits of an integer, and takes an ArrayBuffer or a view into one', async () => {
  const file = wavOf(
    formatChunk({ bits: 32 }),
    chunk('data', bytesOf(word(2 ** 31 - 1, 4), word(-(2 ** 31), 4))),
  );
  for (const bytes of [Uint8Array.from(file).buffer, bytesOf('xyz', file).subarray(3)]) {
    expect(countsIn(await readCapture(bytes), 2 ** 31)).toEqual([2 ** 31 - 1, -(2 ** 31)]);
  }
});

it('reads on, and says so, if the size is that of the first block alone', async () => {
  const capture = await readCapture(wavOf(FORMAT, chunk('data', DATA, 200)));
  expect([countsIn(capture), capture.warnings]).toEqual([
    COUNTS,
    [expect.stringContaining('last 1802 bytes')],
  ]);
});

const stereo = [500, 700].map((hz) => sines([{ hz, amplitude: 0.9 }], 300, 8000));
const FILES = [encodeWav, encodeAiff].map((encode) => encode(stereo, { sampleRate: 8000, bits: 24 }));

it.each([0, 1])('a cut-off file gives what it has, with a warning (%d)', async (index) => {
  const whole = await readCapture(FILES[index]);
  const cut = await readCapture(FILES[index].subarray(0, -599));
  expect(cut.warnings).toEqual([expect.stringMatching(/cut off.* 200 of the 300 samples/)]);
  expect(cut.channels).toEqual(whole.channels.map((samples) => samples.slice(0, 200)));
});

it('a rate that is given overrides the file’s, with a warning', async () => {
  expect(await readCapture(FILES[0], { sampleRate: 16_000 })).toMatchObject({
    sampleRate: 16_000,
    warnings: [expect.stringContaining('8000 Hz')],
  });
});

it.each([
  [new Uint8Array(0), /empty/],
  ['tone.wav', /bytes must be a Uint8Array/],
  [wavOf(formatChunk({ channels: 65 }), chunk('data', DATA)), /65 channels, and the limit is 64/],
  [wavOf(formatChunk({ channels: 0 }), chunk('data', DATA)), /no channels/],
  [wavOf(formatChunk({ rate: 0 }), chunk('data', DATA)), /sample rate of 0/],
  [wavOf(formatChunk({ tag: 0x11 }), chunk('data', DATA)), /format 0x11.*Convert it/],
  [wavOf(FORMAT, chunk('data', ''), LIST), /holds no samples/],
  [wavOf(FORMAT), /no whole “data” chunk/],
  [
    wavOf(formatChunk({ tag: 3, bits: 32 }), chunk('data', new Uint8Array(Float32Array.of(0, NaN).buffer))),
    /Sample 1 of channel 1 is NaN/,
  ],
  [bytesOf('OggS\0', DATA), /an Ogg file/],
  [bytesOf('PK\x03\x04', DATA), /workbook/],
  [DATA, /binary file/],
])('refuses case %# with the reason', async (bytes, reason) => {
  await expect(readCapture(bytes)).rejects.toThrow(reason);
});

it.each([
  ['RIFF\0\0\0\0WAVE', 2e9 + 1, /2.01 GB of sound, and the limit is 2 GB/],
  ['0.5\n0.25\n0.1\n', 2e8 + 1, /201 MB, and the limit for text is 200 MB/],
])('refuses too large a file from its first bytes', async (head, size, reason) => {
  const read = (offset, length) =>
    offset + length <= 12 ? bytesOf(head).subarray(offset, offset + length) : null;
  await expect(openCapture({ size, read }, {})).rejects.toThrow(reason);
});

it('gives finite samples or an InputError for any damage', async () => {
  const seeds = [
    ...FILES,
    encodeWav(stereo, { sampleRate: 8000, bits: 32 }),
    bytesOf('RF64', word(-1, 4), 'WAVE', long(9), FORMAT, chunk('data', DATA, -1)),
  ];
  const edits = fc.array(fc.tuple(fc.nat(90), fc.oneof(fc.constantFrom(0, 1, 0x7f, 0xff), fc.nat(255))), {
    maxLength: 5,
  });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...seeds),
      edits,
      fc.oneof(fc.nat(100), fc.constant(9999)),
      async (seed, changes, length) => {
        const bytes = Uint8Array.from(seed).subarray(0, length);
        for (const [at, byte] of changes) bytes[at] = byte;
        const capture = await readCapture(bytes).catch(
          (error) => void expect(error).toBeInstanceOf(InputError),
        );
        return (
          !capture?.channels ||
          capture.channels.every((samples) => samples.length > 0 && samples.every(Number.isFinite))
        );
      },
    ),
    { numRuns: Number(process.env.MUTANTS ?? 3000) },
  );
});

it('a store in memory gives back any stretch, across its pages', () => {
  const bytes = new Uint8Array(9e6).map((_, at) => at % 251);
  const store = new MemoryStore();
  for (let at = 0; at < bytes.length; at += 3e6) store.append(bytes.subarray(at, at + 3e6));
  for (const [offset, length] of [
    [0, 5],
    [2 ** 22 - 3, 9],
    [7, 8.5e6],
    [9e6 - 2, 9],
    [1e7, 4],
  ]) {
    expect(Buffer.compare(store.read(offset, length), bytes.subarray(offset, offset + length))).toBe(0);
  }
});
