import { InputError } from '../../base/checks.ts';
import { BUILT_IN_PRESETS } from '../../content/presets.ts';
import { type Preset, presetsInUse } from '../../formats/preset.ts';
import { PresetShelf, type ShelfContents } from '../../host/keys/preset-shelf.ts';
import { Observable } from '../../host/observable.ts';
import type { AlgorithmId } from '../../oscillators/list.ts';
import type { App } from '../app.ts';

/** The built-in presets and the visitor's own. */
export class Presets {
  readonly saved = new Observable<ShelfContents>({ presets: [], unreadable: [] });
  readonly storageProblem = new Observable('');
  /** The algorithm that a preset put aside for its own, until the visitor picks one. */
  readonly displacedAlgorithm = new Observable<AlgorithmId | undefined>(undefined);
  /** It settles which is shown as chosen, of two presets that sound the same. */
  readonly lastChosenName = new Observable('');
  private readonly shelf = new PresetShelf();

  constructor(private readonly app: App) {
    app.patch.subscribe(
      (now, before) => now.algorithm !== before.algorithm && this.displacedAlgorithm.set(undefined),
    );
    // Another tab has saved or deleted one.
    addEventListener('storage', () => this.useShelf());
    this.useShelf();
  }

  get all(): Preset[] {
    return [...BUILT_IN_PRESETS, ...this.saved.value.presets];
  }

  get inUse(): Preset | undefined {
    const inUse = presetsInUse(this.all, this.app.patch.value);
    return inUse.find(({ name }) => name === this.lastChosenName.value) ?? inUse[0];
  }

  choose(preset: Preset): void {
    const { algorithm } = this.app.patch.value;
    this.lastChosenName.set(preset.name);
    this.app.changePatch(preset.patch);
    if (this.app.patch.value.algorithm !== algorithm) this.displacedAlgorithm.set(algorithm);
  }

  /** Does something with the shelf and reads it again. If storage fails it says why, and returns false. */
  useShelf(action?: (shelf: PresetShelf) => void): boolean {
    try {
      action?.(this.shelf);
      this.saved.set(this.shelf.read());
      this.storageProblem.set('');
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.storageProblem.set(error.message);
      return false;
    }
  }
}
