import characters from '../methods/index.ts?kernels';

let bytes: Uint8Array | undefined;

/** The built-ins' SIMD kernels. They are kept out of the worklet, because a first tone has no use for them. */
export function bankKernelBytes(): Uint8Array {
  return (bytes ??= Uint8Array.from(characters, (character) => character.charCodeAt(0)));
}
