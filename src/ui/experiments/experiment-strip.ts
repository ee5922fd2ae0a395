import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { INITIAL_PATCH, type Patch } from '../../engine/patch/patch.ts';
import { AppElement } from '../app-element.ts';
import { type Experiment, EXPERIMENTS } from './experiments.ts';
import { createProbe } from './probe.ts';

const NEXT_STEP_MS = 1500;
/** Lets the last tone fade, so that a method that decays or drifts starts afresh. */
const RESTART_MS = 80;
/** What would get in the way. The visitor's own partials, envelope and tuning are left alone. */
const RESET_FIELDS: readonly (keyof Patch)[] = [
  'arithmetic',
  'textbook',
  'wave',
  'listen',
  'channels',
  'rightOffset',
  'vibrato',
  'tremolo',
  'sweep',
];

/** One-click experiments: each sets the patch, plays, and says what to listen for. */
@customElement('sw-experiments')
export class ExperimentStrip extends AppElement {
  static override styles = css`
    h2 {
      margin: 0 6px 0 calc(var(--pad) + 1px);
    }
    .row {
      gap: 6px;
    }
    .row button {
      border-radius: 20px;
      padding: 0 12px;
    }
    .row button[aria-pressed='false'] {
      background: var(--panel);
    }
    .explanation {
      display: flex;
      align-items: start;
      gap: 10px;
      margin-top: 8px;
      padding: 8px 6px 8px var(--pad);
      border-radius: var(--radius);
      background: var(--accent-wash);
    }
    p {
      flex: 1;
      align-self: center;
    }
    .explanation button {
      border-color: transparent;
      background: none;
    }
    @media (max-width: 760px) {
      h2 {
        flex-basis: 100%;
        margin-right: 0;
      }
      .row button {
        flex: auto;
        min-height: 34px;
        padding: 0 8px;
      }
    }
  `;

  @state() private chosen?: Experiment;
  @state() private explanation = '';
  private timer?: number;

  override render(): TemplateResult {
    return html`
      <section aria-labelledby="title">
        <div class="row">
          <h2 id="title" class="eyebrow">Things to try</h2>
          ${EXPERIMENTS.map(
            (experiment) =>
              html`<button aria-pressed=${experiment === this.chosen} @click=${() => this.run(experiment)}>
                ${experiment.name}
              </button>`,
          )}
        </div>
        <div role="status">
          ${
            this.chosen
              ? html`
                  <div class="explanation">
                    <p>${this.explanation || 'Measuring…'}</p>
                    <button aria-label="Close the explanation" @click=${() => (this.chosen = undefined)}>
                      ✕
                    </button>
                  </div>
                `
              : nothing
          }
        </div>
      </section>
    `;
  }

  private async run(experiment: Experiment): Promise<void> {
    const sampleRate = this.player.sampleRate.value;
    const wanted = experiment.patch(sampleRate);
    // Never louder than the visitor has chosen.
    const amplitude = Math.min(this.patch.amplitude || Infinity, wanted.amplitude ?? INITIAL_PATCH.amplitude);
    const begin = (): void => {
      this.app.changePatch({
        ...Object.fromEntries(RESET_FIELDS.map((field) => [field, INITIAL_PATCH[field]])),
        ...wanted,
        amplitude,
      });
      this.player.play();
      const { next } = experiment;
      if (next)
        this.unlessInterrupted(NEXT_STEP_MS, () => this.player.isPlaying.value && this.app.changePatch(next));
    };
    clearTimeout(this.timer);
    this.app.activeView.set('tone');
    if (this.player.isSounding.value) {
      this.player.silence();
      this.unlessInterrupted(RESTART_MS, begin);
    } else {
      begin();
    }

    this.chosen = experiment;
    this.explanation = '';
    const explanation = await experiment.explain(createProbe(sampleRate), wanted);
    if (this.chosen === experiment) this.explanation = explanation;
  }

  /** Runs `step` later, unless the visitor has changed the patch or silenced the page by then. */
  private unlessInterrupted(delayMs: number, step: () => void): void {
    const [patchNow, silencesNow] = [this.patch, this.player.silenceCount.value];
    this.timer = window.setTimeout(
      () => this.patch === patchNow && this.player.silenceCount.value === silencesNow && step(),
      delayMs,
    );
  }
}
