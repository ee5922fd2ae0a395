import type { Page } from '@playwright/test';
import type { PolyTrial } from '../page/poly-synths.ts';
import { digits, printTable } from '../report.ts';
import { contendersUrl, visit, withPage } from '../servers.ts';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const CHORDS: Omit<PolyTrial, 'maker'>[] = [
  ...[8, 32, 64].map((voices) => ({ type: 'triangle' as const, voices })),
  ...(['sine', 'sawtooth', 'fatsawtooth'] as const).map((type) => ({ type, voices: 32 })),
];

async function compare(page: Page, chord: Omit<PolyTrial, 'maker'>): Promise<(string | number)[]> {
  const trials = (['Tone', 'Sinewright'] as const).map((maker) => ({ ...chord, maker }));
  const loads = [Infinity, Infinity];
  const levelsDb = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, trial] of trials.entries()) {
      await visit(page, await contendersUrl());
      const { load, levelDb } = await page.evaluate((given) => window.bench.timeChord(given), trial);
      loads[index] = Math.min(loads[index], load);
      levelsDb[index] = levelDb;
    }
  }
  if (Math.abs(levelsDb[0] - levelsDb[1]) > 0.5)
    throw new Error(`The two differ in level: ${levelsDb.join(' and ')} dB`);
  const purities = [];
  // A fat wave's harmonics lie on no grid.
  for (const trial of trials) {
    if (trial.type.startsWith('fat')) purities.push('');
    else
      purities.push(
        `${Math.round(await page.evaluate((given) => window.bench.chordPurityDb(given), trial))} dB`,
      );
  }
  const percents = loads.map((load) => `${digits(100 * load, 2)}%`);
  return [`\`${chord.type}\``, chord.voices, ...percents, `${digits(loads[0] / loads[1], 2)}×`, ...purities];
}

export async function polySynths(): Promise<void> {
  await withPage(async (page) => {
    const rows = [];
    for (const chord of CHORDS) rows.push(await compare(page, chord));
    const heading = ['wave', 'voices', 'Tone’s load', 'ours', 'cheaper by', 'Tone’s purity', 'ours'];
    printTable('A held chord on each PolySynth', heading, rows);
  });
}
