import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Presets } from '../../app/keys/presets.ts';
import { findMethod } from '../../oscillators/list.ts';
import { AppElement } from '../app-element.ts';
import { segmented } from '../controls/inputs.ts';

const LONGEST_SHOWN_NAME = 20;

function shortened(name: string): string {
  const letters = [...name];
  // Its end stays, since that is where a number tells two of a name apart.
  if (letters.length <= LONGEST_SHOWN_NAME) return name;
  return `${letters.slice(0, LONGEST_SHOWN_NAME - 4).join('')}…${letters.slice(-3).join('')}`;
}

/** The presets, as radios: a select would take the letters that play notes for its own search. */
@customElement('sw-preset-picker')
export class PresetPicker extends AppElement {
  static override styles = css`
    sw-segmented {
      --grow: 1;
    }
    p {
      padding-top: 6px;
    }
  `;

  private get presets(): Presets {
    return this.app.service(Presets);
  }

  override render(): TemplateResult {
    const presets = this.presets.all;
    const inUse = this.presets.inUse;
    return html`
      ${segmented('Preset', Object.fromEntries(presets.map(({ name }, index) => [index, shortened(name)])), inUse ? presets.indexOf(inUse) : '', (chosen) => this.presets.choose(presets[Number(chosen)]), { bare: true })}
      ${inUse && !inUse.patch.algorithm ? this.renderWayBack() : nothing}
    `;
  }

  /** A preset leaves the algorithm alone, so the whistle's stays behind it. */
  private renderWayBack(): TemplateResult | typeof nothing {
    const algorithm = this.presets.displacedAlgorithm.value;
    if (!algorithm) return nothing;
    return html`
      <p class="row small">
        <span class="muted">The noise resonator is still making the sines.</span>
        <button @click=${() => this.app.changePatch({ algorithm })}>
          Back to ${findMethod(algorithm).name}
        </button>
      </p>
    `;
  }
}
