import { checkBank, makeBank, type Motion, SAMPLE_RATE } from './bank.ts';
import { type Contender, prepare, type Prepared } from './contenders.ts';
import { chordPurityDb, timeChord } from './poly-synths.ts';

export interface Trial {
  readonly contender: Contender;
  readonly count: number;
  readonly motion?: Motion;
  readonly seconds: number;
}

export interface Outcome {
  readonly nsPerPartialSample: number;
  /** What was wrong with the sound, or ''. */
  readonly fault: string;
}

let paused: OfflineAudioContext | undefined;

function prepareTrial({ contender, count, motion = 'steady', seconds }: Trial): Promise<Prepared> {
  return prepare(contender, makeBank(count, motion), seconds);
}

/** What the benchmark calls in the page. */
const bench = {
  timeChord,
  chordPurityDb,

  async time(trial: Trial): Promise<Outcome> {
    const { count, motion = 'steady', seconds } = trial;
    const { context, render } = await prepareTrial(trial);
    let start = { ms: performance.now(), seconds: 0 };
    // Code is still being compiled at first, so the clock starts a quarter of the way in.
    void context?.suspend(seconds / 4).then(() => {
      start = { ms: performance.now(), seconds: context.currentTime };
      return context.resume();
    });
    const samples = await render();
    const partialSamples = count * (seconds - start.seconds) * SAMPLE_RATE;
    const nsPerPartialSample = (1e6 * (performance.now() - start.ms)) / partialSamples;
    return { nsPerPartialSample, fault: checkBank(makeBank(count, motion), samples) };
  },

  /** Renders up to `seconds` and waits there, so that the audio thread's heap can be looked at. */
  async renderTo(seconds: number, trial?: Trial): Promise<void> {
    if (trial) {
      const { context, render } = (await prepareTrial(trial)) as Required<Prepared>;
      const reached = context.suspend(seconds);
      paused = context;
      void render();
      return reached;
    }
    const reached = paused?.suspend(seconds);
    await paused?.resume();
    return reached;
  },
};

declare global {
  interface Window {
    bench: typeof bench;
  }
}

window.bench = bench;
