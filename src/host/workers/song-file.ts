import { checkMidiFileSize } from '../../formats/midi/read-midi.ts';
import type { Song } from '../../songs/song.ts';
import { InputError } from '../../base/checks.ts';

export type SongFileReply = { song: Song } | { refusal: string };

/** Reads a MIDI file in a Worker, so that a big one holds up neither the page nor a song. Rejects with an InputError. */
export async function readSongFile(file: File): Promise<Song> {
  checkMidiFileSize(file.size);
  const worker = new Worker(new URL('./song-file.worker.ts', import.meta.url), { type: 'module' });
  const reply = await new Promise<SongFileReply>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<SongFileReply>) => resolve(data);
    worker.onerror = () =>
      resolve({ refusal: 'The MIDI reader could not be loaded. Check your connection.' });
    worker.postMessage(file);
  });
  worker.terminate();
  if ('refusal' in reply) throw new InputError(reply.refusal);
  return reply.song;
}
