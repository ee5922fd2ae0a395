import { symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { build, type InlineConfig, preview } from 'vite';
import { assemblyScript } from '../tools/assemblyscript-plugin.ts';
import { compiledMethods } from '../tools/methods-plugin.ts';
import { chromiumOptions } from '../tools/chromium.ts';
import { embeddedScript } from '../tools/script-plugin.ts';
import { firstReleaseLibrary } from './first-release.ts';

const urls = new Map<string, Promise<string>>();

/** Builds and serves a site on first use, for as long as the benchmark runs. */
function serve(name: string, config: InlineConfig, afterBuild?: (outDir: string) => void): Promise<string> {
  const start = async (): Promise<string> => {
    const outDir = resolve(`node_modules/.cache/bench-${name}`);
    const shared = { ...config, logLevel: 'error', build: { outDir, emptyOutDir: true } } as const;
    // The dev server that runs this script has set the mode, and a build would inherit it.
    process.env.NODE_ENV = 'production';
    await build(shared);
    afterBuild?.(outDir);
    const server = await preview({ ...shared, preview: { host: '127.0.0.1', port: 0 } });
    server.httpServer.unref();
    return server.resolvedUrls?.local[0] ?? '';
  };
  if (!urls.has(name)) urls.set(name, start());
  return urls.get(name) as Promise<string>;
}

export function siteUrl(): Promise<string> {
  return serve('site', {});
}

export function contendersUrl(): Promise<string> {
  const config: InlineConfig = {
    configFile: false,
    root: 'bench/page',
    plugins: [assemblyScript(), compiledMethods(), embeddedScript()],
  };
  return serve('contenders', config, (outDir) => {
    symlinkSync(resolve('node_modules/@grame/faustwasm'), `${outDir}/faustwasm`, 'junction');
    symlinkSync(firstReleaseLibrary(), `${outDir}/first-release`, 'junction');
  });
}

/** A new window keeps Chromium busy for a while, which would slow whatever is being timed. */
const WINDOW_SETTLE_MS = 4000;

/** One window, for a whole section. */
export async function withPage<Result>(
  use: (page: Page) => Promise<Result>,
  pulseServer?: string,
): Promise<Result> {
  const browser = await chromium.launch(chromiumOptions(pulseServer));
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
    await page.waitForTimeout(WINDOW_SETTLE_MS);
    return await use(page);
  } finally {
    await browser.close();
  }
}

/** Loads the address afresh, even if only its hash differs. */
export async function visit(page: Page, url: string): Promise<void> {
  await page.goto('about:blank');
  await page.goto(url);
}
