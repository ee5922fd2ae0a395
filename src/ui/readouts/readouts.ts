import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { fixed, signed } from '../../app/format.ts';
import { type Measured, Readings } from '../../app/readings.ts';
import { toCents, toDb } from '../../base/units.ts';
import { AppElement } from '../app-element.ts';
import './engine-load.ts';

/** Rounding to float32 adds noise about 150 dB down, so a ratio beyond this measures the output, not the method. */
const FLOAT32_LIMIT_DB = 146;

interface Readout {
  readonly name: string;
  readonly meaning: string;
  readonly unit: string;
  show(measured: Measured): string;
  isLimited?(measured: Measured): boolean;
}

function ratio(name: string, meaning: string, field: 'thdDb' | 'sinadDb' | 'sfdrDb'): Readout {
  const isLimited = (measured: Measured): boolean => Math.abs(measured[field]) > FLOAT32_LIMIT_DB;
  const show = (measured: Measured): string =>
    isLimited(measured)
      ? `${measured[field] < 0 ? '≤' : '≥'} ${fixed(measured[field], 0)}`
      : fixed(measured[field], 1);
  return { name, meaning, unit: 'dB', show, isLimited };
}

const READOUTS: readonly Readout[] = [
  {
    name: 'Pitch',
    meaning: 'The frequency that is really sounding',
    unit: 'Hz',
    show: ({ frequency }) => fixed(frequency, 3),
  },
  {
    name: 'Pitch error',
    meaning: 'From the frequency asked for. 100 cents is a semitone',
    unit: 'cents',
    show({ frequency, askedHz }) {
      const cents = toCents(frequency / askedHz);
      return signed(cents, Math.abs(cents) < 10 ? 3 : 1);
    },
  },
  {
    name: 'Level',
    meaning: 'The level that is really sounding',
    unit: 'dBFS',
    show: ({ amplitude }) => fixed(toDb(amplitude), 2),
  },
  ratio('THD', 'Harmonics 2 to 10 over the tone. Lower is purer', 'thdDb'),
  ratio('SINAD', 'The tone over all noise and distortion. Higher is purer', 'sinadDb'),
  ratio('SFDR', 'The tone over the strongest other line. Higher is purer', 'sfdrDb'),
];

/** Live measurements of the sound that is playing. */
@customElement('sw-readouts')
export class Readouts extends AppElement {
  static override styles = css`
    section {
      padding: 10px var(--pad) 8px;
    }
    dl {
      display: grid;
      grid-template-columns: repeat(6, 1fr);
      gap: 6px 12px;
    }
    dd {
      color: var(--muted);
      font-size: 12px;
      white-space: nowrap;
    }
    b {
      color: var(--ink);
      font-size: 19px;
      font-weight: 500;
      line-height: 1.3;
    }
    .empty b {
      color: var(--muted);
    }
    .row {
      justify-content: space-between;
      margin-top: 2px;
      row-gap: 0;
    }
    @media (max-width: 760px) {
      dl {
        grid-template-columns: repeat(3, 1fr);
      }
      b {
        font-size: 16px;
      }
      .row {
        display: block;
        min-height: 4.4em;
        margin-top: 6px;
      }
    }
  `;

  override render(): TemplateResult {
    const { measured, reason } = this.app.service(Readings).latest.value;
    const isLimited = measured && READOUTS.some((readout) => readout.isLimited?.(measured));
    const remark = isLimited
      ? '≥ and ≤ are limited by the float32 output: the method may be purer.'
      : 'Measured from the sound that is playing.';
    return html`
      <section aria-label="Measurements">
        <dl class=${measured ? '' : 'empty'}>
          ${READOUTS.map(
            ({ name, meaning, unit, show }) => html`
              <div title=${meaning}>
                <dt class="eyebrow">${name}</dt>
                <dd><b>${measured ? show(measured) : '–'}</b> ${unit}</dd>
              </div>
            `,
          )}
        </dl>
        <div class="row muted small">
          <p>${reason ?? remark}</p>
          <sw-engine-load></sw-engine-load>
        </div>
      </section>
    `;
  }
}
