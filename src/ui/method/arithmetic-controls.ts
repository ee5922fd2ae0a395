import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { trimmed } from '../../app/format.ts';
import { PAGE_SAMPLE_RATES } from '../../formats/patch-link.ts';
import { type ArithmeticId, WORD_BITS, wordBits } from '../../oscillators/arithmetic.ts';
import { findMethod } from '../../oscillators/list.ts';
import { AppElement } from '../app-element.ts';
import { segmented, select } from '../controls/inputs.ts';
import { numberSpec } from '../controls/number-spec.ts';
import { patchSwitch } from '../controls/patch-controls.ts';
import { placePopover } from '../controls/popover.ts';
import type { ValueChange } from '../controls/value-change.ts';
import '../guide/term.ts';

const KINDS = { float64: 'float64', float32: 'float32', fixed: 'fixed' };
const WORD_LENGTH = numberSpec({
  label: 'Word length',
  unit: 'bits',
  ...WORD_BITS,
  whole: true,
  curve: 'linear',
});

const kilohertz = (rate: number): string => `${trimmed(rate / 1000, 2)} kHz`;

/** The arithmetic, word length, sample rate and Textbook switch. Compact, all but the first are in a popover. */
@customElement('sw-arithmetic')
export class ArithmeticControls extends AppElement {
  static override styles = css`
    :host {
      --grow: 1;
    }
    .stack {
      gap: 4px;
    }
    h2 {
      margin-bottom: 2px;
    }
    .row {
      flex-wrap: nowrap;
      gap: 4px;
    }
    sw-segmented,
    sw-number,
    .rate label,
    .rate select {
      flex: 1;
    }
    sw-number {
      --label-width: 86px;
      --box-width: 40px;
      --unit-width: 0px;
    }
    .rate span {
      width: 86px;
      white-space: nowrap;
    }
    .row > button {
      width: 118px;
      padding: 0;
      overflow: hidden;
      text-overflow: ellipsis;
    }
    [popover] {
      width: 320px;
    }
  `;

  @property({ type: Boolean }) compact = false;
  /** What "fixed" goes back to. */
  private lastBits = 16;

  override render(): TemplateResult {
    const { algorithm, arithmetic, textbook } = this.patch;
    const bits = wordBits(arithmetic);
    this.lastBits = bits ?? this.lastBits;
    const hasOwn = findMethod(algorithm).family === 'bank';
    const onKind = (kind: string): void => this.choose(kind === 'fixed' ? `fixed${this.lastBits}` : kind);
    const kinds = segmented('Arithmetic', KINDS, bits ? 'fixed' : arithmetic, onKind, {
      bare: true,
      disabled: hasOwn,
    });
    const details = this.renderDetails(hasOwn, bits);
    if (!this.compact)
      return html`<div class="stack">
        <h2 class="eyebrow">Arithmetic</h2>
        ${kinds}${details}
      </div>`;
    const summary =
      textbook && !hasOwn
        ? 'Textbook'
        : bits && !hasOwn
          ? `${bits} bits`
          : kilohertz(this.player.sampleRate.value);
    return html`
      <div class="row">
        ${kinds}
        <button popovertarget="details">
          ${summary} <span class="visually-hidden">and more settings</span><span aria-hidden="true">▾</span>
        </button>
        <div id="details" popover @toggle=${placePopover}><div class="stack">${details}</div></div>
      </div>
    `;
  }

  private renderDetails(hasOwn: boolean, bits?: number): TemplateResult {
    const { chosenRate, sampleRate } = this.player;
    const deviceName = chosenRate.value ? 'Device' : `Device, ${kilohertz(sampleRate.value)}`;
    return html`
      <div class="row">
        <sw-number
          .spec=${WORD_LENGTH}
          .value=${this.lastBits}
          ?disabled=${hasOwn || !bits}
          @value-change=${({ detail }: ValueChange<number>) => this.choose(`fixed${detail}`)}
        ></sw-number>
        <sw-term mark term="wordLength"></sw-term>
      </div>
      <div class="row rate">
        ${select({
          label: 'Sample rate',
          values: [undefined, ...PAGE_SAMPLE_RATES],
          value: chosenRate.value,
          nameOf: (rate) => (rate ? kilohertz(rate) : deviceName),
          onChange: (rate) => this.app.chooseRate(rate),
        })}
      </div>
      <div class="row">
        ${patchSwitch(this.app, 'textbook', hasOwn)}<sw-term mark term="textbook"></sw-term>
      </div>
      ${hasOwn ? html`<p class="muted small">This method has one arithmetic of its own.</p>` : nothing}
    `;
  }

  private choose(arithmetic: string): void {
    this.app.changePatch({ arithmetic: arithmetic as ArithmeticId });
  }
}
