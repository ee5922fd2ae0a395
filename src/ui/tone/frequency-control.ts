import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { signed } from '../../app/format.ts';
import { NUMBERS } from '../../engine/patch/parameters.ts';
import { nearestNote } from '../../formats/note-names.ts';
import { AppElement } from '../app-element.ts';
import { select } from '../controls/inputs.ts';
import '../controls/number-control.ts';
import { frequencySpec, highestHz } from '../controls/number-spec.ts';
import type { ValueChange } from '../controls/value-change.ts';

const STEPS_HZ = [0.001, 0.01, 0.1, 1, 10, 100];

/** The tone's frequency: typed, dragged, doubled or stepped. */
@customElement('sw-frequency')
export class FrequencyControl extends AppElement {
  static override styles = css`
    sw-number {
      --unit-width: 20px;
    }
    .note {
      flex: 1;
      min-width: 120px;
    }
    .note b {
      margin-right: 4px;
      font-size: 16px;
      font-weight: 600;
    }
    .row {
      gap: 4px;
    }
    .row + .row {
      margin-left: 6px;
    }
    button {
      min-width: 38px;
      padding: 0;
    }
    @media (max-width: 480px) {
      sw-number {
        --large-box-width: 132px;
      }
      .note {
        min-width: 0;
        line-height: 1.1;
      }
      .note .muted {
        display: block;
        font-size: 11px;
        white-space: nowrap;
      }
      .jumps {
        flex-basis: 100%;
        justify-content: space-between;
        margin-top: 4px;
      }
    }
  `;

  @state() private stepHz = 1;

  override render(): TemplateResult {
    const { frequency, tuning } = this.patch;
    const { name, cents } = nearestNote(frequency, tuning);
    return html`
      <sw-number
        large
        .spec=${{ ...frequencySpec('frequency', this.player.sampleRate.value, tuning), sliderLabel: 'Pitch' }}
        .value=${frequency}
        @value-change=${({ detail }: ValueChange<number>) => this.app.changePatch({ frequency: detail })}
      >
        <span class="note"><b>${name}</b> <span class="muted">${signed(cents, 1)} cents</span></span>
        <span class="row jumps"
          ><span class="row">
            ${this.renderJump('÷2', '÷2, an octave down', frequency / 2)}
            ${this.renderJump('×2', '×2, an octave up', frequency * 2)}
          </span>
          <span class="row">
            ${this.renderJump('−', 'Step down', frequency - this.stepHz)}
            ${select({
              label: 'Step',
              bare: true,
              values: STEPS_HZ,
              value: this.stepHz,
              nameOf: (hz) => `${hz} Hz`,
              onChange: (hz) => (this.stepHz = hz),
            })}
            ${this.renderJump('+', 'Step up', frequency + this.stepHz)}
          </span></span
        >
      </sw-number>
    `;
  }

  private renderJump(text: string, label: string, exactHz: number): TemplateResult {
    // Or repeated steps would leave binary dust in the link.
    const hz = Number(exactHz.toPrecision(13));
    const isInRange =
      hz >= NUMBERS.frequency.min &&
      (hz <= highestHz(this.player.sampleRate.value) || hz < this.patch.frequency);
    return html`<button
      aria-label=${label}
      ?disabled=${!isInRange}
      @click=${() => this.app.changePatch({ frequency: hz })}
    >
      ${text}
    </button>`;
  }
}
