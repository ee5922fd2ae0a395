import characters from '../methods/index.ts?pack';
import { type MethodChoice, packedCodeName } from '../method-choice.ts';
import { installPack } from './code.ts';

let bytes: Uint8Array | undefined;

/** The bytes of the pack. They are kept out of the worklet, which is given them once it needs them. */
export function packBytes(): Uint8Array {
  return (bytes ??= Uint8Array.from(characters, (character) => character.charCodeAt(0)));
}

/** A bare oscillator has no bank, so it needs the pack only for some choices. */
export function installPackFor(choice: MethodChoice): void {
  if (packedCodeName(choice)) installPack(packBytes());
}
