import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { ReverbSwitch } from '../../app/songs/reverb-switch.ts';
import { Songs } from '../../app/songs/songs.ts';
import { PIECES } from '../../content/songs/pieces.ts';
import type { Song } from '../../songs/song.ts';
import { AppElement } from '../app-element.ts';
import { checkbox, segmented } from '../controls/inputs.ts';
import '../controls/number-control.ts';
import { numberSpec } from '../controls/number-spec.ts';
import type { ValueChange } from '../controls/value-change.ts';
import './song-position.ts';

const TEMPO = numberSpec({ label: 'Tempo', unit: '%', min: 0.25, max: 4, curve: 'log' }, 100);
/** Some file pickers mind the case. */
const FILE_TYPES = '.mid,.midi,.kar,.rmi,.MID,.MIDI,.KAR,.RMI,audio/midi';

/** The transport, the choice of song, and the way to a MIDI file. */
@customElement('sw-song-controls')
export class SongControls extends AppElement {
  static override styles = css`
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
  `;

  @query('[type=file]') private picker!: HTMLInputElement;

  private get songs(): Songs {
    return this.app.service(Songs);
  }

  override render(): TemplateResult {
    const isPlaying = this.songs.player.isPlaying.value;
    const { isLooping } = this.songs.player;
    const isReverbOn = this.app.service(ReverbSwitch).isOn;
    const opening = this.songs.openingFile.value;
    return html`
      <div class="row">
        <button
          class="primary"
          @click=${() => (isPlaying ? this.songs.player.pause() : this.songs.player.play())}
        >
          <svg viewBox="0 0 12 12" aria-hidden="true">
            <path d=${isPlaying ? 'M1 0h4v12H1zM7 0h4v12H7z' : 'M1 0l11 6-11 6z'} />
          </svg>
          ${isPlaying ? 'Pause song' : 'Play song'}
        </button>
        ${this.renderChoice()}
        <button class="open" title="Or drop one anywhere on the page" @click=${() => this.picker.click()}>
          Open MIDI file…
        </button>
        <input type="file" accept=${FILE_TYPES} hidden @change=${this.onPick} />
        <div class="row switches">
          ${checkbox('Loop', isLooping.value, (isOn) => isLooping.set(isOn))}
          ${checkbox('Reverb', isReverbOn.value, (isOn) => isReverbOn.set(isOn))}
        </div>
      </div>
      <div class="row place">
        <sw-song-position></sw-song-position>
        <sw-number
          .spec=${TEMPO}
          .value=${this.songs.player.speed.value}
          @value-change=${({ detail }: ValueChange<number>) => this.songs.player.speed.set(detail)}
        ></sw-number>
      </div>
      <p class="small ${opening ? 'muted' : 'warning'}" role="status">
        ${opening ? `Reading “${opening.name}”…` : this.songs.player.song.value.warnings.join(' ') || nothing}
      </p>
      <p class="small warning" role="alert">${this.songs.refusal.value || nothing}</p>
    `;
  }

  private onPick(): void {
    const file = this.picker.files?.[0];
    // Otherwise picking the same file again would fire no event.
    this.picker.value = '';
    if (file) void this.songs.openFile(file);
  }

  private renderChoice(): TemplateResult {
    const songs: Record<string, Song> = {
      ...PIECES,
      ...(this.songs.fileSong.value && { 'Your file': this.songs.fileSong.value }),
    };
    const names = Object.keys(songs);
    return segmented(
      'Song',
      Object.fromEntries(names.map((name) => [name, name])),
      names.find((name) => songs[name] === this.songs.player.song.value) ?? '',
      (chosen) => this.songs.choose(songs[chosen]),
      { bare: true },
    );
  }
}
