import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Patch } from '../../engine/patch/patch.ts';
import { BUILT_IN_PRESETS } from '../../content/presets.ts';
import { baseStyles } from '../base-styles.ts';
import { patchNumber } from '../controls/patch-controls.ts';
import { count, hertz, trimmed } from '../format.ts';
import '../songs/song-controls.ts';
import { patch } from '../state/store.ts';
import { watch } from '../state/watch.ts';
import { listenToComputerKeys } from './computer-keys.ts';
import './hand-controls.ts';
import { liveNotes, midi } from './instrument.ts';
import './midi-input.ts';
import './partial-editor.ts';
import './piano.ts';
import './preset-picker.ts';
import { presetInUse, saved, storageProblem } from './presets.ts';
import './saved-presets.ts';

/** The instrument: songs, presets and keys in view, and the rest folded under lines that say how it is set. */
@customElement('sw-keys-view')
export class KeysView extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .folds {
        margin-top: 10px;
      }
      summary {
        overflow-wrap: anywhere;
      }
      summary .muted.warning {
        color: var(--warning);
      }
    `,
  ];

  /** The editor follows every change of the patch, so it is on the page only while it can be seen. */
  @state() private isEditorOpen = false;

  constructor() {
    super();
    watch(this, patch, saved, storageProblem, midi.state, midi.deviceNames);
  }

  override firstUpdated(): void {
    listenToComputerKeys();
    // So that the first note does not wait for the worklet to load.
    liveNotes.wake();
  }

  override render(): TemplateResult {
    const current = patch.value;
    const hasStorageTrouble = storageProblem.value !== '' || saved.value.unreadable.length > 0;
    return html`
      <div class="stack">
        <sw-song-controls></sw-song-controls>
        <sw-preset-picker></sw-preset-picker>
        <sw-piano></sw-piano>
        <sw-hand-controls></sw-hand-controls>
      </div>
      <div class="folds">
        <details @toggle=${({ target }: Event) => (this.isEditorOpen = (target as HTMLDetailsElement).open)}>
          <summary>Partials <span class="muted">${describePartials(current)}</span></summary>
          ${this.isEditorOpen ? html`<sw-partial-editor></sw-partial-editor>` : undefined}
        </details>
        <details>
          <summary>Envelope and tuning <span class="muted">${describeEnvelope(current)}</span></summary>
          <div class="columns">
            ${(['attack', 'decay', 'sustain', 'release', 'vibrato', 'tuning'] as const).map((field) => patchNumber(field))}
          </div>
        </details>
        <details>
          <summary>
            Your presets <span class="muted ${hasStorageTrouble ? 'warning' : ''}">${describeSaved()}</span>
          </summary>
          <sw-saved-presets></sw-saved-presets>
        </details>
        <details>
          <summary>MIDI keyboard <span class="muted">${describeMidi()}</span></summary>
          <sw-midi-input></sw-midi-input>
        </details>
      </div>
    `;
  }
}

function describePartials({ wave, partials }: Patch): string {
  const inUse = presetInUse();
  const builtIn = BUILT_IN_PRESETS.find((preset) => preset === inUse);
  if (builtIn) return builtIn.about;
  if (wave !== 'custom') return wave;
  const sounding = partials.filter(({ level }) => level !== 0).length;
  return sounding === 1 ? 'one sine' : `${count(sounding)} sines`;
}

function describeEnvelope({ attack, release, tuning }: Patch): string {
  return `attack ${trimmed(attack, 3)} s, release ${trimmed(release, 3)} s, A4 at ${hertz(tuning)}`;
}

function describeSaved(): string {
  const { presets, unreadable } = saved.value;
  if (storageProblem.value) return 'cannot be saved';
  return `${presets.length || 'none'} saved${unreadable.length > 0 ? `, ${unreadable.length} unreadable` : ''}`;
}

function describeMidi(): string {
  if (midi.state.value === 'unsupported') return 'not in this browser';
  return midi.deviceNames.value.join(', ') || (midi.state.value === 'on' ? 'none plugged in' : 'off');
}
