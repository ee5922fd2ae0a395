import { PIECES } from '../../content/songs/pieces.ts';
import type { Song } from '../../songs/song.ts';
import { toSynthEvents } from '../../songs/timeline.ts';
import { Observable } from '../../host/observable.ts';
import { SongPlayer } from '../../host/songs/song-player.ts';
import { readSongFile } from '../../host/workers/song-file.ts';
import { InputError } from '../../base/checks.ts';
import { loadPart } from '../shell/load-part.ts';
import { currentSong } from '../state/song.ts';
import { isBlind, isSongPlaying, player } from '../state/store.ts';

export const songPlayer = new SongPlayer(
  player,
  () => loadPart('The song player', () => import('../../host/songs/song-transport.ts')),
  Object.values(PIECES)[0],
);

/** The song from the last file that could be read. */
export const fileSong = new Observable<Song | undefined>(undefined);
/** The file that is being read. */
export const openingFile = new Observable<File | undefined>(undefined);
/** Why the last file was refused. */
export const refusal = new Observable('');

export function chooseSong(song: Song): void {
  openingFile.set(undefined);
  refusal.set('');
  songPlayer.seek(0, song);
}

/** Plays a MIDI file. If it is refused, the current song carries on. */
export async function openFile(file: File): Promise<void> {
  const silenceCount = player.silenceCount.value;
  openingFile.set(file);
  refusal.set('');
  const outcome = await readSongFile(file).catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  // Another song was chosen in the meantime.
  if (openingFile.value !== file) return;
  openingFile.set(undefined);
  if (outcome instanceof InputError) return refusal.set(`“${file.name}” was not opened. ${outcome.message}`);
  const isStillWanted = silenceCount === player.silenceCount.value && !isBlind.value;
  fileSong.set(outcome);
  chooseSong(outcome);
  if (isStillWanted) void songPlayer.play();
}

function shareSong(): void {
  const { title, seconds, timeline } = songPlayer.song.value;
  const speed = songPlayer.speed.value;
  currentSong.set({ title, seconds: seconds / speed, events: () => toSynthEvents(timeline, speed) });
}

shareSong();
songPlayer.isPlaying.subscribe((isPlaying) => isSongPlaying.set(isPlaying));
songPlayer.song.subscribe(shareSong);
songPlayer.speed.subscribe(shareSong);
isBlind.subscribe((blind) => blind && songPlayer.pause());
