import { BUILT_IN_PRESETS } from '../../content/presets.ts';
import { type Preset, presetsInUse } from '../../formats/preset.ts';
import { PresetShelf, type ShelfContents } from '../../host/keys/preset-shelf.ts';
import { Observable } from '../../host/observable.ts';
import { InputError } from '../../base/checks.ts';
import type { AlgorithmId } from '../../oscillators/list.ts';
import { changePatch, patch } from '../state/store.ts';

const shelf = new PresetShelf();

export const saved = new Observable<ShelfContents>({ presets: [], unreadable: [] });
export const storageProblem = new Observable('');
/** The algorithm that a preset put aside for its own, until the visitor picks one. */
export const displacedAlgorithm = new Observable<AlgorithmId | undefined>(undefined);
/** It settles which is shown as chosen, of two presets that sound the same. */
export const lastChosenName = new Observable('');

export function allPresets(): Preset[] {
  return [...BUILT_IN_PRESETS, ...saved.value.presets];
}

export function presetInUse(): Preset | undefined {
  const inUse = presetsInUse(allPresets(), patch.value);
  return inUse.find(({ name }) => name === lastChosenName.value) ?? inUse[0];
}

export function choosePreset(preset: Preset): void {
  const { algorithm } = patch.value;
  lastChosenName.set(preset.name);
  changePatch(preset.patch);
  if (patch.value.algorithm !== algorithm) displacedAlgorithm.set(algorithm);
}

/** Does something with the shelf and reads it again. If storage fails it says why, and returns false. */
export function useShelf(action?: (shelf: PresetShelf) => void): boolean {
  try {
    action?.(shelf);
    saved.set(shelf.read());
    storageProblem.set('');
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    storageProblem.set(error.message);
    return false;
  }
}

patch.subscribe(
  ({ algorithm }, before) => algorithm !== before.algorithm && displacedAlgorithm.set(undefined),
);
// Another tab has saved or deleted one.
addEventListener('storage', () => useShelf());
useShelf();
