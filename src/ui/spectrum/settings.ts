import type { WindowName } from '../../analysis/spectrum/windows.ts';

export interface SpectrumSettings {
  readonly display: 'spectrum' | 'spectrogram';
  readonly axis: 'log' | 'linear';
  readonly fftSize: number;
  readonly window: WindowName;
  /** The time constant of the average, or 0 for none. */
  readonly averageSeconds: number;
  readonly holdsPeaks: boolean;
  readonly isFrozen: boolean;
}

export const INITIAL_SETTINGS: SpectrumSettings = {
  display: 'spectrum',
  axis: 'log',
  fftSize: 8192,
  window: 'low-leakage',
  averageSeconds: 0,
  holdsPeaks: false,
  isFrozen: false,
};
