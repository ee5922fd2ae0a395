import type { Patch } from '../../engine/patch/patch.ts';
import { player, setOverlay } from '../state/store.ts';

const OVERLAY = 'blind test';
/** Long enough for the fade to end, so that each setting starts from silence and from the same phase. */
const GAP_SECONDS = 0.1;

let latestTurn = 0;

/**
 * Stops, waits, and starts `setting` without showing it. Every switch goes through this same gap, so one that
 * changes nothing sounds like any other. Undefined goes back to the page's own patch, in silence.
 */
export async function audition(setting: Patch | undefined): Promise<void> {
  const turn = ++latestTurn;
  player.stop();
  const silences = player.silenceCount.value;
  const context = (await player.open())?.context;
  const resumeAt = (context?.currentTime ?? 0) + GAP_SECONDS;
  while (context?.state === 'running' && context.currentTime < resumeAt) {
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  if (turn !== latestTurn) return;
  setOverlay(OVERLAY, setting);
  if (setting && player.silenceCount.value === silences) player.play();
}
