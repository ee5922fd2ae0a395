import { INITIAL_PATCH, type Patch, type PatchChange } from '../../engine/patch/patch.ts';
import { Observable } from '../../host/observable.ts';
import type { App } from '../app.ts';
import type { Experiment } from './experiments.ts';

const NEXT_STEP_MS = 1500;
/** Lets the last tone fade, so that a method that decays or drifts starts afresh. */
const RESTART_MS = 80;
/** What would get in the way. The visitor's own partials, envelope and tuning are left alone. */
const RESET_FIELDS: readonly (keyof Patch)[] = [
  'arithmetic',
  'rounding',
  'tableSize',
  'degree',
  'iterations',
  'textbook',
  'wave',
  'listen',
  'channels',
  'rightOffset',
  'vibrato',
  'tremolo',
  'sweep',
];

interface Running {
  readonly experiment: Experiment;
  /** Empty while its figures are being measured. */
  readonly explanation: string;
}

/** Sets up an experiment and plays it, and holds its explanation for as long as that is true of the patch. */
export class ExperimentRunner {
  readonly running = new Observable<Running | undefined>(undefined);
  /** The settings that the explanation speaks of: before the experiment's change, and after it. */
  private stages: PatchChange[] = [];
  private timer?: number;

  constructor(private readonly app: App) {
    const holds = (stage: PatchChange, patch: Patch): boolean =>
      Object.entries(stage).every(
        ([field, value]) => field === 'amplitude' || patch[field as keyof Patch] === value,
      );
    app.patch.subscribe((patch) => {
      // Going back to an earlier stage undoes the experiment.
      const index = this.stages.findIndex((stage) => holds(stage, patch));
      if (index < 0) this.close();
      else this.stages = this.stages.slice(index);
    });
    app.player.sampleRate.subscribe(() => this.close());
  }

  close(): void {
    this.running.set(undefined);
  }

  async run(experiment: Experiment): Promise<void> {
    const { app } = this;
    const { player } = app;
    const { next } = experiment;
    const sampleRate = player.sampleRate.value;
    const wanted = experiment.patch(sampleRate);
    // Never louder than the visitor has chosen.
    const amplitude = Math.min(
      app.patch.value.amplitude || Infinity,
      wanted.amplitude ?? INITIAL_PATCH.amplitude,
    );
    const start = {
      ...Object.fromEntries(RESET_FIELDS.map((field) => [field, INITIAL_PATCH[field]])),
      ...wanted,
      amplitude,
    };
    const begin = (): void => {
      app.changePatch(start);
      player.play();
      if (next) this.unlessInterrupted(NEXT_STEP_MS, () => player.isPlaying.value && app.changePatch(next));
    };
    clearTimeout(this.timer);
    this.stages = [start, { ...start, ...next }];
    this.running.set({ experiment, explanation: '' });
    if (player.isSounding.value) {
      player.silence();
      this.unlessInterrupted(RESTART_MS, begin);
    } else {
      begin();
    }

    const part = await app.loadPart('The explanation', () => import('./probe.ts'));
    const explanation = part && (await experiment.explain(part.createProbe(sampleRate), wanted));
    if (this.running.value?.experiment === experiment)
      this.running.set(explanation ? { experiment, explanation } : undefined);
  }

  /** Runs `step` later, unless the visitor has changed the patch or silenced the page by then. */
  private unlessInterrupted(delayMs: number, step: () => void): void {
    const { patch, player } = this.app;
    const [patchNow, silencesNow] = [patch.value, player.silenceCount.value];
    this.timer = window.setTimeout(
      () => patch.value === patchNow && player.silenceCount.value === silencesNow && step(),
      delayMs,
    );
  }
}
