import { css, html, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { describeMethod } from '../../app/format.ts';
import { exportC } from '../../formats/c/export-c.ts';
import { findMethod } from '../../oscillators/list.ts';
import { AppElement } from '../app-element.ts';
import '../controls/copy-button.ts';
import { segmented } from '../controls/inputs.ts';
import { methodSource } from './method-source.ts';

type Language = 'c' | 'typescript';

/** The chosen method as C to paste, or as the TypeScript that is playing. */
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
  @query('dialog') private dialog!: HTMLDialogElement;

  async show(): Promise<void> {
    this.requestUpdate();
    await this.updateComplete;
    this.dialog.showModal();
  }

  override render(): TemplateResult {
    const { algorithm, arithmetic } = this.patch;
    const hasC = findMethod(algorithm).family !== 'bank';
    const language = hasC ? this.language : 'typescript';
    const code = language === 'c' ? exportC({ algorithm, arithmetic }) : methodSource(algorithm);
    const remarks = {
      c: 'Self-contained C99, in its corrected form. It makes the samples that you hear.',
      typescript: hasC
        ? 'The source that is playing, written once for every arithmetic.'
        : 'The SIMD bank has no C form. This is its source.',
    };
    return html`
      <dialog aria-labelledby="title" closedby="any">
        <div class="stack">
          <div class="row">
            <h2 id="title">${describeMethod({ algorithm, arithmetic, textbook: false })}</h2>
            ${segmented('Language', { c: 'C', typescript: 'TypeScript' }, language, (chosen) => (this.language = chosen), { bare: true, disabled: !hasC })}
            <sw-copy .getText=${() => code}></sw-copy>
            <button @click=${() => this.dialog.close()}>Close</button>
          </div>
          <pre tabindex="0" role="region" aria-label="Code"><code>${code}</code></pre>
          <p class="muted small">${remarks[language]}</p>
        </div>
      </dialog>
    `;
  }
}
