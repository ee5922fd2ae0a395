import { css, html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { priceKey } from '../../analysis/lab/chip-costs.ts';
import { settingsOf } from '../../analysis/lab/settings.ts';
import type { Conditions } from '../../analysis/lab/trial.ts';
import { labWorker } from '../../host/workers/workers.ts';
import { type KnobField, KNOBS } from '../../oscillators/knobs.ts';
import { METHODS } from '../../oscillators/list.ts';
import { StyledElement } from '../styled-element.ts';
import { SINAD_AXIS } from './band-axes.ts';
import './line-chart.ts';
import type { Line } from './line-plot.ts';
import { tiedAtLimit } from './ranking.ts';
import { strokeSample } from './stroke-sample.ts';

const WITH_KNOBS = METHODS.filter(({ knob }) => knob);

/** SINAD against each knob, at the page's pitch and arithmetic. */
@customElement('sw-knob-charts')
export class KnobCharts extends StyledElement {
  static override styles = css`
    :host {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(280px, 100%), 1fr));
      gap: 12px 16px;
    }
    p {
      display: flex;
      align-items: center;
      gap: 6px;
      margin-bottom: 4px;
      font-size: 12.5px;
    }
    p svg:not(:first-child) {
      margin-left: 8px;
    }
  `;

  @property({ attribute: false }) conditions!: Conditions;
  /** Whether it may take a core. It keeps what it has measured. */
  @property({ type: Boolean }) isFree = false;
  /** By `priceKey`. Null for no tone. */
  private sinadsDb = new Map<string, number | null>();
  private measuredUnder = '';
  private isMeasuring = false;
  private readonly worker = labWorker();

  override willUpdate(): void {
    const { arithmetic, rounding, frequency, sampleRate } = this.conditions;
    const under = [arithmetic, rounding, frequency, sampleRate].join();
    if (under !== this.measuredUnder || !this.isFree) this.worker.cancel();
    if (under !== this.measuredUnder) [this.measuredUnder, this.sinadsDb] = [under, new Map()];
    if (this.isFree && !this.isMeasuring) void this.measure();
  }

  override render(): TemplateResult[] {
    return (Object.keys(KNOBS) as KnobField[]).map((field) => {
      const { label, offered } = KNOBS[field];
      const lines = WITH_KNOBS.filter(({ knob }) => knob?.field === field).map(
        ({ id, name }, index): Line => {
          const values = settingsOf(id).map((setting) =>
            this.sinadsDb.get(priceKey({ ...this.conditions, ...setting })),
          );
          return { name, stroke: 1 + index, values: values.filter((db) => db !== undefined) };
        },
      );
      const x = {
        name: label,
        unit: '',
        isLog: field === 'tableSize',
        range: [offered[0], offered[offered.length - 1]] as const,
        ticks: offered.filter((_, index) => field === 'degree' || index % 2 === 0),
        tickText: String,
        valueText: String,
      };
      return html`<div>
        <p>${lines.map(({ name, stroke }) => html`${strokeSample(stroke)} ${name}`)}</p>
        <sw-line-chart
          .chart=${{ x, y: SINAD_AXIS, xValues: offered, lines }}
          .busy=${lines.some(({ values }) => values.length < offered.length)}
        ></sw-line-chart>
      </div>`;
    });
  }

  private async measure(): Promise<void> {
    const { conditions, sinadsDb } = this;
    const trials = WITH_KNOBS.flatMap(({ id }) => settingsOf(id)).map((setting) => ({
      ...conditions,
      ...setting,
    }));
    const missing = trials.filter((trial) => !sinadsDb.has(priceKey(trial)));
    if (missing.length === 0) return;
    this.isMeasuring = true;
    const end = await this.worker.attempt(async (lab) => {
      for (const trial of missing) {
        const { figures } = await lab.surveyTone(trial);
        sinadsDb.set(priceKey(trial), figures ? tiedAtLimit(figures.sinadDb) : null);
      }
    });
    this.isMeasuring = false;
    if (end !== 'failed') this.requestUpdate();
  }
}
