import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { reasonToSkip } from '../../testing/outside-programs.ts';
import { encodeAiff, encodeWav } from './encode.ts';

/** Odd, so that 24-bit mono needs the pad byte. */
const FRAMES = 1001;
const lacksSox = reasonToSkip('sox');
const lacksFfmpeg = reasonToSkip('ffprobe', 'ffmpeg');
const folder = mkdtempSync(join(tmpdir(), 'sinewright-sound-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** What a program prints, provided that it has no complaint. */
function run(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args.flat());
  expect({ status, complaint: String(stderr) }).toEqual({ status: 0, complaint: '' });
  return stdout;
}

const asFloats = (bytes) => new Float32Array(Uint8Array.from(bytes).buffer);

describe.each([
  ['wav', 16, 'pcm_s16le'],
  ['wav', 24, 'pcm_s24le'],
  ['wav', 32, 'pcm_f32le'],
  ['aiff', 16, 'pcm_s16be'],
  ['aiff', 24, 'pcm_s24be'],
])('%s of %i bits', (container, bits, codec) => {
  /** Its samples lie on the format's own steps, so they must come back exactly. */
  function writeTone(sampleRate, channelCount) {
    const fullScale = 2 ** (Math.min(bits, 24) - 1);
    const sampleAt = (index) => (Math.round(Math.cos(index) * (fullScale - 1)) + 0) / fullScale;
    const interleaved = Float32Array.from({ length: FRAMES * channelCount }, (_, index) => sampleAt(index));
    const channels = Array.from({ length: channelCount }, (_, channel) =>
      interleaved.filter((_, index) => index % channelCount === channel),
    );
    const path = join(folder, `tone.${container}`);
    const encode = container === 'wav' ? encodeWav : encodeAiff;
    writeFileSync(path, encode(channels, { sampleRate, bits, dither: false }));
    return { path, interleaved };
  }

  it.skipIf(lacksSox).each([8000, 11_025, 44_100, 48_000, 96_000, 192_000])(
    'is read by sox at %i Hz',
    (rate) => {
      for (const channelCount of [1, 2]) {
        const { path, interleaved } = writeTone(rate, channelCount);
        expect(Number(run('sox', '--info', '-r', path))).toBe(rate);
        expect(Number(run('sox', '--info', '-s', path))).toBe(FRAMES);
        expect(asFloats(run('sox', '-V2', path, '-t', 'f32', '-'))).toEqual(interleaved);
      }
    },
  );

  it.skipIf(lacksFfmpeg).each([
    [8000, 1],
    [192_000, 2],
  ])('is read by ffprobe and ffmpeg at %i Hz in %i channels', (rate, channels) => {
    const { path, interleaved } = writeTone(rate, channels);
    const { streams } = JSON.parse(run('ffprobe', '-v warning -show_streams -of json'.split(' '), path));
    expect(streams).toMatchObject([
      { codec_name: codec, sample_rate: `${rate}`, channels, duration_ts: FRAMES },
    ]);
    const decoded = run('ffmpeg', '-v error -i'.split(' '), path, '-f f32le -'.split(' '));
    expect(asFloats(decoded)).toEqual(interleaved);
  });
});
