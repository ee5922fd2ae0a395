import { type ByteSource, tagAt } from './byte-source.ts';
import { checkChannelCount, cutOffWarning, ForeignFormat, type OpenCapture } from './capture.ts';
import { Chunks, isPlaceholder } from './chunks.ts';
import { type Encoding, openPcm } from './pcm.ts';

const EXTENSIBLE = 0xfffe;
const KINDS: Record<number, Encoding['kind']> = { 1: 'signed', 3: 'float', 6: 'A-law', 7: 'µ-law' };
const SIZES: Partial<Record<Encoding['kind'], number[]>> = { signed: [1, 2, 3, 4], float: [4, 8] };
const ALIGNMENT_PROBE_BYTES = 1 << 16;

function encodingOf(fields: DataView, channelCount: number, isLittleEndian: boolean): Encoding {
  const word = (at: number): number =>
    at + 2 <= fields.byteLength ? fields.getUint16(at, isLittleEndian) : 0;
  const isExtensible = word(0) === EXTENSIBLE;
  // In a big-endian file, programs differ on which half of the GUID's first field holds the tag.
  const tag = isExtensible ? word(24) || word(26) : word(0);
  const kind = KINDS[tag];
  const leastBytes = Math.ceil(word(14) / 8);
  const blockBytes = word(12) / channelCount;
  const bytes = Number.isInteger(blockBytes) && blockBytes > leastBytes ? blockBytes : leastBytes;
  if (!kind || leastBytes === 0 || !(SIZES[kind] ?? [1]).includes(bytes)) {
    throw new ForeignFormat(`a WAV file of format 0x${tag.toString(16)} with ${word(14)} bits`);
  }
  const validBits = isExtensible && kind === 'signed' ? word(18) : 0;
  return {
    kind: kind === 'signed' && bytes === 1 ? 'unsigned' : kind,
    bytes,
    bits: Math.min(validBits || Infinity, word(14)),
    isLittleEndian,
  };
}

/** ALSA puts 24 bits at the bottom of four bytes, where the standard has zeros. */
function isLowAligned(source: ByteSource, middle: number, { isLittleEndian }: Encoding): boolean {
  const words = source.read(middle, ALIGNMENT_PROBE_BYTES);
  const [low, high] = isLittleEndian ? [0, 3] : [3, 0];
  return (
    words.some((byte, at) => at % 4 === low && byte !== 0) &&
    words.every((byte, at) => at % 4 !== high || byte === 0 || byte === 0xff)
  );
}

/** RIFF, its big-endian twin RIFX, and RF64 and BW64, whose sizes stand in a chunk of their own. */
export function openWav(source: ByteSource): OpenCapture {
  const isLittleEndian = tagAt(source, 0) !== 'RIFX';
  const chunks = new Chunks(source, 'WAV', isLittleEndian);
  const fields = chunks.fields('fmt ', 16);
  const channelCount = fields.getUint16(2, isLittleEndian);
  checkChannelCount(channelCount);
  const encoding = encodingOf(fields, channelCount, isLittleEndian);

  const { offset, size: shortSize } = chunks.find('data');
  const hasLongSize = chunks.has('ds64') && isPlaceholder(shortSize);
  const size = hasLongSize ? Number(chunks.fields('ds64', 16).getBigUint64(8, true)) : shortSize;
  const warnings: string[] = [];
  const frameBytes = encoding.bytes * channelCount;
  const frames = Math.floor(chunks.trueSize({ offset, size }, warnings) / frameBytes);
  const promisedFrames = isPlaceholder(size) ? 0 : Math.floor(size / frameBytes);
  if (frames < promisedFrames) warnings.push(cutOffWarning(frames, promisedFrames));

  const hasSpareByte = encoding.kind === 'signed' && encoding.bytes === 4 && encoding.bits === 24;
  const middle = offset + Math.max(0, frames * frameBytes - ALIGNMENT_PROBE_BYTES) / 2;
  return openPcm(source, {
    container: 'WAV',
    encoding: {
      ...encoding,
      isLowAligned: hasSpareByte && isLowAligned(source, middle - ((middle - offset) % 4), encoding),
    },
    sampleRate: fields.getUint32(4, isLittleEndian),
    channelCount,
    offset,
    frames,
    warnings,
  });
}
