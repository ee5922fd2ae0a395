import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { StyledElement } from '../styled-element.ts';

const CONFIRM_MS = 1800;

/** Copies text to the clipboard, and says whether it could. */
@customElement('sw-copy')
export class CopyButton extends StyledElement {
  static override styles = css`
    button {
      min-width: 5.8em;
    }
  `;

  @property() label = 'Copy';
  @property({ attribute: false }) getText: () => string = () => '';
  @state() private outcome = '';

  override render(): TemplateResult {
    return html`<button aria-live="polite" @click=${this.copy}>${this.outcome || this.label}</button>`;
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.getText());
      this.outcome = 'Copied';
    } catch {
      this.outcome = 'Clipboard blocked';
    }
    setTimeout(() => (this.outcome = ''), CONFIRM_MS);
  }
}
