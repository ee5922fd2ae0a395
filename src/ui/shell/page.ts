import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { AppElement } from '../app-element.ts';
import '../guide/experiment-strip.ts';
import '../guide/guide-line.ts';
import '../method/arithmetic-controls.ts';
import '../method/method-card.ts';
import '../method/method-list.ts';
import '../method/method-stepper.ts';
import '../plots/scope-plot.ts';
import '../plots/state-circle.ts';
import '../readouts/readouts.ts';
import '../spectrum/spectrum-plot.ts';
import '../tone/pitch-and-level.ts';
import './notice-list.ts';
import './page-header.ts';
import { pageLayout } from './page-layout.ts';
import { Screen } from './screen.ts';
import './view-panels.ts';
import { VIEWS } from './views.ts';

/** The page. In a blind test, all that could tell of the sound is taken off it. */
@customElement('sw-app')
export class Page extends AppElement {
  static override styles = pageLayout;

  override render(): TemplateResult {
    const view = this.app.activeView.value;
    const { group } = VIEWS[view];
    const isBlind = this.app.isBlind.value;
    const isInstrument = group === 'instrument' && !isBlind;
    return html`
      <sw-header></sw-header>
      <main class=${isBlind ? 'blind' : `${group} ${view === 'tone' ? 'tone' : ''}`}>
        ${isBlind ? nothing : this.renderDock(group === 'lab', view === 'tone')}
        ${isInstrument ? html`<div class="guide"><sw-guide></sw-guide>${view === 'tone' ? html`<sw-experiments></sw-experiments>` : nothing}</div>` : nothing}
        <sw-view-panels class="panel"></sw-view-panels>
        ${
          isInstrument
            ? html` <sw-method-card class="panel"></sw-method-card>
                <div class="side">
                  <sw-state-circle class="panel"></sw-state-circle><sw-scope class="panel"></sw-scope>
                </div>`
            : nothing
        }
      </main>
      <sw-notices></sw-notices>
    `;
  }

  /** What every view keeps at hand: the spectrum, and the controls of the sound. */
  private renderDock(isLab: boolean, isTone: boolean): TemplateResult {
    const screen = this.app.service(Screen);
    const isPhone = screen.isPhone.value;
    const isCompact = isPhone || isLab;
    // The spectrum and the readouts share a panel, and so does the whole of the lab's dock, except on a phone.
    const ownOnPhone = isPhone ? 'panel' : '';
    const ownUnlessDocked = isPhone || !isLab ? 'panel' : '';
    return html`
      <div class="dock">
        <div class="display ${isCompact ? '' : 'panel'}">
          <sw-spectrum class=${ownOnPhone} ?small=${isLab || (isPhone && !isTone)}></sw-spectrum>
          <sw-readouts class=${ownOnPhone} ?inline=${isLab && !isPhone}></sw-readouts>
        </div>
        <div class="method ${ownUnlessDocked}">
          ${isCompact ? html`<sw-method-stepper></sw-method-stepper>` : html`<sw-method-list></sw-method-list>`}
          <sw-arithmetic ?compact=${isCompact}></sw-arithmetic>
        </div>
        <sw-pitch-and-level
          class=${ownUnlessDocked}
          ?large=${isTone && screen.hasRoomForSteps.value}
        ></sw-pitch-and-level>
      </div>
    `;
  }
}
