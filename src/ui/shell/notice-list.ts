import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { AppElement } from '../app-element.ts';

/** Messages about the page as a whole. They stay in view until they are dismissed or cease to hold. */
@customElement('sw-notices')
export class NoticeList extends AppElement {
  static override styles = css`
    :host {
      position: fixed;
      z-index: 5;
      inset: auto var(--gap) var(--gap) auto;
      width: min(460px, 100vw - 2 * var(--gap));
    }
    .panel {
      justify-content: end;
      padding: 10px var(--pad);
      border-color: var(--edge);
      box-shadow: 0 6px 24px #0003;
    }
    .problem {
      border-color: var(--warning);
      background: var(--warning-wash);
    }
    p {
      flex: 1 1 260px;
      overflow-wrap: anywhere;
    }
  `;

  override render(): TemplateResult {
    return html`
      <div class="stack" role="alert">
        ${[...this.app.notices.value].map(
          ([topic, { text, action, isNews }]) => html`
            <div class="panel row ${isNews ? '' : 'problem'}">
              <p>${text}</p>
              <div class="row">
                ${action ? html`<button @click=${action.run}>${action.label}</button>` : nothing}
                <button @click=${() => this.app.setNotice(topic, undefined)}>Dismiss</button>
              </div>
            </div>
          `,
        )}
      </div>
    `;
  }
}
