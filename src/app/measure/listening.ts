import { InputError } from '../../base/checks.ts';
import { DtmfDetector } from '../../dtmf/detector.ts';
import { type AudioInput, listInputs, openInput } from '../../host/measure/audio-input.ts';
import { Observable } from '../../host/observable.ts';
import type { App } from '../app.ts';
import { Measuring } from './measuring.ts';

interface Line {
  readonly batches: Float32Array[];
  readonly detector: DtmfDetector;
}

/** Ten cycles of 10 Hz, and some to spare. */
const WINDOW_SECONDS = 1.2;
const GAP_MS = 500;
/** An input that has given nothing for this many looks has stopped. */
const MOST_IDLE_LOOKS = 10;
const MOST_KEYS = 40;
const ENDED =
  'The input has stopped: it was unplugged, or the browser took it away. The last figures are kept.';
const PROCESSED =
  'The browser kept its echo cancellation, noise suppression or gain control on, which spoils the figures.';

function joined(batches: readonly Float32Array[]): Float32Array {
  const samples = new Float32Array(batches.length * batches[0].length);
  batches.forEach((batch, index) => samples.set(batch, index * batch.length));
  return samples;
}

/** Measures the last second or so of an input, again and again, for as long as the Measure view is open. */
export class Listening {
  readonly stage = new Observable<'off' | 'asking' | 'on'>('off');
  readonly input = new Observable<AudioInput | undefined>(undefined);
  readonly devices = new Observable<readonly MediaDeviceInfo[]>([]);
  /** Each channel's keys since it began to listen. A number takes longer to dial than one look lasts. */
  readonly keys = new Observable<readonly string[]>([]);
  private readonly measuring: Measuring;
  private lines: Line[] = [];
  private idleLooks = 0;
  private turn = 0;
  private timer?: ReturnType<typeof setInterval>;

  constructor(app: App) {
    this.measuring = app.service(Measuring);
    for (const source of [app.activeView, this.measuring.openCount]) source.subscribe(() => this.stop());
  }

  /** Call it from a click. */
  async start(deviceId?: string): Promise<void> {
    this.stop();
    const { turn, measuring } = this;
    measuring.cancel();
    measuring.clearMessages();
    this.stage.set('asking');
    try {
      const input = await openInput(
        {
          onSamples: (channel, samples) => turn === this.turn && this.take(channel, samples),
          onEnded: () => turn === this.turn && this.stop(ENDED),
        },
        deviceId,
      );
      // The visitor may have left the view while the browser was asking.
      if (turn !== this.turn) return input.close();
      this.lines = Array.from({ length: input.channelCount }, () => ({
        batches: [],
        detector: new DtmfDetector(input.sampleRate),
      }));
      this.idleLooks = 0;
      this.input.set(input);
      this.stage.set('on');
      this.timer = setInterval(() => this.look(input), GAP_MS);
      this.devices.set(await listInputs());
    } catch (error) {
      if (turn === this.turn)
        this.stop(error instanceof InputError ? error.message : 'The input could not be opened.');
    }
  }

  stop(problem?: string): void {
    this.turn++;
    clearInterval(this.timer);
    this.input.value?.close();
    this.input.set(undefined);
    this.lines = [];
    this.stage.set('off');
    if (problem) this.measuring.problem.set(problem);
  }

  private take(channel: number, samples: Float32Array): void {
    const line = this.lines.at(channel);
    if (!line) return;
    this.idleLooks = 0;
    line.detector.push(samples);
    const mostFrames = WINDOW_SECONDS * (this.input.value?.sampleRate ?? 0);
    if (line.batches.push(samples) * samples.length > mostFrames) line.batches.shift();
  }

  private look({ label, sampleRate, isProcessed }: AudioInput): void {
    if (++this.idleLooks > MOST_IDLE_LOOKS) return this.stop(ENDED);
    const count = Math.min(...this.lines.map(({ batches }) => batches.length));
    if (count === 0) return;
    this.keys.set(this.lines.map(({ detector }) => detector.digits.slice(-MOST_KEYS)));
    const channels = this.lines.map(({ batches }) => joined(batches.slice(0, count)));
    const warnings = isProcessed ? [PROCESSED] : [];
    this.measuring.measureLive({ channels, sampleRate, format: 'Input', warnings }, label || 'Input');
  }
}
