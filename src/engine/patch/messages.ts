import { checkChoice, checkNumber, checkObject, reject } from '../../base/checks.ts';
import { checkPackedChange, type Command, type Settings, toCommand } from './events.ts';
import type { EngineStatus } from '../status.ts';

export const PROCESSOR_NAME = 'sinewright';

export interface ProcessorOptions {
  readonly patch: Partial<Settings>;
  /** A live context has a deadline, and so a partial budget. */
  readonly isLive: boolean;
  /** The built-ins' code beyond their JavaScript. It may come later, in a request. */
  readonly pack?: Uint8Array;
}

export type RequestBody =
  | { readonly type: 'command'; readonly command: Command }
  | { readonly type: 'pack'; readonly bytes: Uint8Array }
  | { readonly type: 'silence' | 'status' | 'rehearse' | 'dispose' };

/** To the audio thread, which answers each one in order. */
export type Request = RequestBody & { readonly id: number };

export interface SynthStatus extends EngineStatus {
  /** The share of its deadline that the audio thread has lately used. */
  readonly load: number;
}

export interface Reply {
  readonly id: number;
  readonly status?: SynthStatus;
  readonly hasRehearsed?: boolean;
  readonly error?: string;
}

export function checkRequest(value: unknown): Request {
  const message = checkObject('message', value);
  const id = checkNumber('id', message.id, { min: 0, max: Infinity, whole: true });
  const type = checkChoice('type', message.type, [
    'command',
    'pack',
    'silence',
    'status',
    'rehearse',
    'dispose',
  ] as const);
  if (type === 'pack') {
    const { bytes } = message;
    return {
      id,
      type,
      bytes: ArrayBuffer.isView(bytes) ? (bytes as Uint8Array) : reject('bytes', 'a Uint8Array', bytes),
    };
  }
  return type === 'command'
    ? { id, type, command: toCommand(message.command, checkPackedChange) }
    : { id, type };
}
