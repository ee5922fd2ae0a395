import { expose, transfer } from 'comlink';
import { type Song, songFromMidi } from '../../songs/song.ts';

const api = {
  async read(file: File): Promise<Song> {
    const song = songFromMidi(await file.arrayBuffer(), file.name);
    return transfer(
      song,
      Object.values(song.timeline).map((column) => column.buffer),
    );
  },
};

export type SongFileApi = typeof api;
expose(api);
