import throttle from 'throttleit';
import type { Patch } from '../engine/patch/patch.ts';
import { readLink, writeLink } from '../formats/patch-link.ts';
import type { App } from './app.ts';

/** Safari throws if the address is replaced more than 100 times in 30 s. */
const WRITE_GAP_MS = 350;
const MOST_PROBLEMS_SHOWN = 4;

export function currentLink({ patch }: App): string {
  const url = new URL(location.href);
  url.hash = writeLink(patch.value);
  return url.href;
}

/** Loads the patch from the address, now and whenever that is edited, and writes every change back. */
export function keepPatchInAddress(app: App): void {
  let addressPatch: Patch;
  let lastSeenHash = '';

  const write = (): void => {
    // An address that has just been pasted is about to be read, and must not be written over.
    if (app.patch.value === addressPatch || location.hash !== lastSeenHash) return;
    addressPatch = app.patch.value;
    history.replaceState(null, '', currentLink(app));
    lastSeenHash = location.hash;
  };

  const read = (): void => {
    const { patch, problems } = readLink(location.hash);
    lastSeenHash = location.hash;
    // The address stays as it was typed, so that a mistake in it can be mended.
    addressPatch = patch;
    app.patch.set(patch);
    app.setNotice('link', problems.length > 0 ? { text: describeProblems(problems) } : undefined);
  };

  read();
  app.patch.subscribe(throttle(write, WRITE_GAP_MS));
  addEventListener('hashchange', read);
  addEventListener('beforeunload', write);
}

function describeProblems(problems: string[]): string {
  const more = problems.length - MOST_PROBLEMS_SHOWN;
  const shown = problems.slice(0, MOST_PROBLEMS_SHOWN).join(' ');
  return `Part of the link was left out, and the rest is loaded. ${shown}${more > 0 ? ` And ${more} more.` : ''}`;
}
