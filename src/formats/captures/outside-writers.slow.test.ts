import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { InputError } from '../../base/checks.ts';
import { reasonToSkip } from '../../testing/outside-programs.ts';
import { bytesOf } from '../../testing/sound-files.ts';
import { readCapture } from './read-capture.ts';

const folder = mkdtempSync(join(tmpdir(), 'sinewright-captures-'));
afterAll(() => rmSync(folder, { recursive: true }));
const run = (command) =>
  execSync(command, { cwd: folder, stdio: ['ignore', 'pipe', 'ignore'], maxBuffer: 1e8 });

const sox = (options) => `sox -R -r 44100 -c 2 -n ${options} synth 0.3 whitenoise sine 997`;
const ffmpeg = (options) =>
  `ffmpeg -y -f lavfi -i "aevalsrc=2*random(0)-1|sin(6000*t):d=0.3:s=96000" ${options}`;

async function expectSamplesOf(bytes, decodeCommand, channelCount = 2) {
  const expected = new Float64Array(Uint8Array.from(run(decodeCommand)).buffer);
  const { channels, warnings, sampleRate } = await readCapture(bytes);
  expect([channels.length, channels[0].length, warnings]).toEqual([
    channelCount,
    expected.length / channelCount,
    [],
  ]);
  expect(
    expected.findIndex((sample, n) => sample !== channels[n % channelCount][Math.floor(n / channelCount)]),
  ).toBe(-1);
  return sampleRate;
}

describe.skipIf(reasonToSkip('sox', 'ffmpeg'))('every sample is what the writer reads back', () => {
  it.each([
    ...[
      '-b 8',
      '-b 16',
      '-b 24',
      '-b 32',
      '-e float -b 32',
      '-e float -b 64',
      '-e u-law',
      '-e a-law',
    ].flatMap((form) => [`${form} a.wav`, `-B ${form} a.wav`]),
    ...['-b 8', '-b 16', '-b 24', '-b 32'].flatMap((form) => [`${form} a.aiff`, `${form} a.aifc`]),
    '-b 8 a.flac',
    '-b 16 a.flac',
    '-b 24 a.flac',
  ])('sox %s', async (options) => {
    const name = options.split(' ').at(-1);
    run(sox(options));
    expect(await expectSamplesOf(readFileSync(join(folder, name)), `sox ${name} -t f64 -`)).toBe(44_100);
  });

  it.each([
    ...['u8', 's24le', 'f64le', 'mulaw', 'alaw'].map((codec) => `-c:a pcm_${codec} b.wav`),
    '-c:a pcm_s24le -rf64 always -write_bext 1 b.wav',
    ...['s16le', 'u8', 'f32be', 'f64be', 'mulaw', 'alaw'].map((codec) => `-c:a pcm_${codec} b.aiff`),
    '-sample_fmt s32 -frame_size 999 b.flac',
  ])('ffmpeg %s', async (options) => {
    const name = options.split(' ').at(-1);
    run(ffmpeg(options));
    expect(await expectSamplesOf(readFileSync(join(folder, name)), `ffmpeg -i ${name} -f f64le -`)).toBe(
      96_000,
    );
  });

  it.each(['wav', 'wav -rf64 always', 'aiff', 'flac -sample_fmt s16'])('ffmpeg, to a pipe as %s', (form) =>
    expectSamplesOf(run(ffmpeg(`-f ${form} -`)), `${ffmpeg('-f wav -')} | ffmpeg -i - -f f64le -`),
  );

  it.each(['wav', 'aiff', 'flac'])('sox, to a pipe as %s', (type) =>
    expectSamplesOf(
      run(`${sox(`-D -b 24 -t ${type} -`)} | cat`),
      `${sox('-D -b 24 -t s24 -')} | sox -r 44100 -c 2 -t s24 - -t f64 -`,
    ),
  );

  it('64 channels', () => {
    run('sox -R -r 8000 -c 64 -n -b 16 c.wav synth 0.5 whitenoise');
    return expectSamplesOf(readFileSync(join(folder, 'c.wav')), 'sox c.wav -t f64 -', 64);
  });

  it('FLAC of several megabytes, between ID3 tags', () => {
    run('sox -R -r 48000 -c 8 -n -b 24 c.flac synth 5 whitenoise');
    const bytes = bytesOf(
      'ID3\x04\0\0\0\0\0\x03abc',
      readFileSync(join(folder, 'c.flac')),
      'TAG'.padEnd(128),
    );
    return expectSamplesOf(bytes, 'sox c.flac -t f64 -', 8);
  });
});

it.skipIf(reasonToSkip('sox'))(
  'damaged FLAC gives its true start with a warning, or an InputError',
  async () => {
    run(sox('-b 16 d.flac'));
    const file = readFileSync(join(folder, 'd.flac'));
    const [whole] = (await readCapture(file)).channels;
    const cut = await readCapture(file.subarray(0, 0.8 * file.length));
    expect(cut.warnings).toEqual([expect.stringMatching(/cut off.* 8192 of the 13230/)]);

    const places = fc.oneof(fc.nat(200), fc.nat(file.length - 1));
    await fc.assert(
      fc.asyncProperty(places, fc.nat(255), fc.option(places), async (at, byte, length) => {
        const bytes = Uint8Array.from(file)
          .with(at, byte)
          .subarray(0, length ?? Infinity);
        const { channels, warnings } = await readCapture(bytes).catch(
          (error) => (expect(error).toBeInstanceOf(InputError), {}),
        );
        if (!channels) return;
        expect(channels[0].every((sample, n) => sample === whole[n])).toBe(true);
        expect(channels[0].length === whole.length || warnings.length > 0).toBe(true);
      }),
      { numRuns: Number(process.env.MUTANTS ?? 500) },
    );
  },
);
