import { songFromMidi } from '../../songs/song.ts';
import { InputError } from '../../base/checks.ts';
import type { SongFileReply } from './song-file.ts';

self.onmessage = async ({ data: file }: MessageEvent<File>) => {
  try {
    const song = songFromMidi(await file.arrayBuffer(), file.name);
    const transfer = Object.values(song.timeline).map((column) => column.buffer);
    self.postMessage({ song } satisfies SongFileReply, { transfer });
  } catch (error) {
    const refusal = error instanceof InputError ? error.message : 'It could not be read as a file.';
    self.postMessage({ refusal } satisfies SongFileReply);
  }
};
