import { compileProgram } from '../compiler/compile.ts';
import { bankKernelBytes } from '../oscillators/runtime/bank-kernels.ts';
import { type BaseContext, connect, type InputNode, Timeline } from 'tone';
import type { PatchChange } from '../engine/patch/patch.ts';
import { loadEmbeddedWorklet } from '../host/embedded-worklet.ts';
import { type Connection, connectSynth, type Synth } from '../host/synth.ts';

/** `time` is in seconds on the context's clock. */
export type Call = (synth: Synth, time: number) => unknown;

/** The engine on one of Tone's contexts. It keeps calls until the worklet has loaded, and makes them in time order. */
export class CallQueue {
  readonly ready: Promise<void>;
  /** When a live engine became able to sound, on the context's clock. */
  readyTime = 0;
  private readonly calls = new Timeline<{ time: number; call: Call }>();
  private connection?: Connection;
  private isReady = false;
  private isDisposed = false;

  constructor(
    private readonly context: BaseContext,
    output: InputNode,
    patch: PatchChange,
    workletUrl?: string,
  ) {
    this.ready = this.load(output, patch, workletUrl);
    if (context.isOffline) this.holdRendering(context.rawContext as OfflineAudioContext);
    else context.on('tick', this.sendDue);
  }

  add(time: number, call: Call): void {
    if (this.isDisposed) return;
    this.calls.add({ time, call });
    // Not at once, since the calls that follow may be for earlier times.
    if (!this.context.isOffline) queueMicrotask(this.sendDue);
  }

  dispose(): void {
    this.isDisposed = true;
    this.context.off('tick', this.sendDue);
    this.calls.dispose();
    void this.connection?.synth.dispose();
  }

  private async load(output: InputNode, patch: PatchChange, workletUrl?: string): Promise<void> {
    const { context } = this;
    try {
      await loadEmbeddedWorklet(context.rawContext, workletUrl);
      if (this.isDisposed) return;
      this.connection = connectSynth(
        context.createAudioWorkletNode.bind(context),
        patch,
        !context.isOffline,
        { compile: compileProgram, bankKernels: bankKernelBytes() },
      );
      connect(this.connection.synth.node, output);
      await this.connection.ready;
    } catch (error) {
      // Once it is disposed of, its context may well be closed, and nobody is waiting for sound.
      if (this.isDisposed) return;
      this.dispose();
      throw error;
    }
    this.isReady = true;
    if (context.isOffline) return;
    this.readyTime = context.currentTime;
    this.sendDue();
  }

  /** As in a PolySynth, a call waits for Tone's look-ahead, so that a later one can still come before it. */
  private readonly sendDue = (): void => this.sendUntil(this.context.now());

  private sendUntil(time: number): void {
    if (!this.connection || !this.isReady) return;
    for (let next = this.calls.peek(); next && next.time <= time; next = this.calls.peek()) {
      this.calls.shift();
      next.call(this.connection.synth, next.time);
    }
  }

  /**
   * Tone runs an offline Transport to its end and then renders at once, which a message could miss. It has no
   * hook between the two, so this one context's `startRendering` is made to wait.
   */
  private holdRendering(offline: OfflineAudioContext): void {
    const startRendering = offline.startRendering.bind(offline);
    // A failure to load is reported by the render.
    this.ready.catch(() => undefined);
    offline.startRendering = async () => {
      await this.ready;
      this.sendUntil(Infinity);
      // Replies come in order, so this one means that the audio thread has every call.
      await this.connection?.status();
      return startRendering();
    };
  }
}
