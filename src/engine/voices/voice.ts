import { smoothstep } from '../../base/math.ts';
import { BLOCK_FRAMES } from '../../oscillators/bank.ts';
import { Envelope, type EnvelopeTimes } from '../modulation/envelope.ts';
import { type Headroom, HeadroomFollower } from '../dynamics/headroom.ts';
import { StereoSource } from './stereo-source.ts';
import type { Pitch } from '../modulation/modulation.ts';
import { FADE_SECONDS } from '../patch/parameters.ts';
import type { EngineContext } from '../engine-context.ts';
import type { EngineStatus } from '../status.ts';
import { StereoBuffer } from '../stereo-buffer.ts';

const outgoingSamples = new StereoBuffer();

/**
 * The steady tone, or one note. It has two sources, so that it can crossfade to a new config. A change that comes
 * during a crossfade waits for its end, and only the latest is heard.
 */
export class Voice {
  readonly envelope: Envelope;
  /** The velocity, envelope and headroom of the last `render`, for the caller to apply. */
  readonly levels = new Float64Array(BLOCK_FRAMES);
  velocity = NaN;
  private readonly headroom: HeadroomFollower;
  private source: StereoSource;
  private outgoing: StereoSource;
  private readonly fadeFrames: number;
  private fadeFramesLeft = 0;
  private ratio = NaN;
  private startPhase?: number;
  /** False until it first renders, so that whatever else happens on its first frame applies with no glide. */
  hasBegun = false;

  constructor(
    private readonly context: EngineContext,
    headroom: Headroom,
    times: EnvelopeTimes,
    private readonly pitch: Pitch,
  ) {
    this.envelope = new Envelope(times, context.sampleRate);
    this.headroom = new HeadroomFollower(headroom, context.sampleRate);
    this.source = new StereoSource(context);
    this.outgoing = new StereoSource(context);
    this.fadeFrames = Math.round(FADE_SECONDS * context.sampleRate);
  }

  get isSounding(): boolean {
    return this.envelope.stage !== 'idle';
  }

  /**
   * Starts a note at `ratio` times the pitch. On a retrigger it takes the `previous` voice’s phase, so the two do
   * not cancel.
   */
  trigger(ratio: number, velocity: number, previous?: Voice): void {
    this.startPhase = previous?.hasBegun ? previous.source.main.oscillator.fundamentalPhase() : undefined;
    this.ratio = ratio;
    this.velocity = velocity;
    this.hasBegun = false;
    this.fadeFramesLeft = 0;
    this.envelope.reset();
    if (previous) this.envelope.retrigger();
    else this.envelope.open();
  }

  /** Overwrites `out` at unit level, and `levels`. */
  render(out: StereoBuffer, frames: number): void {
    const { config } = this.context;
    if (!this.hasBegun) {
      this.source.begin(config, this.pitch, this.ratio, this.startPhase ?? config.phase);
      this.headroom.jumpToTarget();
      this.hasBegun = true;
    } else if (this.fadeFramesLeft <= 0 && (this.source.config !== config || this.source.shouldRestart)) {
      this.beginCrossfade();
    }
    this.source.render(out, this.pitch, frames);
    if (this.fadeFramesLeft > 0) this.mixOutgoing(out, frames);
    this.envelope.advance(frames);
    const { levels, velocity } = this;
    const { values } = this.envelope;
    for (let n = 0; n < frames; n++) levels[n] = velocity * values[n];
    this.headroom.scale(levels, frames);
  }

  report(status: EngineStatus): void {
    if (this.hasBegun) this.source.report(status);
  }

  private beginCrossfade(): void {
    const { config } = this.context;
    [this.source, this.outgoing] = [this.outgoing, this.source];
    this.source.begin(
      config,
      this.pitch,
      this.ratio,
      config.phase - this.outgoing.config.phase,
      this.outgoing,
    );
    this.fadeFramesLeft = this.fadeFrames;
  }

  /** The sources are in phase, so this is an equal-gain crossfade. */
  private mixOutgoing(out: StereoBuffer, frames: number): void {
    this.outgoing.render(outgoingSamples, this.pitch, frames);
    for (let n = 0; n < Math.min(frames, this.fadeFramesLeft); n++) {
      const weight = smoothstep((this.fadeFramesLeft - n) / this.fadeFrames);
      out.left[n] += weight * (outgoingSamples.left[n] - out.left[n]);
      out.right[n] += weight * (outgoingSamples.right[n] - out.right[n]);
    }
    this.fadeFramesLeft -= frames;
  }
}
