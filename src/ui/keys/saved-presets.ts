import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { Presets } from '../../app/keys/presets.ts';
import { BUILT_IN_PRESETS } from '../../content/presets.ts';
import { timbreOf } from '../../formats/preset.ts';
import type { SavedPreset } from '../../host/keys/preset-shelf.ts';
import { AppElement } from '../app-element.ts';

const BUILT_IN_NAMES = BUILT_IN_PRESETS.map(({ name }) => name);
const DEFAULT_NAME = 'My sound';

/** Saves the sound under a name, and deletes saved ones. Each deletion can be undone until the page is left. */
@customElement('sw-saved-presets')
export class SavedPresets extends AppElement {
  static override styles = css`
    input {
      flex: 1;
      width: 120px;
      max-width: 240px;
    }
    ul {
      margin: 6px 0 0;
      padding: 0;
    }
    li.row {
      flex-wrap: nowrap;
      max-width: 400px;
      padding: 2px 0;
    }
    li > :first-child {
      flex: 1;
    }
    li,
    p {
      overflow-wrap: anywhere;
    }
    button {
      min-width: 68px;
    }
    s {
      color: var(--muted);
    }
  `;

  @state() private deleted: readonly SavedPreset[] = [];
  @state() private outcome = '';
  @query('input') private nameBox!: HTMLInputElement;

  private get presets(): Presets {
    return this.app.service(Presets);
  }

  override render(): TemplateResult {
    const { presets, unreadable } = this.presets.saved.value;
    // A deleted one keeps its row, so that the focus stays on the button that undoes it.
    const rows = [...presets, ...this.deleted].sort((a, b) => (a.key < b.key ? -1 : 1));
    return html`
      <form class="row" @submit=${this.save}>
        <input
          type="text"
          aria-label="Preset name"
          placeholder=${DEFAULT_NAME}
          maxlength="40"
          autocomplete="off"
        />
        <button>Save preset</button>
        <p class="muted small" role="status">${this.outcome || 'Kept in this browser.'}</p>
      </form>
      <p class="warning small" role="alert">${this.presets.storageProblem.value || nothing}</p>
      ${unreadable.map(
        (reason) =>
          html`<p class="warning small">A saved preset cannot be opened: ${reason}. It is kept as it is.</p>`,
      )}
      <ul ?hidden=${rows.length === 0}>
        ${rows.map((preset) => this.renderRow(preset))}
      </ul>
    `;
  }

  private renderRow(preset: SavedPreset): TemplateResult {
    const isDeleted = this.deleted.includes(preset);
    return html`
      <li class="row">
        ${isDeleted ? html`<s>${preset.name}</s>` : html`<span>${preset.name}</span>`}
        <button
          aria-label="${isDeleted ? 'Undo deleting' : 'Delete'} ${preset.name}"
          @click=${() => (isDeleted ? this.restore(preset) : this.delete(preset))}
        >
          ${isDeleted ? 'Undo' : 'Delete'}
        </button>
      </li>
    `;
  }

  private save(event: Event): void {
    event.preventDefault();
    this.outcome = '';
    this.presets.useShelf((shelf) => {
      const preset = { name: this.nameBox.value.trim() || DEFAULT_NAME, patch: timbreOf(this.patch) };
      const { name } = shelf.add(preset, BUILT_IN_NAMES);
      this.presets.lastChosenName.set(name);
      this.nameBox.value = '';
      this.outcome = `Saved “${name}”. It is now among the presets above.`;
    });
  }

  private delete(preset: SavedPreset): void {
    if (!this.presets.useShelf((shelf) => shelf.remove(preset))) return;
    this.deleted = [...this.deleted, preset];
    this.outcome = `Deleted “${preset.name}”.`;
  }

  private restore(preset: SavedPreset): void {
    if (!this.presets.useShelf((shelf) => shelf.put(preset))) return;
    this.deleted = this.deleted.filter((other) => other !== preset);
    this.outcome = `Restored “${preset.name}”.`;
  }
}
