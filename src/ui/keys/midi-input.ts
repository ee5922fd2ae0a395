import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Instrument } from '../../app/keys/instrument.ts';
import { USUAL_BEND_SEMITONES, WHEEL_VIBRATO_CENTS } from '../../formats/midi/controllers.ts';
import type { MidiState } from '../../host/keys/web-midi.ts';
import { AppElement } from '../app-element.ts';

const MESSAGES: Record<MidiState, string> = {
  off: 'Your browser will ask for permission.',
  asking: 'Waiting for your permission…',
  on: 'No MIDI keyboard is plugged in. One will play as soon as it is.',
  unsupported: 'This browser has no Web MIDI. Chrome, Edge and Firefox have it, on a secure page.',
  denied:
    'The browser did not allow MIDI. Allow it in this site’s settings, plug the keyboard in, and try again.',
  failed: 'MIDI could not be started. Close any program that has the keyboard, and try again.',
};

/** Asks for Web MIDI, and says what is plugged in. */
@customElement('sw-midi-input')
export class MidiInput extends AppElement {
  static override styles = css`
    [role='status'] {
      flex: 1 1 220px;
      overflow-wrap: anywhere;
    }
  `;

  private get instrument(): Instrument {
    return this.app.service(Instrument);
  }

  override render(): TemplateResult {
    const state = this.instrument.midi.state.value;
    const names = this.instrument.midi.deviceNames.value;
    const busyNames = this.instrument.midi.busyNames.value;
    const isBusy = busyNames.length > 0;
    const canAsk = isBusy || (state !== 'on' && state !== 'unsupported');
    const message = names.length > 0 ? `Listening to ${names.join(', ')}.` : isBusy ? '' : MESSAGES[state];
    const trouble = `${busyNames.join(', ')} could not be opened. Close any other program that uses MIDI, and try again.`;
    return html`
      <div class="stack">
        <div class="row">
          ${canAsk ? html`<button @click=${this.connect}>Connect MIDI</button>` : nothing}
          <p role="status" class=${state === 'denied' || state === 'failed' ? 'warning' : ''}>
            ${message} ${isBusy ? html`<span class="warning">${trouble}</span>` : nothing}
          </p>
        </div>
        <p class="muted small">
          Each channel has its own pedal, volume, pan and wheels, so MPE bends each note alone. Bend reaches
          ±${USUAL_BEND_SEMITONES} semitones unless the keyboard sets a range, and the mod wheel adds up to
          ${WHEEL_VIBRATO_CENTS} cents of vibrato. Esc silences everything.
        </p>
      </div>
    `;
  }

  private connect(): void {
    // A MIDI message is no gesture, so the sound has to be unlocked by this click.
    this.instrument.liveNotes.wake();
    if (this.instrument.midi.state.value !== 'asking') void this.instrument.midi.connect();
  }
}
