import type { Voice } from './voice.ts';

export function quietest<Note extends { readonly voice: Voice }>(notes: readonly Note[]): Note {
  const levelOf = ({ voice }: Note): number => voice.gain * voice.velocity * voice.envelope.level;
  return notes.reduce((least, note) => (levelOf(note) < levelOf(least) ? note : least));
}

/** When every voice is in use, a new note steals the quietest released one, or else the oldest, which is first. */
export function noteToSteal<Note extends { readonly voice: Voice }>(notes: readonly Note[]): Note {
  const released = notes.filter(({ voice }) => voice.envelope.stage === 'release');
  return released.length > 0 ? quietest(released) : notes[0];
}
