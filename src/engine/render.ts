import { checkNumber, checkObject, reject, SAMPLE_RATES } from '../base/checks.ts';
import { compileProgram } from '../compiler/compile.ts';
import { packBytes } from '../oscillators/runtime/pack-bytes.ts';
import { installPack } from '../oscillators/runtime/code.ts';
import { Engine } from './engine.ts';
import { checkCallersPatch, packCallersEvent } from './patch/caller.ts';
import { packChange, type SynthEvent } from './patch/events.ts';
import type { PatchChange } from './patch/patch.ts';

export interface RenderOptions {
  patch?: PatchChange;
  /** Unless a 'start', a 'noteOn' or a 'cut' is among them, the tone sounds from the first frame with no fade. */
  events?: readonly SynthEvent[];
  seconds: number;
  /** Hz. Default: 48000. */
  sampleRate?: number;
}

/** Four gigabytes a channel, beyond which an array may not be had. */
const MAX_FRAMES = 2 ** 30;

/** An engine with every event scheduled, for a caller that renders block by block. */
export function prepareEngine({
  patch = {},
  events = [],
  sampleRate = 48_000,
}: Omit<RenderOptions, 'seconds'>): Engine {
  checkNumber('sampleRate', sampleRate, SAMPLE_RATES);
  if (!Array.isArray(events)) reject('events', 'an array', events);
  installPack(packBytes());
  const engine = new Engine(packChange(checkCallersPatch(patch), compileProgram), sampleRate);
  const commands = Array.from(events, packCallersEvent);
  if (!events.some(({ type }) => type === 'start' || type === 'noteOn' || type === 'cut'))
    engine.startWithoutFade();
  // In order, each goes on the end of the queue.
  const frameOf = ({ time = 0 }: { time?: number }): number => Math.round(time * sampleRate);
  for (const command of commands.sort((a, b) => frameOf(a) - frameOf(b))) engine.schedule(command);
  return engine;
}

/** Runs the whole engine offline, and returns the left and right channels. */
export function render(options: RenderOptions): Float32Array[] {
  checkObject('options', options);
  const engine = prepareEngine(options);
  const { sampleRate } = engine.context;
  const seconds = checkNumber('seconds', options.seconds, {
    min: 0,
    max: Math.floor(MAX_FRAMES / sampleRate),
  });
  const frames = Math.round(seconds * sampleRate);
  const [left, right] = [new Float32Array(frames), new Float32Array(frames)];
  engine.process(left, right);
  return [left, right];
}
