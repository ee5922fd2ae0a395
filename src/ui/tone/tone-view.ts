import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Patch } from '../../engine/patch/patch.ts';
import { baseStyles } from '../base-styles.ts';
import { fieldSpec, frequencySpec } from '../controls/number-spec.ts';
import { patchChoice, patchNumber, patchSwitch } from '../controls/patch-controls.ts';
import { hertz, signed } from '../format.ts';
import { patch, player } from '../state/store.ts';
import { watch } from '../state/watch.ts';
import './frequency-control.ts';
import './wave-control.ts';

const CHANNELS = {
  both: 'Both',
  left: 'Left',
  right: 'Right',
  opposite: 'Opposite',
  quadrature: 'Sine + cosine',
};
const SWEEPS = { off: 'Off', linear: 'Linear', log: 'Log' };

/** The steady tone's controls: the main ones in view, and the rest folded under a line that says how they are set. */
@customElement('sw-tone-view')
export class ToneView extends LitElement {
  static override styles = [
    baseStyles,
    css`
      details {
        margin: 12px 0 -8px;
      }
      .columns + .columns {
        margin-top: 10px;
        padding-top: 10px;
        border-top: 1px solid var(--grid);
      }
      .wide {
        grid-column: 1 / -1;
      }
    `,
  ];

  constructor() {
    super();
    watch(this, patch, player.sampleRate);
  }

  override render(): TemplateResult {
    const current = patch.value;
    return html`
      <div class="stack">
        <sw-frequency></sw-frequency>
        ${patchNumber('amplitude')}
        <sw-wave></sw-wave>
      </div>
      <details>
        <summary>Stereo, modulation and sweep <span class="muted">${summarize(current)}</span></summary>
        <div class="columns">
          <div class="wide">${patchChoice('channels', CHANNELS)}</div>
          ${patchNumber('rightOffset')} ${patchNumber('phase')}
        </div>
        <div class="columns">
          ${patchNumber('vibrato')} ${patchNumber('tremolo')} ${patchNumber('lfoRate')}
        </div>
        <div class="columns">
          ${patchChoice('sweep', SWEEPS)} ${patchSwitch('sweepLoop')}
          ${patchNumber('sweepTo', frequencySpec('sweepTo', player.sampleRate.value, current.tuning))}
          ${patchNumber('sweepSeconds')}
        </div>
      </details>
    `;
  }
}

/** Whatever in the fold is changing the sound, so that nothing is hidden by it. */
function summarize({ channels, rightOffset, phase, vibrato, tremolo, sweep, sweepTo }: Patch): string {
  const parts = [
    channels !== 'both' && CHANNELS[channels].toLowerCase(),
    rightOffset !== 0 && `right ${signed(rightOffset, 2)} Hz`,
    phase !== 0 && `from ${fieldSpec('phase').format(phase)}°`,
    vibrato > 0 && 'vibrato',
    tremolo > 0 && 'tremolo',
    sweep !== 'off' && `sweep to ${hertz(sweepTo)}`,
  ];
  return parts.filter(Boolean).join(', ');
}
