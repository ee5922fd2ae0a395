import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';

/** The last commit in which every method but `vector` ran as scalar JavaScript. */
export const FIRST_RELEASE = '466467c';

/** Builds that commit's library from the repository's history, once, and gives its folder. */
export function firstReleaseLibrary(): string {
  const folder = resolve(`node_modules/.cache/release-${FIRST_RELEASE}`);
  if (!existsSync(`${folder}/lib/index.js`)) {
    mkdirSync(folder, { recursive: true });
    const input = execFileSync('git', ['archive', FIRST_RELEASE], { maxBuffer: 2 ** 28 });
    execFileSync('tar', ['-x', '-C', folder], { input });
    if (!existsSync(`${folder}/node_modules`))
      symlinkSync(resolve('node_modules'), `${folder}/node_modules`, 'junction');
    const vite = resolve('node_modules/vite/bin/vite.js');
    execFileSync(process.execPath, [vite, 'build', '--config', 'vite.library.config.ts'], { cwd: folder });
  }
  return `${folder}/lib`;
}
