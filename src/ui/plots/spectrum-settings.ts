import type { WindowName } from '../../analysis/spectrum/windows.ts';
import { Observable } from '../../host/observable.ts';

export interface SpectrumSettings {
  readonly axis: 'log' | 'linear';
  readonly fftSize: number;
  readonly window: WindowName;
  readonly holdsPeaks: boolean;
  readonly isFrozen: boolean;
}

/** How the spectrum is taken and drawn, shared by the plot and its controls. */
export class SpectrumSetup extends Observable<SpectrumSettings> {
  constructor() {
    super({ axis: 'log', fftSize: 8192, window: 'low-leakage', holdsPeaks: false, isFrozen: false });
  }
}
