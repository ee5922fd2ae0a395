import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import compiler from 'assemblyscript/package.json' with { type: 'json' };

const SUFFIX = '?wasm';
const FLAGS =
  '-O3 --enable simd --runtime stub --importMemory --noExportMemory --initialMemory 1 --noAssert --zeroFilledMemory';
const CACHE = fileURLToPath(new URL('../node_modules/.cache/assemblyscript', import.meta.url));

/** Compiles `import bytes from './x.as.ts?wasm'` and embeds the result, so that nothing is fetched at run time. */
export function assemblyScript(): Plugin {
  return {
    name: 'assemblyscript',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(`.as.ts${SUFFIX}`)) return null;
      const entry = id.slice(0, -SUFFIX.length);
      const folder = dirname(entry);
      const hash = createHash('sha256').update(compiler.version + FLAGS + basename(entry));
      for (const name of readdirSync(folder).filter((file) => file.endsWith('.as.ts'))) {
        this.addWatchFile(join(folder, name));
        hash.update(readFileSync(join(folder, name)));
      }
      // The page, the worklet and each Worker all embed it, and the compiler takes seconds to start.
      const wasmPath = join(CACHE, `${hash.digest('hex')}.wasm`);
      if (!existsSync(wasmPath)) await compile(entry, wasmPath);
      // One character for each byte gzips better than a list of numbers or base64, and a worklet has no atob.
      return `export default ${JSON.stringify(readFileSync(wasmPath, 'latin1'))};`;
    },
  };
}

async function compile(entry: string, wasmPath: string): Promise<void> {
  const { default: asc } = await import('assemblyscript/asc');
  const draftPath = `${wasmPath}.${crypto.randomUUID()}.wasm`;
  mkdirSync(CACHE, { recursive: true });
  const options = [basename(entry), '--baseDir', dirname(entry), '-o', draftPath, ...FLAGS.split(' ')];
  const { error, stderr } = await asc.main(options);
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  renameSync(draftPath, wasmPath);
}
