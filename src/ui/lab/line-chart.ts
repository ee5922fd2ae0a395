import { css, html, nothing, type TemplateResult, unsafeCSS } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import uPlot from 'uplot';
import uPlotStyles from 'uplot/dist/uPlot.min.css?inline';
import { AppElement } from '../app-element.ts';
import { Appearance } from '../plots/theme.ts';
import { chartStyles, watchWidth } from './chart-parts.ts';
import { type Chart, type Line, PLOT_HEIGHT, plotData, plotOptions } from './line-plot.ts';
import { strokeSample } from './stroke-sample.ts';
import { tableStyles } from './table-styles.ts';

const MOST_TABLE_ROWS = 31;

/** Lines on two axes, with a cursor that reads them, and the same values as a table. */
@customElement('sw-line-chart')
export class LineChart extends AppElement {
  static override styles = [
    unsafeCSS(uPlotStyles),
    chartStyles,
    tableStyles,
    css`
      figure {
        position: relative;
      }
      .plot {
        height: ${PLOT_HEIGHT}px;
        overflow: hidden;
      }
      .u-hz .u-cursor-x {
        border-right: 1px solid var(--edge);
      }
      .readout {
        position: absolute;
        top: 30px;
        right: 16px;
        display: grid;
        padding: 3px 8px;
        border-radius: var(--control-radius);
        pointer-events: none;
      }
      .readout.left {
        right: auto;
        left: 56px;
      }
      details {
        border: 0;
      }
      summary {
        font-weight: 400;
      }
      table {
        font-size: 11px;
      }
      th,
      td {
        padding-inline: 3px;
      }
    `,
  ];

  @property({ attribute: false }) chart!: Chart;
  @property({ type: Boolean }) busy = false;
  @state() private width = 0;
  @state() private cursorIndex?: number;
  @state() private isTableOpen = false;
  @query('.plot') private box!: HTMLElement;
  private plot?: uPlot;
  /** What the plot was built from, apart from its values. */
  private builtFrom = '';

  constructor() {
    super();
    watchWidth(this, (width) => (this.width = width));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.plot?.destroy();
    this.builtFrom = '';
  }

  override updated(changed: Map<string, unknown>): void {
    const { chart, width } = this;
    if (width === 0) return;
    const makings = JSON.stringify([
      chart.x,
      chart.y,
      chart.lines.map(({ stroke }) => stroke),
      this.app.service(Appearance).theme.value,
    ]);
    if (makings !== this.builtFrom) {
      this.builtFrom = makings;
      this.plot?.destroy();
      const options = plotOptions(
        chart,
        this.app.service(Appearance).theme.value,
        width,
        (index) => (this.cursorIndex = index),
      );
      this.plot = new uPlot(options, plotData(chart), this.box);
      return;
    }
    if (changed.has('width')) this.plot?.setSize({ width, height: PLOT_HEIGHT });
    if (changed.has('chart')) this.plot?.setData(plotData(chart));
  }

  override render(): TemplateResult {
    const { x, y } = this.chart;
    const title = `${y.name} against ${x.name.toLowerCase()}`;
    return html`
      <figure aria-label=${title} aria-busy=${this.busy}>
        <figcaption>
          <span><b>${y.name}</b> <span class="muted small">${y.unit}</span></span>
        </figcaption>
        <div class="plot" role="img" aria-label="A chart of the values below"></div>
        ${this.renderReadout()}
        <details @toggle=${(event: ToggleEvent) => (this.isTableOpen = event.newState === 'open')}>
          <summary class="muted small">Values</summary>
          ${this.isTableOpen ? this.renderTable(title) : nothing}
        </details>
      </figure>
    `;
  }

  private valueText({ values }: Line, index: number): string {
    const value = values[index];
    return value === undefined ? '·' : value === null ? 'no tone' : this.chart.y.valueText(value);
  }

  private renderReadout(): TemplateResult | undefined {
    const { x, y, xValues, lines } = this.chart;
    const index = this.cursorIndex;
    if (index === undefined || index >= xValues.length) return undefined;
    const isCursorRight = (this.plot?.cursor.left ?? 0) > 0.4 * this.width;
    return html`
      <div class="readout panel small ${isCursorRight ? 'left' : ''}" aria-hidden="true">
        <span class="muted">${x.valueText(xValues[index])}</span>
        ${lines.map((line) => {
          const unit = typeof line.values[index] === 'number' ? y.unit : '';
          return html`<span>${strokeSample(line.stroke)} ${this.valueText(line, index)} ${unit}</span>`;
        })}
      </div>
    `;
  }

  private renderTable(title: string): TemplateResult {
    const { x, y, xValues, lines } = this.chart;
    const last = xValues.length - 1;
    const step = Math.max(Math.ceil(last / (MOST_TABLE_ROWS - 1)), 1);
    const indices = [...xValues.keys()].filter((index) => index % step === 0 || index === last);
    return html`
      <table aria-label=${title}>
        <thead>
          <tr>
            <th scope="col">${x.name}</th>
            ${lines.map(({ name }) => html`<th scope="col">${name}, ${y.unit}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${indices.map(
            (index) => html`
              <tr>
                <th scope="row">${x.valueText(xValues[index])}</th>
                ${lines.map((line) => html`<td>${this.valueText(line, index)}</td>`)}
              </tr>
            `,
          )}
        </tbody>
      </table>
    `;
  }
}
