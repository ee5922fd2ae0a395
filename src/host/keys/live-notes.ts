import type { LiveEvent } from '../../engine/patch/events.ts';
import type { AudioGraph } from '../audio-graph.ts';
import type { Player } from '../player.ts';
import type { NoteOutput } from './held-notes.ts';

/** How long a note is heard for if it was over before the sound could start. */
const FIRST_NOTE_SECONDS = 0.25;
const POLL_MS = 25;

/**
 * Sends notes to the player at once. Only a release that comes before the sound has started has to wait: it is
 * the lifting of the first finger that unlocks audio, so that note would start and end on one sample.
 */
export class LiveNotes implements NoteOutput {
  private wokenGraph?: AudioGraph;
  private waking?: Promise<void>;
  private readonly lateReleases: LiveEvent[] = [];

  constructor(private readonly player: Player) {}

  send(event: LiveEvent): void {
    if (event.type === 'noteOff' && this.waking) {
      this.lateReleases.push(event);
      // This may be the very gesture that is allowed to start the sound.
      return this.player.graph?.resume();
    }
    // Otherwise a first slide along the keys would come out as a cluster.
    if (event.type === 'noteOn') this.sendLateReleases();
    // A channel is set up ahead of its first note, when there may be no synth yet.
    if (event.type === 'control') void this.player.open();
    this.player.send(event);
    if (event.type === 'noteOn') this.wake();
  }

  /** Starts the synth, in silence, if it is not running. */
  wake(): void {
    if (this.wokenGraph?.context.state === 'running') return;
    // If it is waiting already, this may be the gesture that it waits for.
    if (this.waking) this.player.graph?.resume();
    this.waking ??= this.untilHeard().then(() => {
      this.waking = undefined;
      this.sendLateReleases();
    });
  }

  private async untilHeard(): Promise<void> {
    this.wokenGraph = await this.player.open();
    if (!this.wokenGraph) return;
    const { context } = this.wokenGraph;
    const untilSeconds = context.currentTime + FIRST_NOTE_SECONDS;
    while (context.currentTime < untilSeconds && context.state !== 'closed') {
      await new Promise((resolve) => {
        if (context.state === 'running') setTimeout(resolve, POLL_MS);
        else context.addEventListener('statechange', resolve, { once: true });
      });
    }
  }

  private sendLateReleases(): void {
    for (const release of this.lateReleases.splice(0)) this.player.send(release);
  }
}
