import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { currentLink } from '../../app/address.ts';
import { AppElement } from '../app-element.ts';
import '../controls/copy-button.ts';
import type { ExportDialog } from '../export/export-dialog.ts';
import './level-meter.ts';

/** The name, Play, the meter, and the ways to take the sound away. */
@customElement('sw-header')
export class PageHeader extends AppElement {
  static override styles = css`
    header {
      display: flex;
      align-items: center;
      gap: var(--gap);
      height: var(--header-height);
    }
    .brand {
      display: flex;
      align-items: center;
      gap: 8px;
      width: var(--picker-width);
      padding-left: 4px;
    }
    h1 {
      font-size: 18px;
      font-weight: 650;
      letter-spacing: -0.02em;
    }
    .brand svg {
      width: 26px;
      fill: none;
      stroke: var(--accent);
      stroke-linecap: round;
      stroke-width: 2.5;
    }
    .primary {
      display: flex;
      flex: none;
      align-items: center;
      justify-content: center;
      gap: 8px;
      width: 104px;
      height: 38px;
      font-size: 15px;
    }
    .primary svg {
      width: 12px;
      fill: currentColor;
    }
    .meter {
      flex: 1;
      min-width: 0;
    }
    sw-level-meter {
      max-width: 280px;
      margin-left: 6px;
    }
    @media (max-width: 760px) {
      header {
        gap: 6px;
      }
      .brand {
        width: auto;
        padding: 0;
      }
      h1 {
        font-size: 15px;
      }
      .primary {
        width: 78px;
        gap: 6px;
        padding: 0;
      }
    }
    @media (max-width: 480px) {
      .brand svg,
      sw-level-meter {
        display: none;
      }
      .brand {
        flex: 1;
      }
      .meter {
        display: none;
      }
    }
  `;

  private exportDialog?: ExportDialog;

  override render(): TemplateResult {
    const isPlaying = this.player.isPlaying.value || this.app.isSongPlaying.value;
    return html`
      <header>
        <div class="brand">
          <svg viewBox="0 0 26 20" aria-hidden="true"><path d="M2 10C6-1 9-1 13 10s7 11 11 0" /></svg>
          <h1>Sinewright</h1>
        </div>
        <button
          class="primary"
          title="Space"
          aria-keyshortcuts="Space"
          ?disabled=${this.app.isBlind.value && !isPlaying}
          @click=${() => this.app.togglePlay()}
        >
          <svg viewBox="0 0 12 12" aria-hidden="true">
            <path d=${isPlaying ? 'M1 1h10v10H1z' : 'M1 0l11 6-11 6z'} />
          </svg>
          ${isPlaying ? 'Stop' : 'Play'}
        </button>
        <div class="meter">${this.app.isBlind.value ? nothing : html`<sw-level-meter></sw-level-meter>`}</div>
        <button aria-haspopup="dialog" ?disabled=${this.app.isBlind.value} @click=${this.openExport}>
          Export
        </button>
        <sw-copy label="Copy link" .getText=${() => currentLink(this.app)}></sw-copy>
      </header>
    `;
  }

  private async openExport(): Promise<void> {
    const part = await this.app.loadPart('Export', () => import('../export/export-dialog.ts'));
    if (!part) return;
    this.exportDialog ??= this.renderRoot.appendChild(new part.ExportDialog());
    await this.exportDialog.open();
  }
}
