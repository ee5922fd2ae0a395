// Measures every method, and writes docs/choosing-a-method.md, its charts and docs/firmware.md.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { guideCharts } from './charts.ts';
import { firmwarePage } from './firmware.ts';
import { guidePage } from './page.ts';

for (const [name, text] of Object.entries({
  'choosing-a-method.md': await guidePage(),
  'firmware.md': await firmwarePage(),
  ...guideCharts(),
})) {
  const path = `docs/${name}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  console.log(`Wrote ${path}`);
}
