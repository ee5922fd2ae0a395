import { css, html, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { describeMethod } from '../../app/format.ts';
import { InputError } from '../../base/checks.ts';
import { exportC } from '../../formats/c/export-c.ts';
import { programOf } from '../../oscillators/algorithms.ts';
import { AppElement } from '../app-element.ts';
import '../controls/copy-button.ts';
import { segmented } from '../controls/inputs.ts';
import { VECTOR_SOURCE } from './method-source.ts';

type Language = 'c' | 'text';

/** The chosen method as C to paste, or as the text that is playing. */
@customElement('sw-code-dialog')
export class CodeDialog extends AppElement {
  static override styles = css`
    dialog {
      width: min(920px, 100vw - 20px);
    }
    h2 {
      flex: 1 1 200px;
    }
    pre {
      height: min(560px, 100dvh - 260px);
      margin: 0;
      padding: 12px;
      overflow: auto;
      border-radius: var(--control-radius);
      background: var(--well);
      font: 12px/1.5 var(--mono);
      white-space: pre-wrap;
      overflow-wrap: anywhere;
    }
  `;

  @state() private language: Language = 'c';
  @state() private isOpen = false;
  @query('dialog') private dialog!: HTMLDialogElement;

  async show(): Promise<void> {
    this.isOpen = true;
    await this.updateComplete;
    this.dialog.showModal();
  }

  override render(): TemplateResult {
    const { algorithm, arithmetic, program } = this.patch;
    const text = algorithm === 'own' ? program : programOf(algorithm);
    const hasC = text !== undefined;
    const language = hasC ? this.language : 'text';
    const code = !this.isOpen ? '' : language === 'c' ? this.cOrWhyNot() : (text ?? VECTOR_SOURCE);
    const remarks = {
      c: 'Self-contained C99, in its corrected form. It makes the samples that you hear.',
      text: hasC
        ? 'The text that is playing, written once for every arithmetic. The C is compiled from it.'
        : 'The SIMD bank has no C form. This is its source, in AssemblyScript.',
    };
    return html`
      <dialog aria-labelledby="title" closedby="any" @close=${() => (this.isOpen = false)}>
        <div class="stack">
          <div class="row">
            <h2 id="title">${describeMethod({ algorithm, arithmetic, textbook: false })}</h2>
            ${segmented('Language', { c: 'C', text: 'Source' }, language, (chosen) => (this.language = chosen), { bare: true, disabled: !hasC })}
            <sw-copy .getText=${() => code}></sw-copy>
            <button @click=${() => this.dialog.close()}>Close</button>
          </div>
          <pre tabindex="0" role="region" aria-label="Code"><code>${code}</code></pre>
          <p class="muted small">${remarks[language]}</p>
        </div>
      </dialog>
    `;
  }

  private cOrWhyNot(): string {
    const { algorithm, arithmetic, program } = this.patch;
    try {
      return exportC({ algorithm, arithmetic, program });
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
}
