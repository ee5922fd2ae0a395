import { defineConfig } from 'vite';
import { assemblyScript } from './tools/assemblyscript-plugin.ts';
import { flacFramesOnly, libflacNotice } from './tools/flac-plugin.ts';
import { compiledMethods } from './tools/methods-plugin.ts';

/** The command's code, bundled apart from the library so that it adds nothing to what a browser imports. */
export default defineConfig({
  publicDir: false,
  plugins: [assemblyScript(), compiledMethods(), flacFramesOnly(), libflacNotice()],
  build: {
    outDir: 'lib/cli',
    lib: { entry: { cli: 'src/cli/cli.ts' }, formats: ['es'] },
    minify: false,
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      external: [/^node:/],
      checks: { bundlerTimings: false },
      output: { chunkFileNames: '[name].js' },
    },
  },
});
