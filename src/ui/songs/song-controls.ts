import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { PIECES } from '../../content/songs/pieces.ts';
import type { Song } from '../../songs/song.ts';
import type { Observable } from '../../host/observable.ts';
import { baseStyles } from '../base-styles.ts';
import '../controls/number-control.ts';
import { numberSpec } from '../controls/number-spec.ts';
import '../controls/segmented-control.ts';
import type { ValueChange } from '../controls/value-change.ts';
import { watch } from '../state/watch.ts';
import { isReverbOn } from './reverb-switch.ts';
import './song-position.ts';
import { chooseSong, fileSong, openFile, openingFile, refusal, songPlayer } from './songs.ts';

const TEMPO = numberSpec({ label: 'Tempo', unit: '%', min: 0.25, max: 4, curve: 'log' }, 100);
/** Some file pickers mind the case. */
const FILE_TYPES = '.mid,.midi,.kar,.rmi,.MID,.MIDI,.KAR,.RMI,audio/midi';

/** The transport, the choice of song, and the way to a MIDI file. */
@customElement('sw-song-controls')
export class SongControls extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .primary {
        display: flex;
        align-items: center;
        justify-content: center;
        gap: 7px;
        width: 118px;
        padding: 0;
      }
      svg {
        width: 10px;
        fill: currentColor;
      }
      .switches {
        gap: 14px;
        margin-left: auto;
      }
      .place {
        gap: 0 24px;
        margin-top: 6px;
      }
      sw-song-position {
        flex: 100 1 300px;
      }
      sw-number {
        flex: 1 1 220px;
        --label-width: auto;
        --box-width: 52px;
        --unit-width: 0px;
      }
      p {
        overflow-wrap: anywhere;
      }
      @media (max-width: 480px) {
        sw-segmented {
          flex: 1 1 100%;
          order: -1;
          --grow: 1;
        }
        .primary,
        .open {
          flex: 1 1 40%;
        }
        .switches {
          margin-left: 0;
        }
      }
    `,
  ];

  @query('[type=file]') private picker!: HTMLInputElement;

  constructor() {
    super();
    const { song, isPlaying, isLooping, speed } = songPlayer;
    watch(this, song, isPlaying, isLooping, speed, isReverbOn, fileSong, openingFile, refusal);
  }

  override render(): TemplateResult {
    const isPlaying = songPlayer.isPlaying.value;
    const opening = openingFile.value;
    return html`
      <div class="row">
        <button class="primary" @click=${() => (isPlaying ? songPlayer.pause() : songPlayer.play())}>
          <svg viewBox="0 0 12 12" aria-hidden="true">
            <path d=${isPlaying ? 'M1 0h4v12H1zM7 0h4v12H7z' : 'M1 0l11 6-11 6z'} />
          </svg>
          ${isPlaying ? 'Pause song' : 'Play song'}
        </button>
        ${renderChoice()}
        <button class="open" title="Or drop one anywhere on the page" @click=${() => this.picker.click()}>
          Open MIDI file…
        </button>
        <input type="file" accept=${FILE_TYPES} hidden @change=${this.onPick} />
        <div class="row switches">
          ${renderSwitch('Loop', songPlayer.isLooping)} ${renderSwitch('Reverb', isReverbOn)}
        </div>
      </div>
      <div class="row place">
        <sw-song-position></sw-song-position>
        <sw-number
          .spec=${TEMPO}
          .value=${songPlayer.speed.value}
          @value-change=${({ detail }: ValueChange<number>) => songPlayer.speed.set(detail)}
        ></sw-number>
      </div>
      <p class="small ${opening ? 'muted' : 'warning'}" role="status">
        ${opening ? `Reading “${opening.name}”…` : songPlayer.song.value.warnings.join(' ') || nothing}
      </p>
      <p class="small warning" role="alert">${refusal.value || nothing}</p>
    `;
  }

  private onPick(): void {
    const file = this.picker.files?.[0];
    // Otherwise picking the same file again would fire no event.
    this.picker.value = '';
    if (file) void openFile(file);
  }
}

function renderChoice(): TemplateResult {
  const songs: Record<string, Song> = { ...PIECES, ...(fileSong.value && { 'Your file': fileSong.value }) };
  const names = Object.keys(songs);
  return html`
    <sw-segmented
      bare
      label="Song"
      .options=${Object.fromEntries(names.map((name) => [name, name]))}
      .value=${names.find((name) => songs[name] === songPlayer.song.value) ?? ''}
      @value-change=${({ detail }: ValueChange<string>) => chooseSong(songs[detail])}
    ></sw-segmented>
  `;
}

function renderSwitch(label: string, isOn: Observable<boolean>): TemplateResult {
  const onChange = (event: Event): void => isOn.set((event.target as HTMLInputElement).checked);
  return html`<label class="check"
    ><input type="checkbox" .checked=${live(isOn.value)} @change=${onChange} />${label}</label
  >`;
}
