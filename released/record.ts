// Records a built checkout of a release: `node tools/run.js released/record.ts CHECKOUT`.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { recordCNames, recordMethod, recordRender, RENDERS } from './recordings.ts';

const library = await import(/* @vite-ignore */ resolve(process.argv[2], 'lib/index.js'));
const ids = library.algorithms.map(({ id }) => id);
const byKey = (keys, record) => Object.fromEntries(keys.map((key) => [key, record(key)]));
const recorded = {
  exports: Object.keys(library),
  algorithms: library.algorithms,
  methods: byKey(ids, (id) => recordMethod(library, id)),
  renders: byKey(Object.keys(RENDERS), (name) => recordRender(library, RENDERS[name])),
  cNames: byKey(
    ids.filter((id) => id !== 'vector'),
    (id) => recordCNames(library, id),
  ),
};
writeFileSync(new URL('library.json', import.meta.url), JSON.stringify(recorded));
