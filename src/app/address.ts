import throttle from 'throttleit';
import { readLink, settingsInQuery, writePageLink } from '../formats/patch-link.ts';
import type { App } from './app.ts';

/** Safari throws if the address is replaced more than 100 times in 30 s. */
const WRITE_GAP_MS = 350;
const MOST_PROBLEMS_SHOWN = 4;

function fragmentOf({ patch, activeView, player }: App): string {
  return writePageLink(patch.value, { view: activeView.value, sampleRate: player.chosenRate.value });
}

export function currentLink(app: App): string {
  const url = new URL(location.href);
  // Settings left in the query would come back whenever the fragment leaves out a default.
  if (settingsInQuery(url.search).length > 0) url.search = '';
  url.hash = fragmentOf(app);
  return url.href;
}

/**
 * Loads the settings from the address, now and whenever that is edited, and writes every change back. Each view
 * that is opened is an entry in the history. Going back to one changes only the view, and so never the level.
 */
export function keepPatchInAddress(app: App): void {
  /** Marks the entries that were made since the last link was opened. */
  let visit: unknown;
  let writtenFragment = '';
  let lastSeenAddress = '';
  let isReading = false;

  const write = (method: 'pushState' | 'replaceState'): void => {
    history[method](visit, '', currentLink(app));
    writtenFragment = fragmentOf(app);
    lastSeenAddress = location.href;
  };

  const writeChanges = (): void => {
    // An address that has just been pasted is about to be read, and must not be written over.
    if (fragmentOf(app) !== writtenFragment && location.href === lastSeenAddress) write('replaceState');
  };

  const read = (): void => {
    if (location.href === lastSeenAddress && history.state === visit) return;
    const { patch, view = 'tone', sampleRate, problems } = readLink(location.hash, location.search);
    const isNewLink = visit === undefined || history.state !== visit;
    isReading = true;
    // A blind test must be finished or given up.
    if (!app.isBlind.value) app.activeView.set(view);
    if (isNewLink) {
      app.patch.set(patch);
      app.chooseRate(sampleRate);
      app.setNotice('link', problems.length > 0 ? { text: describeProblems(problems) } : undefined);
    }
    isReading = false;
    if (!isNewLink) return write('replaceState');
    // The address stays as it was typed, so that a mistake in it can be mended.
    visit = history.state ?? Math.random();
    history.replaceState(visit, '');
    writtenFragment = fragmentOf(app);
    lastSeenAddress = location.href;
  };

  read();
  const writeSoon = throttle(writeChanges, WRITE_GAP_MS);
  for (const source of [app.patch, app.player.chosenRate]) source.subscribe(() => isReading || writeSoon());
  app.activeView.subscribe(() => isReading || write('pushState'));
  for (const type of ['popstate', 'hashchange']) addEventListener(type, read);
  addEventListener('beforeunload', writeChanges);
}

function describeProblems(problems: string[]): string {
  const more = problems.length - MOST_PROBLEMS_SHOWN;
  const shown = problems.slice(0, MOST_PROBLEMS_SHOWN).join(' ');
  return `Part of the link was left out, and the rest is loaded. ${shown}${more > 0 ? ` And ${more} more.` : ''}`;
}
