import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { isKeyTaken } from '../../app/shortcuts.ts';
import { DTMF_COLUMNS_HZ, DTMF_KEYS, DTMF_ROWS_HZ } from '../../dtmf/keys.ts';
import { StyledElement } from '../styled-element.ts';

const COLUMNS = DTMF_COLUMNS_HZ.length;
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS };

/** Sixteen keys, for a pointer, the arrow keys or typing. Fires `key-press` with the digit, then `key-release`. */
@customElement('sw-dial-pad')
export class DialPad extends StyledElement {
  static override styles = css`
    [role='group'] {
      display: grid;
      grid-template: auto repeat(4, 1fr) / auto repeat(4, 1fr);
      height: 100%;
      max-height: 280px;
      align-items: center;
      gap: 5px;
      -webkit-user-select: none;
      user-select: none;
    }
    span {
      color: var(--muted);
      font-size: 11px;
      text-align: center;
    }
    button {
      align-self: stretch;
      min-height: calc(var(--control-height) + 12px);
      padding: 0;
      font-size: 18px;
      font-weight: 500;
      -webkit-tap-highlight-color: transparent;
    }
    button.letter {
      color: var(--muted);
      font-size: 15px;
    }
    button.lit:enabled,
    button.lit:enabled:hover {
      border-color: var(--accent);
      background: var(--accent);
      color: var(--on-accent);
    }
  `;

  /** The digit that is sounding. */
  @property() lit = '';
  @state() private tabStop = 0;
  /** The pointer's id or the key's code that is holding a key down. */
  private holder?: number | string;
  private readonly letGo = (): void => this.release(this.holder);

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('blur', this.letGo);
    document.addEventListener('visibilitychange', this.letGo);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('blur', this.letGo);
    document.removeEventListener('visibilitychange', this.letGo);
    this.letGo();
  }

  override render(): TemplateResult {
    const onPointerEnd = ({ pointerId }: PointerEvent): void => this.release(pointerId);
    return html`
      <div
        role="group"
        aria-label="Telephone pad"
        @keydown=${this.onKeyDown}
        @keyup=${this.onKeyUp}
        @focusout=${() => typeof this.holder === 'string' && this.letGo()}
        @pointerup=${onPointerEnd}
        @pointercancel=${onPointerEnd}
        @lostpointercapture=${onPointerEnd}
        @contextmenu=${(event: Event) => event.preventDefault()}
      >
        <span aria-hidden="true">Hz</span>
        ${DTMF_COLUMNS_HZ.map((hz) => html`<span aria-hidden="true">${hz}</span>`)}
        ${DTMF_ROWS_HZ.map(
          (hz, row) => html`
            <span aria-hidden="true">${hz}</span>
            ${DTMF_COLUMNS_HZ.map((_, column) => this.renderKey(row * COLUMNS + column))}
          `,
        )}
      </div>
    `;
  }

  private renderKey(index: number): TemplateResult {
    const { digit, rowHz, columnHz } = DTMF_KEYS[index];
    return html`
      <button
        class="${digit === this.lit ? 'lit' : ''} ${index % COLUMNS === COLUMNS - 1 ? 'letter' : ''}"
        title="${rowHz} Hz and ${columnHz} Hz"
        tabindex=${index === this.tabStop ? 0 : -1}
        @focus=${() => (this.tabStop = index)}
        @pointerdown=${(event: PointerEvent) => this.onPointerDown(event, digit)}
        @click=${(event: MouseEvent) => this.onClick(event, digit)}
      >
        ${digit}
      </button>
    `;
  }

  private onPointerDown(event: PointerEvent, digit: string): void {
    if (event.button !== 0) return;
    // So that the release is seen wherever it happens.
    (event.target as Element).setPointerCapture(event.pointerId);
    this.press(digit, event.pointerId);
  }

  /** A screen reader clicks with no pointer and no key. */
  private onClick({ detail }: MouseEvent, digit: string): void {
    if (detail !== 0) return;
    this.press(digit, 'click');
    this.letGo();
  }

  private onKeyDown(event: KeyboardEvent): void {
    // While Cmd is down, macOS reports no other key coming up.
    if (event.metaKey) this.letGo();
    if (isKeyTaken(event)) return;
    const { key, code, repeat } = event;
    const typed = DTMF_KEYS.find(({ digit }) => digit === key.toUpperCase());
    const pressed = key === ' ' || key === 'Enter' ? DTMF_KEYS[this.tabStop] : typed;
    if (!pressed && !STEPS[key]) return;
    event.preventDefault();
    if (!pressed) this.renderRoot.querySelectorAll('button')[this.tabStop + STEPS[key]]?.focus();
    else if (!repeat) this.press(pressed.digit, code);
  }

  private onKeyUp(event: KeyboardEvent): void {
    // Firefox would click the button as well.
    if (event.key === ' ') event.preventDefault();
    this.release(event.code);
  }

  private press(digit: string, holder: number | string): void {
    this.holder = holder;
    this.dispatchEvent(new CustomEvent('key-press', { detail: digit }));
  }

  private release(holder?: number | string): void {
    if (holder === undefined || holder !== this.holder) return;
    this.holder = undefined;
    this.dispatchEvent(new Event('key-release'));
  }
}
