// Runs each export that has changed on the simulated chips, and writes what it costs. With --all, it runs every one.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { type Chip, CHIPS, PRICES } from '../../src/analysis/lab/chip-costs.ts';
import { fingerprintOf, priceOn } from './price.ts';
import { pricedExports } from './priced.ts';

const PATH = 'src/analysis/lab/chip-costs.json';

const entries = pricedExports().map(([key, request]) => {
  const fingerprint = fingerprintOf(request);
  if (PRICES[key]?.[0] === fingerprint && !process.argv.includes('--all')) return [key, PRICES[key]];
  const figures = (Object.keys(CHIPS) as Chip[]).flatMap((chip) => {
    const { perSample = null, flashBytes = null, ramBytes = null } = priceOn(chip, request) ?? {};
    return [perSample, flashBytes, ramBytes];
  });
  console.log(key, figures.join(' '));
  return [key, [fingerprint, ...figures]];
});
const text = JSON.stringify(Object.fromEntries(entries));
writeFileSync(PATH, await format(text, { ...(await resolveConfig(PATH)), parser: 'json' }));
console.log(`Wrote ${PATH}`);
