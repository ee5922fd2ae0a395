import type { App } from './app.ts';

const MIDI_NAME = /\.(midi?|kar|rmi|smf)$/i;
const MIDI_MARK = /^(MThd|RIFF....RMID)/s;

async function isMidi(file: File): Promise<boolean> {
  const head = await file
    .slice(0, 12)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return MIDI_NAME.test(file.name) || MIDI_MARK.test(String.fromCharCode(...new Uint8Array(head)));
}

/** A MIDI file is played in Keys, and any other is measured. */
export async function openFile(app: App, file: File): Promise<void> {
  if (await isMidi(file)) {
    app.activeView.set('keys');
    const part = await app.loadPart('The song player', () => import('./songs/songs.ts'));
    if (part) await app.service(part.Songs).openFile(file);
  } else {
    app.activeView.set('measure');
    const part = await app.loadPart('The Measure view', () => import('./measure/measuring.ts'));
    if (part) app.service(part.Measuring).openFile(file, file.name);
  }
}
