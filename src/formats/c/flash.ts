// On AVR a constant is copied to RAM unless it is marked PROGMEM, and then only special instructions can read it.

import { atom, call, type Code } from './code.ts';
import { bytesOf, cFunction, onAvr } from './target.ts';

export const FLASH_MACRO = [
  '#ifdef __AVR__',
  '#include <avr/pgmspace.h>',
  '#define SINE_FLASH PROGMEM',
  '#else',
  '#define SINE_FLASH',
  '#endif',
];

const INTEGER_TYPES = [8, 16, 32, 64].flatMap((bits) => [`int${bits}_t`, `uint${bits}_t`]);
const AVR_READERS: Readonly<Record<number, string>> = { 1: 'byte', 2: 'word', 4: 'dword' };

const readerName = (type: string): string => `sine_read_${type.replace('_t', '')}`;

export function readFromFlash(type: string, entry: string): Code {
  return call(readerName(type), atom(`&${entry}`));
}

export const FLASH_READERS = [...INTEGER_TYPES, 'int', 'float', 'double'].map((type) => {
  const size = type === 'float' ? 'float' : AVR_READERS[bytesOf(type, true)];
  // A double has 32 bits or 64 there, as the compiler is set.
  const read =
    size && type !== 'double'
      ? [`return (${type})pgm_read_${size}(entry);`]
      : [`${type} value;`, 'memcpy_P(&value, entry, sizeof value);', 'return value;'];
  return cFunction(
    `static inline ${type} ${readerName(type)}(const ${type} *entry)`,
    onAvr('Flash has an address space of its own.', read, 'return *entry;'),
  );
});
