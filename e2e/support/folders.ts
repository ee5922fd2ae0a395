import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { preview } from 'vite';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** Where serve-site.js has built the site for this run. */
export const builtSite = (port) => join(CHECKOUT, `node_modules/.cache/e2e-site-${port}`);

/** Outside the checkout, so that nothing in it can find the checkout's packages. */
export const temporaryFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'sinewright-')));

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** Serves a folder's files as they are at each request, under a sub-path. */
export async function serveFolder(folder) {
  const server = await preview({
    configFile: false,
    logLevel: 'error',
    appType: 'mpa',
    root: folder,
    base: '/some/sub-path/',
    build: { outDir: '.' },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
