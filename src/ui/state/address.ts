import { readLink, writeLink } from '../../formats/patch-link.ts';
import { setNotice } from './notices.ts';
import { patch } from './store.ts';

/** Safari throws if the address is replaced more than 100 times in 30 s. */
const WRITE_GAP_MS = 350;
const MOST_PROBLEMS_SHOWN = 4;

export function currentLink(): string {
  const url = new URL(location.href);
  url.hash = writeLink(patch.value);
  return url.href;
}

/** Loads the patch from the address, now and whenever that is edited, and writes every change back. */
export function keepPatchInAddress(): void {
  let timer: number | undefined;
  let isStale = false;
  let isReading = false;
  let lastSeenHash = '';

  const write = (): void => {
    timer = undefined;
    // An address that has just been pasted is about to be read, and must not be written over.
    if (!isStale || location.hash !== lastSeenHash) return;
    isStale = false;
    history.replaceState(null, '', currentLink());
    lastSeenHash = location.hash;
    timer = window.setTimeout(write, WRITE_GAP_MS);
  };

  const read = (): void => {
    const link = readLink(location.hash);
    lastSeenHash = location.hash;
    // The address stays as it was typed, so that a mistake in it can be mended.
    isReading = true;
    patch.set(link.patch);
    isReading = isStale = false;
    setNotice('link', link.problems.length > 0 ? { text: describeProblems(link.problems) } : undefined);
  };

  patch.subscribe(() => {
    isStale = true;
    if (timer === undefined && !isReading) write();
  });
  addEventListener('hashchange', read);
  addEventListener('beforeunload', write);
  read();
}

function describeProblems(problems: string[]): string {
  const more = problems.length - MOST_PROBLEMS_SHOWN;
  const shown = problems.slice(0, MOST_PROBLEMS_SHOWN).join(' ');
  return `Part of the link was left out, and the rest is loaded. ${shown}${more > 0 ? ` And ${more} more.` : ''}`;
}
