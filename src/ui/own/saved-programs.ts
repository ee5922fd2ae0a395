import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { Draft } from '../../app/own/draft.ts';
import type { SavedProgram } from '../../host/program-shelf.ts';
import { AppElement } from '../app-element.ts';

const DEFAULT_NAME = 'My method';

/** Saves the text under a name, and opens and deletes saved ones. A deletion can be undone until the page is left. */
@customElement('sw-saved-programs')
export class SavedPrograms extends AppElement {
  static override styles = css`
    input {
      flex: 0 1 200px;
      width: 120px;
    }
    ul {
      margin: 0;
      padding: 0;
      list-style: none;
    }
    li {
      display: flex;
      max-width: 100%;
    }
    li > :first-child {
      overflow: hidden;
      border-radius: var(--control-radius) 0 0 var(--control-radius);
      text-overflow: ellipsis;
    }
    li > :last-child {
      flex: none;
      border-left-color: #0000;
      border-radius: 0 var(--control-radius) var(--control-radius) 0;
      color: var(--muted);
    }
    :disabled {
      text-decoration: line-through;
    }
    p {
      overflow-wrap: anywhere;
    }
  `;

  @state() private deleted: readonly SavedProgram[] = [];
  @state() private outcome = '';
  @query('input') private nameBox!: HTMLInputElement;

  private get draft(): Draft {
    return this.app.service(Draft);
  }

  override render(): TemplateResult {
    const entries = this.draft.saved.value;
    const programs = [...entries.filter((entry) => typeof entry !== 'string'), ...this.deleted];
    const problem = this.draft.storageProblem.value;
    return html`
      <div class="stack">
        <form class="row" @submit=${this.save}>
          <input
            type="text"
            aria-label="Program name"
            placeholder=${DEFAULT_NAME}
            maxlength="40"
            autocomplete="off"
          />
          <button>Save program</button>
          <p class="small ${problem ? 'warning' : 'muted'}" role="status">
            ${problem || this.outcome || 'Kept in this browser. The link carries the text too.'}
          </p>
        </form>
        ${entries.map((entry) => (typeof entry === 'string' ? html`<p class="warning small">A saved program cannot be opened: ${entry}. It is kept as it is.</p>` : nothing))}
        <ul class="row" aria-label="Saved programs" ?hidden=${programs.length === 0}>
          ${programs.sort((a, b) => (a.key < b.key ? -1 : 1)).map((program) => this.renderRow(program))}
        </ul>
      </div>
    `;
  }

  /** A deleted one keeps its place, so that the focus stays on the button that undoes it. */
  private renderRow(program: SavedProgram): TemplateResult {
    const isDeleted = this.deleted.includes(program);
    return html`
      <li>
        <button
          aria-label="Open ${program.name}"
          ?disabled=${isDeleted}
          @click=${() => this.draft.open(program.text)}
        >
          ${program.name}
        </button>
        <button
          aria-label="${isDeleted ? 'Undo deleting' : 'Delete'} ${program.name}"
          @click=${() => this.toggle(program, isDeleted)}
        >
          ${isDeleted ? 'Undo' : '×'}
        </button>
      </li>
    `;
  }

  private save(event: Event): void {
    event.preventDefault();
    const program = { name: this.nameBox.value.trim() || DEFAULT_NAME, text: this.draft.text.value };
    const saved = this.draft.useShelf((shelf) => shelf.add(program));
    if (!saved) return;
    this.nameBox.value = '';
    this.outcome = `Saved “${saved.name}”.`;
  }

  private toggle(program: SavedProgram, isDeleted: boolean): void {
    this.draft.useShelf((shelf) => {
      shelf[isDeleted ? 'put' : 'remove'](program);
      this.deleted = isDeleted
        ? this.deleted.filter((other) => other !== program)
        : [...this.deleted, program];
      this.outcome = `${isDeleted ? 'Restored' : 'Deleted'} “${program.name}”.`;
    });
  }
}
