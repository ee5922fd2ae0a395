import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { ComputerKeys, NOTE_CODES } from '../../app/keys/computer-keys.ts';
import { COMPUTER, HOME_NOTES, Instrument, PLAIN_VELOCITY, SCREEN } from '../../app/keys/instrument.ts';
import { Songs } from '../../app/songs/songs.ts';
import { clamp } from '../../base/math.ts';
import { noteName } from '../../formats/note-names.ts';
import { AppElement } from '../app-element.ts';
import { pianoStyles } from './piano-styles.ts';

const BLACK_KEYS = new Set([1, 3, 6, 8, 10]);
const LEAST_OCTAVE_PIXELS = 150;
const OCTAVES = { fewest: 2, most: 7 };
const [LOWEST_NOTE, HIGHEST_NOTE] = [12, 120];
/** At the far end of a key. The near end plays at full velocity. */
const SOFTEST_VELOCITY = 0.4;
const CLICKED_NOTE_MS = 300;
const PRESSING_CODES = ['Enter', 'NumpadEnter', 'Space'];

const noteOf = (target: unknown): number | undefined =>
  target instanceof HTMLButtonElement ? Number(target.value) : undefined;

/** The keys on the screen, for a mouse, any number of fingers, or the arrows and Enter. */
@customElement('sw-piano')
export class Piano extends AppElement {
  static override styles = pianoStyles;

  @state() private octaveCount = OCTAVES.fewest;
  /** The one key that Tab stops at. */
  @state() private focusedNote = HOME_NOTES.initial;
  /** Those that went down on the keys. Each may slide off them and back on. */
  private readonly pointers = new Set<number>();

  constructor() {
    super();
    new ResizeObserver(([{ contentRect }]) => {
      const fitting = Math.floor(contentRect.width / LEAST_OCTAVE_PIXELS);
      if (fitting > 0) this.octaveCount = clamp(fitting, OCTAVES.fewest, OCTAVES.most);
    }).observe(this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.listen([this.player.silenceCount], () => this.pointers.clear());
  }

  private get range(): [lowest: number, highest: number] {
    const span = 12 * this.octaveCount;
    const centred = this.instrument.homeNote.value - 12 * Math.floor((this.octaveCount - 1) / 2);
    const lowest = clamp(centred, LOWEST_NOTE, HIGHEST_NOTE - span);
    return [lowest, lowest + span];
  }

  private get instrument(): Instrument {
    return this.app.service(Instrument);
  }

  private get songs(): Songs {
    return this.app.service(Songs);
  }

  override render(): TemplateResult {
    const [lowest, highest] = this.range;
    const lit = [...this.instrument.held.sounding.value, ...this.songs.player.sounding.value];
    const tabStop = clamp(this.focusedNote, lowest, highest);
    const notes = Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
    return html`
      <div
        role="toolbar"
        aria-label="Piano keys"
        tabindex="-1"
        class=${classMap({ below: Math.min(...lit) < lowest, above: Math.max(...lit) > highest })}
        .style=${`--white-count: ${7 * this.octaveCount + 1}`}
        @pointerdown=${this.onPointerDown}
        @pointermove=${this.followPointer}
        @pointerup=${this.onPointerEnd}
        @pointercancel=${this.onPointerEnd}
        @lostpointercapture=${this.onPointerEnd}
        @mousedown=${(event: Event) => event.preventDefault()}
        @contextmenu=${(event: Event) => event.preventDefault()}
        @keydown=${this.onKeyDown}
        @click=${this.onClick}
      >
        ${notes.map((note) => this.renderKey(note, lit.includes(note), note === tabStop))}
      </div>
    `;
  }

  private onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    const keys = event.currentTarget as HTMLElement;
    // Taking the focus from a text box lets the computer keys play again.
    keys.focus({ preventScroll: true });
    this.pointers.add(event.pointerId);
    this.followPointer(event);
    // With the pointer captured, a release outside the keys, or outside the window, still comes here.
    keys.setPointerCapture(event.pointerId);
  }

  private followPointer(event: PointerEvent): void {
    const { pointerId, clientX, clientY, buttons } = event;
    if (!this.pointers.has(pointerId)) return;
    if (buttons === 0) return this.onPointerEnd(event);
    const key = this.shadowRoot?.elementFromPoint(clientX, clientY);
    const note = key && this.renderRoot.contains(key) ? noteOf(key) : undefined;
    if (!key || note === undefined) return this.instrument.held.release(SCREEN, pointerId);
    if (note === this.instrument.held.noteUnder(SCREEN, pointerId)) return;
    const { top, height } = key.getBoundingClientRect();
    const nearness = clamp((clientY - top) / height, 0, 1);
    this.instrument.held.press(SCREEN, pointerId, note, SOFTEST_VELOCITY + (1 - SOFTEST_VELOCITY) * nearness);
  }

  private onPointerEnd({ pointerId }: PointerEvent): void {
    this.pointers.delete(pointerId);
    this.instrument.held.release(SCREEN, pointerId);
  }

  private onKeyDown(event: KeyboardEvent): void {
    const note = noteOf(event.target);
    if (note === undefined || event.metaKey) return;
    const [lowest, highest] = this.range;
    const next = { ArrowLeft: note - 1, ArrowRight: note + 1, Home: lowest, End: highest }[event.key];
    if (next === undefined && !PRESSING_CODES.includes(event.code)) return;
    event.preventDefault();
    if (next !== undefined) {
      this.focusedNote = next;
      this.renderRoot.querySelector<HTMLElement>(`[value="${next}"]`)?.focus();
    } else if (!event.repeat) this.instrument.held.press(COMPUTER, event.code, note, PLAIN_VELOCITY);
  }

  /** A screen reader or a voice command clicks with no pointer, and so with no length. */
  private onClick({ detail, target }: MouseEvent): void {
    const note = noteOf(target);
    if (detail > 0 || note === undefined) return;
    this.instrument.held.press(SCREEN, `click ${note}`, note, PLAIN_VELOCITY);
    setTimeout(() => this.instrument.held.release(SCREEN, `click ${note}`), CLICKED_NOTE_MS);
  }

  private renderKey(note: number, isLit: boolean, isTabStop: boolean): TemplateResult {
    const code = NOTE_CODES[note - this.instrument.homeNote.value];
    return html`
      <button
        value=${note}
        class=${classMap({ black: BLACK_KEYS.has(note % 12), lit: isLit })}
        aria-label=${noteName(note)}
        tabindex=${isTabStop ? 0 : -1}
      >
        ${note % 12 === 0 ? html`<span class="name">${noteName(note)}</span>` : nothing}
        ${code ? html`<span class="letter" aria-hidden="true">${this.app.service(ComputerKeys).labelOf(code)}</span>` : nothing}
      </button>
    `;
  }
}
