import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { CHECKOUT, serveFolder, temporaryFolder, writeFiles } from './folders.ts';
import { installTap } from './tap.ts';
import { test as base } from './test.ts';

const IMPORT_MAP = JSON.stringify({ imports: { tone: './tone/index.js' } });
const page = (head, script) =>
  `<!doctype html><link rel="icon" href="data:,">${head}<script type="module" src="${script}"></script><button>Go</button>`;

const PAGES = {
  'recorder.worklet.js': readFileSync(new URL('recorder.worklet.js', import.meta.url)),
  'library.js': `import * as library from './lib/index.js'; Object.assign(window, library);`,
  'instrument.js': `import * as Tone from 'tone'; import { PolySynth, SinewrightSynth } from './lib/tone.js';
    import './library.js'; Object.assign(window, { Tone, PolySynth, SinewrightSynth });`,
  'index.html': page('', 'library.js'),
  'strict.html': page(
    `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`,
    'library.js',
  ),
  'tone.html': page(`<script type="importmap">${IMPORT_MAP}</script>`, 'instrument.js'),
};

/** Adds `librarySite`, the address of pages that have the built library's exports, and Tone.js, as globals. */
export const test = base.extend<object, { libraryFolder: string; librarySite: string }>({
  page: async ({ page }, use) => {
    await page.addInitScript(installTap);
    await use(page);
  },
  libraryFolder: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to learn what a fixture needs.
    async ({}, use) => {
      const folder = temporaryFolder();
      const configFile = join(CHECKOUT, 'vite.library.config.ts');
      await build({ configFile, logLevel: 'error', build: { outDir: join(folder, 'lib') } });
      const lib = {
        entry: join(CHECKOUT, 'node_modules/tone/build/esm/index.js'),
        formats: ['es'],
        fileName: 'index',
      };
      await build({ configFile: false, logLevel: 'error', build: { lib, outDir: join(folder, 'tone') } });
      writeFiles(folder, PAGES);
      await use(folder);
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker', timeout: 180_000 },
  ],
  librarySite: [
    async ({ libraryFolder }, use) => {
      const site = await serveFolder(libraryFolder);
      await use(site.url);
      await site.close();
    },
    { scope: 'worker' },
  ],
});
