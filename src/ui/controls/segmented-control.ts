import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { StyledElement } from '../styled-element.ts';
import { emitValue } from './value-change.ts';

/** A few choices side by side, as native radios. Fires `value-change`. */
@customElement('sw-segmented')
export class SegmentedControl extends StyledElement {
  static override styles = css`
    :host {
      display: flex;
      align-items: center;
      gap: 8px;
    }
    #label:not(.visually-hidden) {
      flex: none;
      width: var(--label-width, 84px);
      color: var(--muted);
    }
    [role='radiogroup'] {
      display: flex;
      flex: var(--grow, 0) 1 auto;
      flex-wrap: wrap;
      gap: 2px;
      padding: 2px;
      border-radius: calc(var(--control-radius) + 1px);
      background: var(--well);
      box-shadow: inset 0 0 0 1px var(--line);
    }
    label {
      position: relative;
      display: grid;
      flex: 1 0 auto;
      place-items: center;
      min-height: calc(var(--control-height) - 4px);
      padding: 0 var(--segment-padding, 10px);
      border-radius: calc(var(--control-radius) - 1px);
      color: var(--muted);
    }
    input {
      position: absolute;
      inset: 0;
      width: 100%;
      height: 100%;
      border-radius: inherit;
      appearance: none;
      cursor: pointer;
    }
    label:hover {
      color: var(--ink);
    }
    label:has(:checked) {
      background: var(--accent-wash);
      box-shadow: inset 0 0 0 1px var(--accent);
      color: var(--accent);
    }
    label:has(:disabled) {
      opacity: 0.5;
    }
    @media (max-width: 480px) {
      :host(:not([bare])) {
        flex-wrap: wrap;
        row-gap: 2px;
      }
      :host(:not([bare])) label {
        padding: 0 var(--segment-padding, 6px);
      }
      [role='radiogroup'] {
        flex-grow: 1;
      }
    }
    @media (forced-colors: active) {
      label:has(:checked) {
        outline: 1px solid;
      }
    }
  `;

  @property() label = '';
  /** Keeps the label for screen readers alone. */
  @property({ type: Boolean }) bare = false;
  /** Each value, and what to call it. */
  @property({ attribute: false }) options: Readonly<Record<string, string>> = {};
  @property() value = '';
  @property({ type: Boolean }) disabled = false;

  override render(): TemplateResult {
    return html`
      <span id="label" class=${this.bare ? 'visually-hidden' : ''}>${this.label}</span>
      <div role="radiogroup" aria-labelledby="label">
        ${Object.entries(this.options).map(
          ([value, name]) => html`
            <label>
              <input
                type="radio"
                name="choice"
                .value=${value}
                .checked=${live(value === this.value)}
                ?disabled=${this.disabled}
                @change=${() => emitValue(this, value)}
              />
              ${name}
            </label>
          `,
        )}
      </div>
    `;
  }
}
