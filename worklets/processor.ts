import { PartialBudget } from '../src/engine/budget/partial-shedding.ts';
import { buildAllWaves } from '../src/engine/additive/built-in-waves.ts';
import { Engine } from '../src/engine/engine.ts';
import { checkPackedChange } from '../src/engine/patch/events.ts';
import {
  checkRequest,
  PROCESSOR_NAME,
  type ProcessorOptions,
  type Reply,
  type Request,
} from '../src/engine/patch/messages.ts';

class SinewrightProcessor extends AudioWorkletProcessor {
  private readonly engine: Engine;
  private readonly budget?: PartialBudget;
  private isDisposed = false;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    super();
    const { patch, isLive } = processorOptions as ProcessorOptions;
    this.engine = new Engine(checkPackedChange(patch), sampleRate);
    if (isLive) {
      // The scope has no finer clock.
      this.budget = new PartialBudget(this.engine, Date.now);
      buildAllWaves();
    }
    this.port.onmessage = ({ data }: MessageEvent<unknown>) => this.port.postMessage(this.answer(data));
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    if (this.isDisposed) return false;
    const { engine, budget } = this;
    const left = outputs[0][0];
    const right = outputs[0][1];
    // Some browsers give a node that is not connected no channels.
    if (!left || !right) return true;
    engine.setClock(currentFrame);
    if (budget) budget.process(left, right);
    else engine.process(left, right);
    return true;
  }

  /** A throw here would reach nobody, so it goes back as the reply. */
  private answer(data: unknown): Reply {
    try {
      return this.obey(checkRequest(data));
    } catch (error) {
      return { id: (data as Partial<Request> | null)?.id ?? -1, error: (error as Error).message };
    }
  }

  private obey(request: Request): Reply {
    const { id } = request;
    this.engine.setClock(currentFrame);
    switch (request.type) {
      case 'command':
        this.engine.schedule(request.command);
        return { id };
      case 'silence':
        this.engine.silence();
        return { id };
      case 'status':
        this.budget?.keepTiming();
        return { id, status: { ...this.engine.status(), load: this.budget?.load ?? 0 } };
      case 'dispose':
        this.isDisposed = true;
        return { id };
    }
  }
}

try {
  registerProcessor(PROCESSOR_NAME, SinewrightProcessor);
} catch (error) {
  // Two copies of the library on one page share the first one's processor.
  if ((error as Error).name !== 'NotSupportedError') throw error;
}
