import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { currentLink } from '../../app/address.ts';
import { isKeyTaken } from '../../app/shortcuts.ts';
import { AppElement } from '../app-element.ts';
import '../controls/copy-button.ts';
import type { ExportDialog } from '../export/export-dialog.ts';
import type { HelpDialog } from '../guide/help-dialog.ts';
import './level-meter.ts';
import './view-tabs.ts';

/** The name, Play, the meter, the views, and the ways to take the sound away. */
@customElement('sw-header')
export class PageHeader extends AppElement {
  static override styles = css`
    header {
      display: flex;
      flex-wrap: wrap;
      align-content: center;
      align-items: center;
      gap: 0 8px;
      height: var(--header-height);
    }
    sw-view-tabs {
      height: 40px;
      margin-left: auto;
      margin-right: 12px;
    }
    .help {
      width: var(--control-height);
      padding: 0;
      border-radius: 50%;
    }
    .brand {
      display: flex;
      align-items: center;
      gap: 8px;
      width: calc(var(--picker-width) + 2px);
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
      overflow: hidden;
    }
    sw-level-meter {
      max-width: 240px;
      margin-left: 6px;
    }
    @media (max-width: 1340px) {
      .brand {
        width: auto;
        margin-right: 8px;
      }
    }
    @media (max-width: 1140px) {
      sw-view-tabs {
        flex-basis: 100%;
        order: 1;
        height: 36px;
        margin: 2px 0 0;
      }
    }
    @media (max-width: 760px) {
      header {
        gap: 0 5px;
        --control-height: 36px;
        font-size: 13px;
      }
      .brand {
        margin: 0;
        padding: 0;
      }
      h1 {
        font-size: 15px;
      }
      .primary {
        width: 74px;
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
        min-width: 0;
      }
      .meter {
        display: none;
      }
    }
    @media (max-width: 385px) {
      header {
        gap: 0 3px;
        font-size: 12px;
      }
      h1 {
        overflow: hidden;
        font-size: 13.5px;
        text-overflow: ellipsis;
      }
    }
  `;

  private exportDialog?: ExportDialog;
  private helpDialog?: HelpDialog;

  override firstUpdated(): void {
    addEventListener('keydown', (event) => event.key === '?' && !isKeyTaken(event) && void this.openHelp());
  }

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
        <sw-view-tabs></sw-view-tabs>
        <button aria-haspopup="dialog" ?disabled=${this.app.isBlind.value} @click=${this.openExport}>
          Export
        </button>
        <sw-copy label="Copy link" .getText=${() => currentLink(this.app)}></sw-copy>
        <button
          class="help"
          aria-label="Shortcuts and terms"
          aria-haspopup="dialog"
          aria-keyshortcuts="?"
          @click=${this.openHelp}
        >
          ?
        </button>
      </header>
    `;
  }

  private async openHelp(): Promise<void> {
    const part = await this.app.loadPart('Help', () => import('../guide/help-dialog.ts'));
    if (part) await (this.helpDialog ??= this.renderRoot.appendChild(new part.HelpDialog())).open();
  }

  private async openExport(): Promise<void> {
    const part = await this.app.loadPart('Export', () => import('../export/export-dialog.ts'));
    if (!part) return;
    this.exportDialog ??= this.renderRoot.appendChild(new part.ExportDialog());
    await this.exportDialog.open();
  }
}
