/**
 * Firefox asks the sound server for this while it holds a lock that its audio thread needs, and the server may be
 * waiting for that thread: the tab then hangs for good. `getOutputTimestamp` asks too. So there it is taken as 0.
 */
export function outputLatencySeconds(context: AudioContext): number {
  return navigator.userAgent.includes('Firefox/') ? 0 : context.outputLatency || 0;
}
