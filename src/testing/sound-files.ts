/** Files put together byte by byte, apart from the product's own writer. */
export const bytesOf = (...parts): Buffer =>
  Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))),
  );

export function word(value: number, size: number, isLittleEndian = true): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64LE(BigInt(value));
  return isLittleEndian ? bytes.subarray(0, size) : bytes.subarray(0, size).reverse();
}

export const chunk = (name: string, body, size = body.length): Buffer =>
  bytesOf(name, word(size, 4), body, body.length % 2 ? [0] : []);

export function formatChunk({
  tag = 1,
  channels = 1,
  rate = 48_000,
  bits = 16,
  bytes = bits / 8,
} = {}): Buffer {
  const block = channels * bytes;
  return chunk(
    'fmt ',
    bytesOf(
      word(tag, 2),
      word(channels, 2),
      word(rate, 4),
      word(rate * block, 4),
      word(block, 2),
      word(bits, 2),
    ),
  );
}

export const wavOf = (...chunks): Buffer => chunk('RIFF', bytesOf('WAVE', ...chunks));
