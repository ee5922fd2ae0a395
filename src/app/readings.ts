import type { Measurement } from '../analysis/measure.ts';
import type { Patch } from '../engine/patch/patch.ts';
import { Observable } from '../host/observable.ts';
import { type Channel, TAP_FRAMES } from '../host/output-tap.ts';
import { meterWorker } from '../host/workers/workers.ts';
import type { App } from './app.ts';

export interface Measured extends Measurement {
  readonly askedHz: number;
  readonly askedAmplitude: number;
}

/** A measurement of what is really playing, or why there is none. */
export type Reading =
  | { readonly measured: Measured; readonly reason?: undefined }
  | { readonly measured?: undefined; readonly reason: string };

const IDLE: Reading = { reason: 'Measured from the sound while it plays.' };
const SETTLING = 'Measuring…';
const GAP_MS = 200;
/** A message, a waiting crossfade and a glide are all over by then. */
const SETTLE_SECONDS = 0.12;
const LEAST_SECONDS = 0.1;
const LEAST_CYCLES = 10;

/** The channel that holds the tone. */
export function mainChannel({ channels }: Patch): Channel {
  return channels === 'right' ? 1 : 0;
}

/** Whether what sounds repeats at the patch's frequency. */
export function hasOnePitch({ heardPatch, player }: App): boolean {
  const { sweep, wave } = heardPatch.value;
  return sweep === 'off' && wave !== 'swarm' && !player.status.value?.soundingNotes;
}

function whyNotMeasured({ heardPatch, player, isBlind, hasEffect }: App): string | undefined {
  const patch = heardPatch.value;
  const notes = player.status.value?.soundingNotes ?? 0;
  const fault = player.status.value?.fault ?? 'none';
  if (notes > 0) return `These apply to one steady sine, not to ${notes > 1 ? 'a chord' : 'a note'}.`;
  if (!player.isPlaying.value || isBlind.value) return IDLE.reason;
  if (patch.wave !== 'sine') return 'These apply to one steady sine, not to a sum of partials.';
  if (patch.sweep !== 'off') return 'These apply to one steady sine, not to a sweep.';
  if (patch.vibrato > 0 || patch.tremolo > 0) return 'These do not apply with vibrato or tremolo.';
  if (patch.listen === 'error') return 'These do not apply while the tone is removed.';
  if (hasEffect.value) return 'These do not apply with reverb.';
  if (patch.amplitude === 0 || (fault !== 'none' && fault !== 'limited'))
    return 'There is no tone to measure.';
  return undefined;
}

/** Measures the output a few times a second while it sounds, using only samples from after the last change. */
export class Readings {
  readonly latest = new Observable<Reading>(IDLE);
  private readonly meter = meterWorker();
  private steadySinceSeconds = 0;
  private isRunning = false;

  constructor(private readonly app: App) {
    const { heardPatch, player } = app;
    for (const source of [heardPatch, player.isPlaying, player.silenceCount]) {
      source.subscribe(() => this.unsettle(whyNotMeasured(app)));
    }
    player.isSounding.subscribe(() => void this.run());
  }

  private unsettle(reason = SETTLING): void {
    this.steadySinceSeconds = (this.app.player.graph?.context.currentTime ?? 0) + SETTLE_SECONDS;
    if (reason !== this.latest.value.reason) this.latest.set({ reason });
  }

  private async run(): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    while (this.app.player.isSounding.value) {
      if (!document.hidden) await this.measureOnce();
      await new Promise((resolve) => setTimeout(resolve, GAP_MS));
    }
    this.isRunning = false;
    this.latest.set(IDLE);
  }

  private async measureOnce(): Promise<void> {
    const { app, steadySinceSeconds: since } = this;
    const { graph } = app.player;
    const patch = app.heardPatch.value;
    const reason = whyNotMeasured(app);
    if (!graph || reason !== undefined) return this.unsettle(reason ?? IDLE.reason);
    const { sampleRate, currentTime } = graph.context;
    if (currentTime - since < LEAST_SECONDS) return;
    const frames = Math.min(Math.floor((currentTime - since) * sampleRate), TAP_FRAMES);
    const channel = mainChannel(patch);
    const samples = graph.tap.samples(channel).slice(-frames);
    const measurement = await this.meter
      .run((meter) => meter.measure(samples, sampleRate))
      .catch(() => undefined);
    if (since !== this.steadySinceSeconds || patch !== app.heardPatch.value) return;
    const askedHz = patch.frequency + (channel === 1 ? patch.rightOffset : 0);
    if (measurement)
      this.latest.set({ measured: { ...measurement, askedHz, askedAmplitude: patch.amplitude } });
    else if (frames === TAP_FRAMES) {
      const lowestHz = Math.ceil((LEAST_CYCLES * sampleRate) / TAP_FRAMES);
      this.latest.set({
        reason: `There is no tone to measure: it takes ten cycles, so ${lowestHz} Hz or more.`,
      });
    }
  }
}
