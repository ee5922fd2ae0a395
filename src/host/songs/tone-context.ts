// Tone's parts are imported one by one, and its version is pinned by the lock file. Importing its main entry
// opens a second AudioContext, starts a blob: Worker that the page's CSP forbids, and adds 11 KB gzipped.
import { setContext } from 'tone/build/esm/core/Global.js';
import { Context } from 'tone/build/esm/core/context/Context.js';

/** How long the page may stall before a note is late. */
const LOOK_AHEAD_SECONDS = 0.3;

const wrappers = new WeakMap<AudioContext, Context>();

/** Tone's view of the page's own context. It has no clock: whoever needs one emits 'tick' on it. */
export function toneContextFor(native: AudioContext): Context {
  const context =
    wrappers.get(native) ??
    new Context({ context: native, clockSource: 'offline', lookAhead: LOOK_AHEAD_SECONDS });
  wrappers.set(native, context);
  // Every Tone object asks for the global context, and would make one if there were none.
  setContext(context);
  return context;
}
