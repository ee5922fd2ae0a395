import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { ViewId } from '../../app/app.ts';
import { AppElement } from '../app-element.ts';
import { VIEWS } from './views.ts';

const IDS = Object.keys(VIEWS) as ViewId[];

/** The views, one at a time. */
@customElement('sw-view-tabs')
export class ViewTabs extends AppElement {
  static override styles = css`
    [role='tablist'] {
      display: flex;
      padding: 0 6px;
      border-bottom: 1px solid var(--line);
    }
    [role='tab'] {
      height: 38px;
      margin-bottom: -1px;
      padding: 0 12px;
      border-width: 0 0 2px;
      border-color: transparent;
      border-radius: 0;
      background: none;
      color: var(--muted);
      font-weight: 500;
      outline-offset: -4px;
    }
    [role='tab'][aria-selected='true']:enabled,
    [role='tab'][aria-selected='true']:enabled:hover {
      border-color: var(--accent);
      color: var(--ink);
    }
    [role='tabpanel'] {
      min-height: 200px;
      padding: 12px var(--pad);
    }
    @media (max-width: 480px) {
      [role='tab'] {
        flex: auto;
        padding: 0;
        font-size: 13px;
      }
    }
  `;

  private readonly opened = new Set<ViewId>();

  override willUpdate(): void {
    const { name, load } = VIEWS[this.app.activeView.value];
    if (load && !this.opened.has(this.app.activeView.value)) void this.app.loadPart(`The ${name} view`, load);
    this.opened.add(this.app.activeView.value);
  }

  override render(): TemplateResult {
    const active = this.app.activeView.value;
    return html`
      <div role="tablist" aria-label="View" @keydown=${this.onKey}>
        ${IDS.map(
          (id) => html`
            <button
              role="tab"
              id=${id}
              aria-controls="${id}-panel"
              aria-selected=${id === active}
              tabindex=${id === active ? 0 : -1}
              ?disabled=${this.app.isBlind.value && id !== active}
              @click=${() => this.app.activeView.set(id)}
            >
              ${VIEWS[id].name}
            </button>
          `,
        )}
      </div>
      ${IDS.map(
        (id) => html`
          <div role="tabpanel" id="${id}-panel" aria-labelledby=${id} ?hidden=${id !== active}>
            ${this.opened.has(id) ? VIEWS[id].render() : nothing}
          </div>
        `,
      )}
    `;
  }

  private onKey(event: KeyboardEvent): void {
    const index = IDS.indexOf(this.app.activeView.value);
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || this.app.isBlind.value) return;
    event.preventDefault();
    const id = IDS[(next + IDS.length) % IDS.length];
    this.app.activeView.set(id);
    this.renderRoot.querySelector<HTMLElement>(`#${id}`)?.focus();
  }
}
