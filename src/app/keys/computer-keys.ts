import { Observable } from '../../host/observable.ts';
import type { App } from '../app.ts';
import { isKeyTaken } from '../shortcuts.ts';
import { COMPUTER, Instrument, PLAIN_VELOCITY } from './instrument.ts';

/** A semitone apart, from C. Codes name places on the keyboard, so this is a piano's shape in every layout. */
export const NOTE_CODES = [...[...'AWSEDFTGYHUJKOLP'].map((letter) => `Key${letter}`), 'Semicolon', 'Quote'];
export const OCTAVE_DOWN_CODE = 'KeyZ';
export const OCTAVE_UP_CODE = 'KeyX';

type Layout = Pick<ReadonlyMap<string, string>, 'get'>;

const US_PUNCTUATION: Record<string, string> = { Semicolon: ';', Quote: '’' };

/** Plays the instrument from the computer's keyboard while Keys is in view. */
export class ComputerKeys {
  /** What is printed on each key, where the browser tells. */
  private readonly layout = new Observable<Layout>(new Map());
  private readonly instrument: Instrument;

  constructor(private readonly app: App) {
    const { held } = (this.instrument = app.service(Instrument));
    addEventListener('keydown', (event) => this.onKeyDown(event));
    // A release counts wherever the focus has gone since the press.
    addEventListener('keyup', ({ code }) => held.release(COMPUTER, code), true);
    // An open menu swallows the release.
    addEventListener(
      'contextmenu',
      ({ defaultPrevented }) => defaultPrevented || held.releaseSource(COMPUTER),
    );
    addEventListener('focus', () => void this.readLayout());
    void this.readLayout();
  }

  labelOf(code: string): string {
    return (this.layout.value.get(code) ?? US_PUNCTUATION[code] ?? code.replace('Key', '')).toUpperCase();
  }

  private async readLayout(): Promise<void> {
    const { keyboard } = navigator as { keyboard?: { getLayoutMap?(): Promise<Layout> } };
    const layout = await keyboard?.getLayoutMap?.().catch(() => undefined);
    if (layout) this.layout.set(layout);
  }

  private onKeyDown(event: KeyboardEvent): void {
    const { app, instrument } = this;
    // While Cmd is down, macOS does not say when another key comes up.
    if (event.metaKey) instrument.held.releaseSource(COMPUTER);
    // A menu keeps the focus after a choice, and the letters should play on.
    if (app.activeView.value !== 'keys' || app.isBlind.value || isKeyTaken(event, 'option')) return;
    const semitones = NOTE_CODES.indexOf(event.code);
    const octaves = { [OCTAVE_DOWN_CODE]: -1, [OCTAVE_UP_CODE]: 1 }[event.code];
    if (semitones < 0 && !octaves) return;
    // Firefox would start a search of the page on the quote key.
    event.preventDefault();
    if (event.repeat) return;
    if (octaves) instrument.shiftOctave(octaves);
    else instrument.held.press(COMPUTER, event.code, instrument.homeNote.value + semitones, PLAIN_VELOCITY);
  }
}
