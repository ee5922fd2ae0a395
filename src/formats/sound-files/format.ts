import { checkChoice, checkNumber, checkObject, SAMPLE_RATES } from '../../base/checks.ts';

export type Container = 'wav' | 'aiff';
/** 32 means float. */
export type SampleBits = 16 | 24 | 32;
export type Samples = Float32Array | Float64Array;

export const BITS_BY_CONTAINER: Readonly<Record<Container, readonly SampleBits[]>> = {
  wav: [16, 24, 32],
  aiff: [16, 24],
};

export interface SoundFileFormat {
  readonly container: Container;
  readonly sampleRate: number;
  readonly bits: SampleBits;
  /** 1 or 2. */
  readonly channelCount: number;
  /** The length of the whole file. */
  readonly frames: number;
  /** TPDF dither, on unless false. Float files never have it. */
  readonly dither?: boolean;
}

export function checkFormat(format: SoundFileFormat): Required<SoundFileFormat> {
  const fields = checkObject('format', format);
  const container = checkChoice<Container>('container', fields.container, ['wav', 'aiff']);
  return {
    container,
    sampleRate: checkNumber('sampleRate', fields.sampleRate, { ...SAMPLE_RATES, whole: true }),
    bits: checkChoice('bits', fields.bits, BITS_BY_CONTAINER[container]),
    channelCount: checkChoice('channelCount', fields.channelCount, [1, 2]),
    frames: checkNumber('frames', fields.frames, { min: 0, max: Infinity, whole: true }),
    dither: checkChoice('dither', fields.dither ?? true, [true, false]),
  };
}

export function bytesPerFrame({ bits, channelCount }: SoundFileFormat): number {
  return (bits / 8) * channelCount;
}

export function sampleDataBytes(format: SoundFileFormat): number {
  return format.frames * bytesPerFrame(format);
}

/** Both containers pad a chunk to an even length. The pad counts in the file's size, but not in the chunk's. */
export function padBytes(format: SoundFileFormat): number {
  return sampleDataBytes(format) % 2;
}
