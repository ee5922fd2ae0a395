// What makes a spectrum read in dBFS: the window's coherent gain, and its scalloping loss between bins.
import { toDb } from '../../base/units.ts';
import { BLACKMAN_TERMS, KAISER_BETA, sinc, type WindowName } from './windows.ts';

/**
 * Add this to an AnalyserNode’s decibels to get dBFS. It reads low because it leaves out a sine’s negative
 * frequency, and does not divide by the coherent gain of its window.
 */
export const ANALYSER_TO_DBFS = toDb(2 / BLACKMAN_TERMS[0]);

function mainLobe(window: WindowName, offsetBins: number): number {
  if (window === 'blackman') {
    return BLACKMAN_TERMS.reduce(
      (sum, term, k) => sum + term * (sinc(offsetBins - k) + sinc(offsetBins + k)),
      0,
    );
  }
  const root = Math.sqrt(KAISER_BETA ** 2 - (Math.PI * offsetBins) ** 2);
  return Math.sinh(root) / root;
}

/**
 * The scalloping loss: how a sine reads in a bin this far from it, against its true level. Valid in the main lobe.
 */
export function responseDb(window: WindowName, offsetBins: number): number {
  return toDb(mainLobe(window, offsetBins) / mainLobe(window, 0));
}
