import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { placePopover } from '../controls/popover.ts';
import { StyledElement } from '../styled-element.ts';
import { type TermId, TERMS } from './terms.ts';

/** A term that explains itself when it is pressed. With `mark`, it is a question mark to put beside a label. */
@customElement('sw-term')
export class Term extends StyledElement {
  static override styles = css`
    :host {
      display: inline-block;
    }
    button {
      position: relative;
      min-height: 0;
      padding: 0;
      border: 0;
      background: none;
      color: inherit;
      letter-spacing: inherit;
      text-transform: inherit;
      text-decoration-line: underline;
      text-decoration-style: dotted;
      text-decoration-color: var(--edge);
      text-underline-offset: 3px;
      cursor: help;
    }
    /* A finger needs more than the word's own box. */
    button::after {
      position: absolute;
      inset: -6px;
      content: '';
    }
    button:hover {
      color: var(--accent);
    }
    :host([mark]) button {
      width: 24px;
      height: 24px;
      border-radius: 50%;
      background: radial-gradient(circle, var(--line) 8px, #0000 8.5px);
      color: var(--ink);
      font-size: 11px;
      text-decoration: none;
    }
    [popover] {
      width: 270px;
      font: 400 13px/1.4 var(--font);
      letter-spacing: 0;
      text-align: left;
      text-transform: none;
      white-space: normal;
    }
  `;

  @property() term: TermId = 'sinad';
  @property({ type: Boolean, reflect: true }) mark = false;
  @state() private isOpen = false;

  override render(): TemplateResult {
    const [name, meaning] = TERMS[this.term];
    const label = this.mark
      ? html`<span aria-hidden="true">?</span><span class="visually-hidden">Explain ${name}</span>`
      : name;
    // The sentence is put in only when it is asked for, so that a screen reader then reads it out.
    return html`<button popovertarget="meaning" title=${meaning}>${label}</button
      ><span id="meaning" popover role="status" @beforetoggle=${this.onBeforeToggle} @toggle=${placePopover}
        >${this.isOpen ? meaning : ''}</span
      >`;
  }

  private onBeforeToggle({ newState }: ToggleEvent): void {
    this.isOpen = newState === 'open';
  }
}
