import type { SynthEvent } from '../../engine/patch/events.ts';
import { Observable } from '../../host/observable.ts';

export interface CurrentSong {
  readonly title: string;
  /** Its length at the chosen tempo, without the last note's release. */
  readonly seconds: number;
  /** Its note-ons and note-offs in order, at the chosen tempo, with the drums left out. */
  events(): SynthEvent[];
}

/** The song that the Keys view has loaded. There is none until that view has been opened. */
export const currentSong = new Observable<CurrentSong | undefined>(undefined);
