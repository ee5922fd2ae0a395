import { SignalWatcher } from '@lit-labs/preact-signals';
import { consume, ContextProvider, createContext } from '@lit/context';
import type { App } from '../app/app.ts';
import type { Patch } from '../engine/patch/patch.ts';
import type { Player } from '../host/player.ts';
import { StyledElement } from './styled-element.ts';

const appContext = createContext<App>('sinewright-app');

/** Gives the app to every component that is put inside `root` from now on. */
export function provideApp(root: HTMLElement, app: App): void {
  new ContextProvider(root, { context: appContext, initialValue: app });
}

/** A component that has the app once it is on the page, and renders again when any state that it read changes. */
export class AppElement extends SignalWatcher(StyledElement) {
  @consume({ context: appContext }) app!: App;
  private stops: (() => void)[] = [];

  protected get patch(): Patch {
    return this.app.patch.value;
  }

  protected get player(): Player {
    return this.app.player;
  }

  /** For work other than rendering. Call it from `connectedCallback`: it lasts until the element leaves the page. */
  listen(sources: readonly { subscribe(listener: () => void): () => void }[], listener: () => void): void {
    this.stops.push(...sources.map((source) => source.subscribe(listener)));
  }

  /** A render that was already due when it left the page would subscribe it again, and so keep it for ever. */
  protected override shouldUpdate(): boolean {
    return this.isConnected;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const stop of this.stops.splice(0)) stop();
  }
}
