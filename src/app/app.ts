import type { SynthEvent } from '../engine/patch/events.ts';
import { INITIAL_PATCH, type Patch, type PatchChange } from '../engine/patch/patch.ts';
import type { ViewId } from '../formats/view-ids.ts';
import { Observable } from '../host/observable.ts';
import { Player } from '../host/player.ts';

export interface Notice {
  readonly text: string;
  /** Nothing is wrong, so it is not shown as a warning. */
  readonly isNews?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

interface CurrentSong {
  readonly title: string;
  /** Its length at the chosen tempo, without the last note's release. */
  readonly seconds: number;
  /** Its note-ons and note-offs in order, at the chosen tempo, with the drums left out. */
  events(): SynthEvent[];
  /** Runs `action`, which may silence the synth, and then carries on from the same place. */
  keepPlaceThrough(action: () => void): void;
}

export const RELOAD: Notice['action'] = { label: 'Reload', run: () => location.reload() };

/** The state that every view shares. What only some views need is a service, made when it is first asked for. */
export class App {
  readonly player = new Player();
  readonly activeView = new Observable<ViewId>('tone');
  /** What the controls show and the address holds. */
  readonly patch = new Observable<Patch>(INITIAL_PATCH);
  /** What the synth is playing: the patch under any overlays. */
  readonly heardPatch = new Observable<Patch>(INITIAL_PATCH);
  /** While true, nothing on the page may show anything about the sound. */
  readonly isBlind = new Observable(false);
  /** Whether an effect is adding to the output, which then cannot be measured. */
  readonly hasEffect = new Observable(false);
  readonly isSongPlaying = new Observable(false);
  /** For Export to offer: the song that Keys has loaded, and the number last typed or keyed in Dial. */
  readonly currentSong = new Observable<CurrentSong | undefined>(undefined);
  readonly lastNumber = new Observable('+1 (555) 010-9999');
  /** What the page has to tell the visitor, one notice to a topic. */
  readonly notices = new Observable<ReadonlyMap<string, Notice>>(new Map());
  private readonly overlays = new Map<string, PatchChange>();
  private readonly services = new Map<unknown, unknown>();

  constructor() {
    this.patch.subscribe(() => this.updateHeardPatch());
    this.player.parts.hasFailed.subscribe(() => this.reportMissingPart('The code for this method'));
    this.heardPatch.subscribe((heard) => this.player.setPatch(heard));
  }

  /** This app's one instance of a class. The class comes with the code that asks, so the first tone need not load it. */
  service<Service>(Kind: new (app: App) => Service): Service {
    if (!this.services.has(Kind)) this.services.set(Kind, new Kind(this));
    return this.services.get(Kind) as Service;
  }

  /** The values must be in range: a control, a link or a preset checks them as they enter. */
  changePatch(change: PatchChange): void {
    this.patch.set({ ...this.patch.value, ...change });
  }

  /** Changes the sound but not the patch or the address, as a wheel or a blind test must. Undefined lifts it. */
  setOverlay(name: string, change: PatchChange | undefined): void {
    if (change) this.overlays.set(name, change);
    else this.overlays.delete(name);
    this.updateHeardPatch();
  }

  /** Undefined is the device's own rate. */
  chooseRate(sampleRate: number | undefined): void {
    if (sampleRate === this.player.chosenRate.value) return;
    const change = (): void => this.player.chooseRate(sampleRate);
    if (this.currentSong.value) this.currentSong.value.keepPlaceThrough(change);
    else change();
  }

  /** Stop covers a song and a blind test too, since a touch screen has no Esc. */
  togglePlay(): void {
    const { player } = this;
    if (this.isSongPlaying.value || this.isBlind.value) player.silence();
    else if (player.isPlaying.value) player.stop();
    else player.play();
  }

  /** Replaces the topic's notice. Undefined takes it down. */
  setNotice(topic: string, notice: Notice | undefined): void {
    const next = new Map(this.notices.value);
    if (notice) next.set(topic, notice);
    else if (!next.delete(topic)) return;
    this.notices.set(next);
  }

  /** Fetches a part of the page that is loaded on demand, and tells the visitor if that fails. */
  async loadPart<Part>(name: string, load: () => Promise<Part>): Promise<Part | undefined> {
    try {
      return await load();
    } catch {
      this.reportMissingPart(name);
      return undefined;
    }
  }

  /** A browser remembers a module that failed, so only a reload can try again. */
  private reportMissingPart(name: string): void {
    const text = `${name} could not be loaded. Check your connection and reload: the address holds your settings.`;
    this.setNotice('load', { text, action: RELOAD });
  }

  private updateHeardPatch(): void {
    this.heardPatch.set(Object.assign({}, this.patch.value, ...this.overlays.values()));
  }
}
