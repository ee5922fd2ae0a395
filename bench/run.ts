import { cpus } from 'node:os';
import { accuracy } from './sections/accuracy.ts';
import { banks } from './sections/banks.ts';
import { captures } from './sections/captures.ts';
import { garbage, memory } from './sections/methods.ts';
import { live } from './sections/live.ts';
import { midi } from './sections/midi.ts';
import { responsiveness } from './sections/page.ts';
import { polySynths } from './sections/poly-synths.ts';
import { copies, functions, lone, recurrences, typing } from './sections/programs.ts';
import { soak } from './sections/soak.ts';
import { withPage } from './servers.ts';

const SECTIONS: Record<string, () => void | Promise<void>> = {
  banks,
  polysynth: polySynths,
  recurrences,
  functions,
  copies,
  lone,
  typing,
  garbage,
  memory,
  accuracy,
  midi,
  captures,
  page: responsiveness,
  live,
  soak,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(
    `There is no section “${unknown}”. Usage: npm run bench -- [${Object.keys(SECTIONS).join('] [')}]`,
  );
  process.exit(2);
}

const version = await withPage(async (page) => page.context().browser()?.version());
console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${version}, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS)) await SECTIONS[name]();
