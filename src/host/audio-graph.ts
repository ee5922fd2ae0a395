import { claimAudioSession } from './audio-session.ts';
import { OutputTap } from './output-tap.ts';

/** Chromium brings its count of dropouts up to date once a second. */
const DROPOUT_LAG_MS = 1200;

/** The page's nodes around the synth: synth → dry → output → speakers, with the plots tapping `output`. */
export class AudioGraph {
  readonly context: AudioContext;
  /** An effect takes its input here and adds to `output`. Both outlive a synth that has to be replaced. */
  readonly dry: GainNode;
  readonly output: GainNode;
  readonly tap: OutputTap;
  private dropoutsInSilence?: number;

  /** Without a sample rate, it runs at the device's own. */
  constructor(sampleRate?: number) {
    this.context = new AudioContext({ latencyHint: 'interactive', sampleRate });
    this.dry = new GainNode(this.context);
    this.output = new GainNode(this.context);
    this.tap = new OutputTap(this.output);
    this.dry.connect(this.output).connect(this.context.destination);
  }

  /** How often the sound device has run dry since the synth started, in a browser that says. */
  get dropouts(): number | undefined {
    const { underruns, dropoutsInSilence } = this;
    return underruns === undefined ? undefined : underruns - (dropoutsInSilence ?? underruns);
  }

  /** Setting up a synth holds the audio thread for a moment, before there is any sound to drop. */
  countDropoutsFromNow(): void {
    setTimeout(() => (this.dropoutsInSilence ??= this.underruns), DROPOUT_LAG_MS);
  }

  private get underruns(): number | undefined {
    return (this.context as { playbackStats?: { underrunEvents?: number } }).playbackStats?.underrunEvents;
  }

  /** Call it from a gesture. It does not wait, because a resume that is blocked never settles. */
  resume(): void {
    claimAudioSession();
    this.context.resume().catch(() => undefined);
  }
}
