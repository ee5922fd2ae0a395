import { checkPatch, INITIAL_PATCH, type Patch, type PatchChange } from '../../engine/patch/patch.ts';
import { Observable } from '../../host/observable.ts';
import { Player } from '../../host/player.ts';

export type ViewId = 'tone' | 'keys' | 'dial' | 'compare' | 'longRun' | 'blind';

export const activeView = new Observable<ViewId>('tone');
/** What the controls show and the address holds. */
export const patch = new Observable<Patch>(INITIAL_PATCH);
/** What the synth is playing: the patch under any overlays. */
export const heardPatch = new Observable<Patch>(INITIAL_PATCH);
/** While true, nothing on the page may show anything about the sound. */
export const isBlind = new Observable(false);
/** Whether an effect is adding to the output, which then cannot be measured. */
export const hasEffect = new Observable(false);
export const isSongPlaying = new Observable(false);
export const player = new Player();

const overlays = new Map<string, PatchChange>();

export function changePatch(change: PatchChange): void {
  patch.set({ ...patch.value, ...checkPatch(change) });
}

/** Changes the sound but not the patch or the address, as a wheel or a blind test must. Undefined lifts it. */
export function setOverlay(name: string, change: PatchChange | undefined): void {
  if (change) overlays.set(name, checkPatch(change));
  else overlays.delete(name);
  updateHeardPatch();
}

/** Stop covers a song and a blind test too, since a touch screen has no Esc. */
export function togglePlay(): void {
  if (isSongPlaying.value || isBlind.value) player.silence();
  else if (player.isPlaying.value) player.stop();
  else player.play();
}

function updateHeardPatch(): void {
  heardPatch.set(Object.assign({}, patch.value, ...overlays.values()));
}

patch.subscribe(updateHeardPatch);
heardPatch.subscribe((heard) => player.setPatch(heard));
