import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { AppElement } from '../app-element.ts';
import '../experiments/experiment-strip.ts';
import '../method/method-card.ts';
import '../method/method-picker.ts';
import '../plots/scope-plot.ts';
import '../plots/spectrum-controls.ts';
import '../plots/spectrum-plot.ts';
import '../plots/state-circle.ts';
import '../readouts/readouts.ts';
import './notice-list.ts';
import './page-header.ts';
import './view-tabs.ts';

const layout = css`
  :host {
    max-width: 1800px;
    margin: 0 auto;
    padding: 0 var(--gap) var(--gap);
    --picker-width: 248px;
    --side-width: 316px;
  }
  sw-header {
    position: sticky;
    z-index: 3;
    top: 0;
    margin: 0 calc(-1 * var(--gap));
    padding: 0 var(--gap);
    background: var(--page);
  }
  main {
    display: grid;
    grid-template:
      'picker spectrum side' clamp(300px, 100vh - 556px, 620px)
      'picker controls side' auto
      'picker readouts readouts' auto
      'picker try try' auto
      'picker views card' 1fr
      / var(--picker-width) minmax(0, 1fr) var(--side-width);
    column-gap: var(--gap);
    min-height: calc(100vh - var(--header-height) - var(--gap));
  }
  sw-experiments {
    grid-area: try;
    margin-bottom: var(--gap);
  }
  sw-method-picker {
    grid-area: picker;
  }
  sw-spectrum.panel {
    grid-area: spectrum;
    border-bottom: 0;
    border-radius: var(--radius) var(--radius) 0 0;
  }
  sw-spectrum-controls.panel {
    grid-area: controls;
    border-top: 0;
    border-radius: 0 0 var(--radius) var(--radius);
  }
  .side {
    display: grid;
    grid-area: side;
    grid-template-rows: minmax(0, 4fr) minmax(0, 3fr);
    gap: var(--gap);
  }
  sw-readouts {
    grid-area: readouts;
    margin: var(--gap) 0;
  }
  sw-view-tabs {
    grid-area: views;
  }
  sw-method-card {
    grid-area: card;
  }
  main.blind {
    display: block;
    max-width: 760px;
    margin: 0 auto;
  }

  @media (max-width: 1140px) {
    main {
      grid-template:
        'picker spectrum' 300px
        'picker controls' auto
        'picker readouts' auto
        'picker try' auto
        'picker views' auto
        'picker card' auto
        'picker side' 1fr
        / var(--picker-width) minmax(0, 1fr);
    }
    sw-method-card {
      margin: var(--gap) 0;
    }
    .side {
      grid-template: 200px / 1fr 1fr;
    }
  }

  @media (max-width: 760px) {
    main {
      display: block;
    }
    sw-spectrum {
      height: 196px;
    }
    sw-view-tabs {
      margin-top: var(--gap);
    }
    .side {
      grid-template: 220px 160px / minmax(0, 1fr);
    }
  }

  /* Keeps the spectrum in view while a method is picked, where there is the height for it. */
  @media (max-width: 760px) and (min-height: 560px) {
    sw-spectrum {
      position: sticky;
      z-index: 2;
      top: var(--header-height);
      box-shadow: 0 1px var(--line);
    }
    sw-spectrum-controls {
      padding-top: 10px;
    }
  }
`;

/** The page. In a blind test, all that could tell of the sound is taken off it. */
@customElement('sw-app')
export class Page extends AppElement {
  static override styles = layout;

  override render(): TemplateResult {
    const unlessBlind = (part: TemplateResult): TemplateResult | undefined =>
      this.app.isBlind.value ? undefined : part;
    return html`
      <sw-header></sw-header>
      <main class=${this.app.isBlind.value ? 'blind' : ''}>
        ${unlessBlind(html`
          <sw-spectrum class="panel"></sw-spectrum>
          <sw-spectrum-controls class="panel"></sw-spectrum-controls>
          <sw-readouts class="panel"></sw-readouts>
          <sw-experiments></sw-experiments>
          <sw-method-picker class="panel"></sw-method-picker>
        `)}
        <sw-view-tabs class="panel"></sw-view-tabs>
        ${unlessBlind(html`
          <sw-method-card class="panel"></sw-method-card>
          <div class="side">
            <sw-state-circle class="panel"></sw-state-circle>
            <sw-scope class="panel"></sw-scope>
          </div>
        `)}
      </main>
      <sw-notices></sw-notices>
    `;
  }
}
