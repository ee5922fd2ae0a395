import type { Song } from '../../songs/song.ts';
import { BACH } from './bach.ts';
import { PACHELBEL } from './pachelbel.ts';
import { SATIE } from './satie.ts';
import { performScore } from './score.ts';

/** The songs that come with the page, all in the public domain, under the short names that it shows. */
export const PIECES: Readonly<Record<string, Song>> = {
  Bach: performScore(BACH),
  Pachelbel: performScore(PACHELBEL),
  Satie: performScore(SATIE),
};
