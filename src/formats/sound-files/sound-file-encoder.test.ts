import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeAiff, encodeWav } from './encode.ts';
import { SOUND_FILE_LIMIT_BYTES, soundFileBytes, SoundFileEncoder } from './sound-file-encoder.ts';

const STEREO = { container: 'wav', sampleRate: 48_000, bits: 24, channelCount: 2, frames: 4 };

it('gives the same file, of the size foretold, however the blocks are cut', () => {
  const kinds = fc.constantFrom(['wav', 16], ['wav', 24], ['wav', 32], ['aiff', 16], ['aiff', 24]);
  fc.assert(
    fc.property(
      kinds,
      fc.constantFrom(1, 2),
      fc.array(fc.nat(50)),
      ([container, bits], channelCount, cuts) => {
        const frames = cuts.reduce((sum, length) => sum + length, 0);
        const format = { ...STEREO, container, bits, channelCount, frames };
        const channels = [Math.sin, Math.cos]
          .slice(0, channelCount)
          .map((wave) => Float32Array.from({ length: frames }, (_, n) => wave(n)));

        const encoder = new SoundFileEncoder(format);
        const pieces = [encoder.header()];
        let start = 0;
        for (const length of cuts) {
          const rest = channels.map((samples) => samples.subarray(start));
          pieces.push(encoder.encode(rest, length));
          start += length;
        }
        const file = Buffer.concat([...pieces, encoder.trailer()]);
        expect(file.equals((container === 'wav' ? encodeWav : encodeAiff)(channels, format))).toBe(true);
        expect(file.length).toBe(soundFileBytes(format));
      },
    ),
  );
});

it('takes an hour of 24-bit stereo, and refuses the first frame past 2 GB', () => {
  expect(soundFileBytes({ ...STEREO, frames: 3600 * 48_000 })).toBeLessThan(SOUND_FILE_LIMIT_BYTES);
  const frames = Math.floor((SOUND_FILE_LIMIT_BYTES - 44) / 6);
  const header = Buffer.from(new SoundFileEncoder({ ...STEREO, frames }).header());
  expect(header.readUInt32LE(40)).toBe(6 * frames);
  expect(() => new SoundFileEncoder({ ...STEREO, frames: frames + 1 })).toThrow(
    'The file would be 2.01 GB, and the limit is 2 GB.',
  );
});

it('refuses to write anything that its header does not describe', () => {
  const encoder = new SoundFileEncoder(STEREO);
  const block = new Float32Array(3);
  expect(() => encoder.encode([block])).toThrow('channels.length must be 2');
  expect(() => encoder.encode([block, block], 4)).toThrow('frames must be a whole number from 0 to 3');
  encoder.encode([block, block]);
  expect(() => encoder.encode([block, block])).toThrow('frames must be a whole number from 0 to 1');
  expect(() => encoder.trailer()).toThrow('frames must be 4 in all');
});
