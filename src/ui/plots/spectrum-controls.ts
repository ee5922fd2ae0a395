import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { AppElement } from '../app-element.ts';
import { segmented, select } from '../controls/inputs.ts';
import { type SpectrumSettings, SpectrumSetup } from './spectrum-settings.ts';

const FFT_SIZES = [1024, 2048, 4096, 8192, 16_384, 32_768];
const WINDOWS = { 'low-leakage': 'Low leakage', blackman: 'Blackman' } as const;

/** How the spectrum is taken and drawn. */
@customElement('sw-spectrum-controls')
export class SpectrumControls extends AppElement {
  static override styles = css`
    .row {
      padding: 0 var(--pad) 10px;
      font-size: 12px;
      --control-height: 26px;
    }
    p {
      flex: 1 1 150px;
      font-size: 11px;
      line-height: 1.2;
      text-align: right;
    }
    @media (max-width: 760px) {
      .row {
        --control-height: 32px;
      }
      p {
        flex-basis: 100%;
        text-align: left;
      }
    }
  `;

  private get settings(): SpectrumSetup {
    return this.app.service(SpectrumSetup);
  }

  override render(): TemplateResult {
    const { axis, fftSize, window, holdsPeaks, isFrozen } = this.settings.value;
    return html`
      <div class="row" role="group" aria-label="Spectrum settings">
        ${segmented('Axis', { log: 'Log', linear: 'Linear' }, axis, (chosen) => this.change({ axis: chosen }), { bare: true })}
        <button aria-pressed=${holdsPeaks} @click=${() => this.change({ holdsPeaks: !holdsPeaks })}>
          Peak hold
        </button>
        <button aria-pressed=${isFrozen} @click=${() => this.change({ isFrozen: !isFrozen })}>Freeze</button>
        ${select({ label: 'FFT', values: FFT_SIZES, value: fftSize, onChange: (size) => this.change({ fftSize: size }) })}
        ${select({
          label: 'Window',
          values: ['low-leakage', 'blackman'] as const,
          value: window,
          nameOf: (name) => WINDOWS[name],
          onChange: (name) => this.change({ window: name }),
        })}
        <p class="muted">Shown before your resampler and speakers</p>
      </div>
    `;
  }

  private change(settings: Partial<SpectrumSettings>): void {
    this.settings.set({ ...this.settings.value, ...settings });
  }
}
