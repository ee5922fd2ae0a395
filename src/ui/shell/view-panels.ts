import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { VIEW_IDS, type ViewId } from '../../formats/view-ids.ts';
import { AppElement } from '../app-element.ts';
import { VIEWS } from './views.ts';

/** The active view. Others stay on the page, hidden, once opened, so that a song or a long run carries on. */
@customElement('sw-view-panels')
export class ViewPanels extends AppElement {
  static override styles = css`
    div {
      padding: 10px var(--pad) 12px;
    }
  `;

  private readonly opened = new Set<ViewId>();

  override render(): TemplateResult[] {
    const active = this.app.activeView.value;
    const { name, load } = VIEWS[active];
    if (load && !this.opened.has(active)) void this.app.loadPart(`The ${name} view`, load);
    this.opened.add(active);
    return VIEW_IDS.map(
      (id) =>
        html`<div role="tabpanel" aria-label=${VIEWS[id].name} ?hidden=${id !== active}>
          ${this.opened.has(id) ? VIEWS[id].render() : nothing}
        </div>`,
    );
  }
}
