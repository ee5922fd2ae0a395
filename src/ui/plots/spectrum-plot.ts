import { css, html, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { fixed, hertz, signed } from '../../app/format.ts';
import { hasOnePitch, mainChannel, Readings } from '../../app/readings.ts';
import { clamp } from '../../base/math.ts';
import { nearestNote } from '../../formats/note-names.ts';
import { AppElement } from '../app-element.ts';
import '../readouts/sound-banner.ts';
import { Frames } from './frames.ts';
import { FLOOR_DB, SpectrumAxes } from './spectrum-axes.ts';
import {
  drawCursor,
  drawHarmonics,
  drawMarker,
  drawTrace,
  type Line,
  strongestLine,
} from './spectrum-drawing.ts';
import { SpectrumSetup } from './spectrum-settings.ts';
import { SpectrumTraces, type Trace } from './spectrum-traces.ts';
import { drawOnCanvas, plotStyles, type Surface, textWriter } from './surface.ts';

/** The cursor snaps to the strongest line within this many pixels. */
const CURSOR_REACH = 4;
const CURSOR_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, PageDown: -10, PageUp: 10 };

/** The spectrum of the output, in dBFS. */
@customElement('sw-spectrum')
export class SpectrumPlot extends AppElement {
  static override styles = [
    plotStyles,
    css`
      #previous {
        flex: 1;
      }
      #readout {
        font-size: 13px;
        font-weight: 500;
      }
      canvas {
        cursor: crosshair;
        outline-offset: -3px;
        touch-action: pan-y;
      }
      sw-sound-banner,
      #hint {
        position: absolute;
        inset: auto 20px 34px 52px;
        pointer-events: none;
      }
      #hint {
        inset: 0 14px 26px 46px;
        width: fit-content;
        height: fit-content;
        margin: auto;
        padding: 4px 10px;
        background: var(--panel);
        text-align: center;
      }
    `,
  ];

  private readonly traces = new SpectrumTraces();
  private axes?: SpectrumAxes;
  private cursorX?: number;
  private readonly showReadout = textWriter(this, '#readout');
  private readonly showLegend = textWriter(this, '#previous');
  @query('#hint') private hint!: HTMLElement;

  constructor() {
    super();
    drawOnCanvas(this, (surface) => this.draw(surface));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    let shownPatch = this.app.heardPatch.value;
    this.listen([this.settings, this.player.sampleRate], this.app.service(Frames).request);
    this.listen([this.player.isPlaying, this.player.isSounding], () => this.traces.unsettle());
    this.listen([this.app.heardPatch], () => {
      if (!this.settings.value.isFrozen) this.traces.follow(this.app.heardPatch.value, shownPatch);
      shownPatch = this.app.heardPatch.value;
    });
  }

  private get settings(): SpectrumSetup {
    return this.app.service(SpectrumSetup);
  }

  override render(): TemplateResult {
    return html`
      <figure>
        <figcaption>
          <span class="eyebrow">Spectrum</span>
          <span id="previous" class="muted small"></span>
          <span id="readout"></span>
        </figcaption>
        <div class="canvas">
          <canvas
            role="img"
            tabindex="0"
            aria-label="Spectrum of the output. The arrow keys move a cursor."
            aria-describedby="readout"
            @pointermove=${({ offsetX }: PointerEvent) => this.moveCursor(offsetX)}
            @pointerdown=${({ offsetX }: PointerEvent) => this.moveCursor(offsetX)}
            @pointerleave=${() => this.moveCursor(undefined)}
            @blur=${() => this.moveCursor(undefined)}
            @keydown=${this.onKey}
          ></canvas>
          <p id="hint" class="muted">Press Play, then pick another algorithm.</p>
          <sw-sound-banner></sw-sound-banner>
        </div>
      </figure>
    `;
  }

  private draw(surface: Surface): void {
    const { theme } = surface;
    this.capture();
    const { live, held, previous } = this.traces;
    const axes = new SpectrumAxes(
      surface,
      this.settings.value.axis === 'log',
      this.player.sampleRate.value / 2,
    );
    this.axes = axes;
    axes.draw(surface);
    if (previous && live)
      drawTrace(surface, axes, previous, { colour: theme.muted, opacity: 0.5, fill: 0.06 });
    if (held) drawTrace(surface, axes, held, { colour: theme.ink, opacity: 0.6, fill: 0 });
    if (live) drawTrace(surface, axes, live, { colour: theme.accent, opacity: 1, fill: 0.16 });

    const peak = live && strongestLine(live);
    const isAudible = live && peak && peak.levelDb > FLOOR_DB;
    if (isAudible) {
      if (hasOnePitch(this.app)) drawHarmonics(surface, axes, live, this.fundamentalHz(peak));
      drawMarker(surface, axes, peak);
    }
    const cursor = this.cursorLine(axes, live ?? held);
    if (cursor) drawCursor(surface, axes, cursor);
    this.showReadout(
      cursor
        ? this.describeCursor(cursor)
        : isAudible
          ? `Peak ${hertz(peak.hz)}, ${fixed(peak.levelDb, 1)} dBFS`
          : '',
    );
    this.showLegend(previous && live ? `grey: ${previous.name}` : '');
    this.hint.hidden = Boolean(live ?? held) || this.player.isSounding.value;
  }

  private capture(): void {
    const settings = this.settings.value;
    const patch = this.app.heardPatch.value;
    if (!settings.holdsPeaks) this.traces.held = undefined;
    if (settings.isFrozen) return;
    if (this.player.graph && this.player.isSounding.value) {
      this.traces.capture(
        this.player.graph.tap,
        patch.rightOffset === 0 ? [mainChannel(patch)] : [0, 1],
        settings,
      );
    } else {
      this.traces.live = undefined;
    }
  }

  /** With the tone removed, the strongest line is not the fundamental. */
  private fundamentalHz(peak: Line): number {
    const { listen, frequency } = this.app.heardPatch.value;
    return (
      this.app.service(Readings).latest.value.measured?.frequency ??
      (listen === 'error' && this.player.isPlaying.value ? frequency : peak.hz)
    );
  }

  private cursorLine(axes: SpectrumAxes, trace?: Trace): Line | undefined {
    const x = this.cursorX;
    if (x === undefined) return undefined;
    const line = trace && strongestLine(trace, axes.hzOf(x - CURSOR_REACH), axes.hzOf(x + CURSOR_REACH));
    return line && line.levelDb > FLOOR_DB ? line : { hz: axes.hzOf(x), levelDb: -Infinity };
  }

  private moveCursor(x: number | undefined): void {
    this.cursorX = x;
    this.app.service(Frames).request();
  }

  private onKey(event: KeyboardEvent): void {
    const { axes } = this;
    const steps = CURSOR_STEPS[event.key];
    if (!steps || !axes) return;
    event.preventDefault();
    const x =
      this.cursorX === undefined
        ? axes.xOf(this.app.heardPatch.value.frequency)
        : this.cursorX + steps * CURSOR_REACH;
    this.moveCursor(clamp(x, axes.left, axes.right));
  }

  private describeCursor({ hz, levelDb }: Line): string {
    const note = hz > 0 && nearestNote(hz, this.app.heardPatch.value.tuning);
    const level = levelDb > FLOOR_DB ? fixed(levelDb, 1) : `< ${fixed(FLOOR_DB, 0)}`;
    return [hertz(hz), note && `${note.name} ${signed(note.cents, 0)}¢`, `${level} dBFS`]
      .filter(Boolean)
      .join(', ');
  }
}
