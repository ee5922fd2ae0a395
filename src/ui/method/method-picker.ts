import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { type ArithmeticId, WORD_BITS, wordBits } from '../../oscillators/arithmetic.ts';
import { type Algorithm, algorithms, findMethod } from '../../oscillators/list.ts';
import type { Family } from '../../oscillators/method.ts';
import { AppElement } from '../app-element.ts';
import { segmented } from '../controls/inputs.ts';
import { numberSpec } from '../controls/number-spec.ts';
import { patchSwitch } from '../controls/patch-controls.ts';
import type { ValueChange } from '../controls/value-change.ts';

const HEADINGS: Record<Family, string> = {
  recurrence: 'Recurrences',
  evaluated: 'Evaluated',
  resonator: 'Others',
  bank: 'Others',
};
const KINDS = { float64: 'float64', float32: 'float32', fixed: 'fixed' };
const WORD_LENGTH = numberSpec({
  label: 'Word length',
  unit: 'bits',
  ...WORD_BITS,
  whole: true,
  curve: 'linear',
});

/** The algorithm, its arithmetic and the Textbook switch. */
@customElement('sw-method-picker')
export class MethodPicker extends AppElement {
  static override styles = css`
    .stack.all {
      gap: 12px;
      padding: var(--pad);
    }
    /* It follows a long view down the page, where the whole of it fits the window. */
    @media (min-width: 761px) and (min-height: 880px) {
      .all {
        position: sticky;
        top: var(--header-height);
      }
    }
    h3 {
      margin: 8px 0 2px;
      color: var(--muted);
      font-size: 12px;
      font-weight: 400;
    }
    .methods {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
      margin: 0 -6px;
    }
    .methods label {
      display: flex;
      align-items: center;
      gap: 8px;
      min-height: calc(var(--control-height) - 5px);
      padding: 0 6px;
      border-radius: var(--control-radius);
      line-height: 1.15;
      cursor: pointer;
    }
    .methods input {
      flex: none;
    }
    .methods label:hover {
      background: var(--well);
    }
    .methods label:has(:checked) {
      background: var(--accent-wash);
      color: var(--accent);
      font-weight: 600;
    }
    section {
      padding-top: 12px;
      border-top: 1px solid var(--line);
      --grow: 1;
    }
    sw-number {
      --label-width: 78px;
      --box-width: 40px;
      --unit-width: 0px;
    }
  `;

  /** What "fixed" goes back to. */
  private lastBits = 16;

  override render(): TemplateResult {
    const headings = [...new Set(algorithms.map(({ family }) => HEADINGS[family]))];
    return html`
      <div class="stack all">
        <div role="radiogroup" aria-labelledby="title">
          <h2 id="title" class="eyebrow">Algorithm</h2>
          ${headings.map(
            (heading) => html`
              <h3>${heading}</h3>
              <div class="methods">
                ${algorithms.filter(({ family }) => HEADINGS[family] === heading).map((each) => this.renderRadio(each))}
              </div>
            `,
          )}
        </div>
        ${this.renderArithmetic()}
      </div>
    `;
  }

  private renderArithmetic(): TemplateResult {
    const { algorithm, arithmetic } = this.patch;
    const bits = wordBits(arithmetic);
    this.lastBits = bits ?? this.lastBits;
    const hasOwn = findMethod(algorithm).family === 'bank';
    const choose = (id: string): void => this.app.changePatch({ arithmetic: id as ArithmeticId });
    return html`
      <section class="stack">
        <h2 class="eyebrow">Arithmetic</h2>
        ${segmented('Arithmetic', KINDS, bits ? 'fixed' : arithmetic, (chosen) => choose(chosen === 'fixed' ? `fixed${this.lastBits}` : chosen), { bare: true, disabled: hasOwn })}
        <sw-number
          .spec=${WORD_LENGTH}
          .value=${this.lastBits}
          ?disabled=${hasOwn || !bits}
          @value-change=${({ detail }: ValueChange<number>) => choose(`fixed${detail}`)}
        ></sw-number>
        <div>
          ${patchSwitch(this.app, 'textbook', hasOwn)}
          <p class="muted small">
            ${hasOwn ? 'This method has one arithmetic of its own.' : 'As usually printed, with no corrections.'}
          </p>
        </div>
      </section>
    `;
  }

  private renderRadio({ id, name }: Algorithm): TemplateResult {
    return html`
      <label>
        <input
          type="radio"
          name="algorithm"
          .value=${id}
          .checked=${live(id === this.patch.algorithm)}
          @change=${() => this.app.changePatch({ algorithm: id })}
        />
        ${name}
      </label>
    `;
  }
}
