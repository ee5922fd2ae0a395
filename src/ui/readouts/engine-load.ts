import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { SynthStatus } from '../../engine/patch/messages.ts';
import { baseStyles } from '../base-styles.ts';
import { count, trimmed } from '../format.ts';
import { player } from '../state/store.ts';
import { watch } from '../state/watch.ts';

/** How hard the audio thread is working, and whether it has kept up. */
@customElement('sw-engine-load')
export class EngineLoad extends LitElement {
  static override styles = baseStyles;

  constructor() {
    super();
    watch(this, player.status, player.sampleRate);
  }

  override render(): TemplateResult {
    const status = player.status.value;
    const dropouts = player.graph?.dropouts;
    const parts = [
      status && describePartials(status),
      status && `audio load ${Math.round(100 * status.load)}%`,
      status && dropouts !== undefined && `${dropouts} ${dropouts === 1 ? 'dropout' : 'dropouts'}`,
      `${trimmed(player.sampleRate.value / 1000, 2)} kHz`,
    ];
    return html`<p>${parts.filter(Boolean).join(' · ')}</p>`;
  }
}

function describePartials({ soundingPartials, wantedPartials }: SynthStatus): string {
  return wantedPartials > 1 ? `${count(soundingPartials)} of ${count(wantedPartials)} partials` : '';
}
