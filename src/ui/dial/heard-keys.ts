import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { type CallLog, isMissed, type LoggedKey } from '../../app/dial/call-log.ts';
import { StyledElement } from '../styled-element.ts';

/** Each key that was dialled, over what was heard of it. */
@customElement('sw-heard-keys')
export class HeardKeys extends StyledElement {
  static override styles = css`
    :host {
      display: flex;
      gap: 8px;
      line-height: 22px;
    }
    .names {
      padding-top: 2px;
    }
    span {
      display: block;
      height: 22px;
    }
    ol {
      display: flex;
      flex: 1;
      flex-wrap: wrap;
      gap: 4px 2px;
      min-height: 48px;
      margin: 0;
      padding: 2px;
      border-radius: var(--control-radius);
      background: var(--well);
      font: 15px/22px var(--mono);
      text-align: center;
      list-style: none;
    }
    li {
      position: relative;
      min-width: 19px;
      border-radius: 4px;
    }
    .waiting {
      color: var(--muted);
    }
    .sounding {
      background: var(--accent-wash);
    }
    .heard {
      color: var(--accent);
      font-weight: 600;
    }
    .missed {
      background: var(--warning-wash);
    }
    .missed .heard {
      color: var(--warning);
    }
  `;

  @property({ attribute: false }) log: CallLog = [];

  override render(): TemplateResult {
    return html`
      <div class="names muted" aria-hidden="true"><span>Dialled</span><span>Heard</span></div>
      <ol aria-label="Keys dialled and heard">
        ${this.log.map(renderKey)}
      </ol>
    `;
  }
}

function renderKey(key: LoggedKey): TemplateResult {
  const { digit, heard, stage } = key;
  return html`
    <li class=${isMissed(key) ? 'missed' : stage}>
      <span class="visually-hidden">Dialled ${digit}, heard ${heard || 'nothing'}</span>
      <span class="dialled" aria-hidden="true">${digit}</span>
      <span class="heard" aria-hidden="true">${heard || (stage === 'over' ? '×' : '')}</span>
    </li>
  `;
}
