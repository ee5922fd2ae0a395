import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Songs } from '../../app/songs/songs.ts';
import { AppElement } from '../app-element.ts';

const STEPS_PER_SECOND = 10;
const SECONDS_BY_KEY: Record<string, number> = { ArrowRight: 5, ArrowUp: 5, ArrowLeft: -5, ArrowDown: -5 };

function clockTime(seconds: number): string {
  const whole = Math.floor(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/** The song's name, and a slider for the place in it. Times are at the chosen tempo. */
@customElement('sw-song-position')
export class SongPosition extends AppElement {
  static override styles = css`
    :host {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0 10px;
    }
    p {
      flex: 1 1 250px;
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    .row {
      flex: 2 1 220px;
      flex-wrap: nowrap;
      white-space: nowrap;
    }
  `;

  @state() private heardSeconds = 0;
  /** Where the thumb is while it is dragged. The song goes there when it is let go. */
  @state() private draggedSeconds?: number;

  override connectedCallback(): void {
    super.connectedCallback();
    this.listen([this.songs.player.positionSeconds], () => {
      this.heardSeconds =
        Math.round(this.songs.player.positionSeconds.value * STEPS_PER_SECOND) / STEPS_PER_SECOND;
    });
  }

  private get songs(): Songs {
    return this.app.service(Songs);
  }

  override render(): TemplateResult {
    const { title, credit, seconds } = this.songs.player.song.value;
    const shownSeconds = this.draggedSeconds ?? this.heardSeconds;
    const [now, total] = [shownSeconds, seconds].map((time) =>
      clockTime(time / this.songs.player.speed.value),
    );
    return html`
      <p title=${credit ? `${title} · ${credit}` : title}>
        <bdi>${title}</bdi> ${credit ? html`<span class="muted">· <bdi>${credit}</bdi></span>` : nothing}
      </p>
      <div class="row">
        <input
          type="range"
          aria-label="Song position"
          aria-valuetext="${now} of ${total}"
          max=${seconds}
          step=${1 / STEPS_PER_SECOND}
          .value=${live(String(shownSeconds))}
          .style=${`--filled: ${(100 * shownSeconds) / seconds}%`}
          @input=${this.onDrag}
          @change=${this.letGo}
          @pointerup=${this.letGo}
          @pointercancel=${() => (this.draggedSeconds = undefined)}
          @keydown=${this.onKey}
        />
        <span class="muted small">${now} / ${total}</span>
      </div>
    `;
  }

  private onDrag(event: Event): void {
    this.draggedSeconds = (event.target as HTMLInputElement).valueAsNumber;
  }

  private letGo(): void {
    if (this.draggedSeconds !== undefined) this.songs.player.seek(this.draggedSeconds);
    this.draggedSeconds = undefined;
  }

  private onKey(event: KeyboardEvent): void {
    const step = SECONDS_BY_KEY[event.key];
    if (!step) return;
    event.preventDefault();
    this.songs.player.seek(this.songs.player.positionSeconds.value + step * this.songs.player.speed.value);
  }
}
