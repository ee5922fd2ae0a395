import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { VIEW_IDS, type ViewId } from '../../formats/view-ids.ts';
import { AppElement } from '../app-element.ts';
import { Screen } from './screen.ts';
import { VIEWS } from './views.ts';

const LAB_IDS = VIEW_IDS.filter((id) => VIEWS[id].group === 'lab');

/** The views in two groups, the instruments and the lab. On a phone the lab is one menu. */
@customElement('sw-view-tabs')
export class ViewTabs extends AppElement {
  static override styles = css`
    nav,
    [role='tablist'] {
      display: flex;
      height: 100%;
    }
    button,
    select,
    :is(button, select):enabled:hover {
      min-height: 36px;
      padding: 0 var(--tab-padding, 10px);
      border: solid transparent;
      border-width: 0 0 2px;
      border-radius: 0;
      background: none;
      color: var(--muted);
      font-weight: 500;
      outline-offset: -4px;
    }
    :is(button, select):enabled:hover {
      color: var(--ink);
    }
    :is([aria-selected='true'], select.active):enabled,
    :is([aria-selected='true'], select.active):enabled:hover {
      border-color: var(--accent);
      color: var(--ink);
    }
    option {
      background: var(--panel);
      color: var(--ink);
    }
    .first-of-lab {
      position: relative;
      margin-left: 17px;
    }
    .first-of-lab::before {
      position: absolute;
      inset: calc(50% - 8px) auto auto -9px;
      height: 16px;
      border-left: 1px solid var(--edge);
      content: '';
    }
    /* Leaves the level meter its room. */
    @media (min-width: 1141px) and (max-width: 1480px) {
      nav {
        --tab-padding: 7px;
      }
    }
    @media (max-width: 760px) {
      [role='tablist'] {
        flex: 1;
      }
      nav select {
        flex: none;
        min-width: 72px;
        margin: 0 8px;
        padding: 0 4px;
        field-sizing: content;
      }
      button,
      select {
        flex: 1;
        font-size: 14px;
        text-align: center;
      }
    }
  `;

  private get tabIds(): readonly ViewId[] {
    return VIEW_IDS.filter((id) => !this.app.service(Screen).isPhone.value || !LAB_IDS.includes(id));
  }

  override render(): TemplateResult {
    const { tabIds } = this;
    const active = this.app.activeView.value;
    const tabStop = tabIds.includes(active) ? active : tabIds[0];
    return html`
      <nav>
        <div role="tablist" aria-label="View" @keydown=${this.onKey}>
          ${tabIds.map(
            (id) => html`
              <button
                role="tab"
                id=${id}
                class=${id === LAB_IDS[0] ? 'first-of-lab' : ''}
                aria-selected=${id === active}
                tabindex=${id === tabStop ? 0 : -1}
                ?disabled=${this.app.isBlind.value && id !== active}
                @click=${() => this.open(id)}
              >
                ${VIEWS[id].name}
              </button>
            `,
          )}
        </div>
        ${tabIds.length < VIEW_IDS.length ? this.renderLabMenu(active) : nothing}
      </nav>
    `;
  }

  private renderLabMenu(active: ViewId): TemplateResult {
    const isActive = LAB_IDS.includes(active);
    return html`
      <select
        aria-label="Lab"
        class=${isActive ? 'active' : ''}
        ?disabled=${this.app.isBlind.value}
        @change=${({ target }: Event) => this.open((target as HTMLSelectElement).value as ViewId)}
      >
        <option disabled .selected=${live(!isActive)}>Lab</option>
        ${LAB_IDS.map((id) => html`<option value=${id} .selected=${live(id === active)}>${VIEWS[id].name}</option>`)}
      </select>
    `;
  }

  private open(id: ViewId): void {
    this.app.activeView.set(id);
    scrollTo(0, 0);
  }

  private onKey(event: KeyboardEvent): void {
    const { tabIds } = this;
    const index = tabIds.indexOf((event.target as Element).id as ViewId);
    const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || this.app.isBlind.value) return;
    event.preventDefault();
    const id = tabIds[(next + tabIds.length) % tabIds.length];
    this.open(id);
    this.renderRoot.querySelector<HTMLElement>(`#${id}`)?.focus();
  }
}
