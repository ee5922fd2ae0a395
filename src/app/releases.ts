import { registerServiceWorker } from '../host/offline/register.ts';
import { type App, RELOAD } from './app.ts';

/** Makes the page work offline, and offers each new release. It never reloads by itself, which would cut the sound. */
export function workOffline(app: App): void {
  const offerReload = (): void =>
    app.setNotice('release', {
      isNews: true,
      text: 'A new release of Sinewright is ready. Reload when it suits you: the address holds your settings.',
      action: RELOAD,
    });
  // A private window or an insecure page may have no service workers, and the page works without one.
  registerServiceWorker(offerReload).catch(() => undefined);
}
