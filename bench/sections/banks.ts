import type { Page } from '@playwright/test';
import type { Contender } from '../page/contenders.ts';
import type { Trial } from '../page/main.ts';
import { digits, printTable } from '../report.ts';
import { withPage } from '../servers.ts';
import { timeTrials } from '../trials.ts';

const VECTOR: Contender = { kind: 'sinewright', patch: { algorithm: 'vector' } };
const ROUNDS = Number(process.env.ROUNDS ?? 9);
const FAUST_OSCILLATORS = ['os.oscb', 'os.oscrs', 'os.oscws', 'os.osc'];

function describe({ contender, motion }: Trial): string {
  if (contender.kind === 'sinewright') {
    const { algorithm, arithmetic } = contender.patch;
    return `Sinewright \`${algorithm}\`, ${arithmetic ?? motion ?? 'steady'}`;
  }
  if (contender.kind === 'faust') return `Faust \`${contender.oscillator}\``;
  return contender.kind === 'Math.sin' ? '`Math.sin` in a worklet' : contender.kind;
}

/** Faust compiles a bank as straight-line code, so it is tried in the sizes that suit it, and its best is kept. */
async function fastestFaust(page: Page): Promise<Trial> {
  const trialOf = (oscillator: string, count: number): Trial => ({
    contender: { kind: 'faust', oscillator },
    count,
    seconds: 8192 / count,
  });
  const trials = [
    ...FAUST_OSCILLATORS.map((oscillator) => trialOf(oscillator, 128)),
    ...[trialOf('os.oscb', 64), trialOf('os.oscb', 512), trialOf('os.oscb', 256)],
  ];
  const outcomes = await timeTrials(page, trials, 1);
  const rows = trials.map((trial, index) => [
    describe(trial),
    trial.count,
    digits(outcomes[index].nsPerPartialSample),
    outcomes[index].fault || 'right',
  ]);
  printTable('Faust’s sine banks', ['bank', 'partials', 'ns per partial-sample', 'sound'], rows);
  const costs = outcomes.map(({ nsPerPartialSample, fault }) => (fault ? Infinity : nsPerPartialSample));
  return trials[costs.indexOf(Math.min(...costs))];
}

export async function banks(): Promise<void> {
  await withPage(async (page) => {
    const named = {
      steady: { contender: VECTOR, count: 8192, seconds: 20 },
      vibrato: { contender: VECTOR, count: 8192, seconds: 20, motion: 'vibrato' },
      decaying: { contender: VECTOR, count: 8192, seconds: 20, motion: 'decaying' },
      small: { contender: VECTOR, count: 4096, seconds: 64 },
      large: { contender: VECTOR, count: 65_536, seconds: 4 },
      circle: {
        contender: { kind: 'sinewright', patch: { algorithm: 'magic-circle', arithmetic: 'float32' } },
        count: 512,
        seconds: 40,
      },
      faust: await fastestFaust(page),
      fewNodes: { contender: { kind: 'OscillatorNode' }, count: 512, seconds: 4 },
      nodes: { contender: { kind: 'OscillatorNode' }, count: 8192, seconds: 1.1 },
      tone: { contender: { kind: 'Tone.Oscillator' }, count: 128, seconds: 2 },
      mathSin: { contender: { kind: 'Math.sin' }, count: 512, seconds: 2 },
    } satisfies Record<string, Trial>;
    const trials: Trial[] = Object.values(named);
    const outcomes = await timeTrials(page, trials, ROUNDS);
    const cost = (trial: Trial): number => outcomes[trials.indexOf(trial)].nsPerPartialSample;
    const ratio = (a: Trial, b: Trial): string => `${digits(cost(a) / cost(b))}×`;
    printTable(
      'Sine banks',
      ['bank', 'partials', 'ns per partial-sample', 'against the first', 'sound'],
      trials.map((trial, index) => [
        describe(trial),
        trial.count,
        digits(cost(trial)),
        ratio(trial, named.steady),
        outcomes[index].fault || 'right',
      ]),
    );
    console.log(`\nA partial costs ${ratio(named.large, named.small)} as much among 65,536 as among 4,096.`);
    console.log(
      `The magic circle in float32 is ${ratio(named.faust, named.circle)} as fast as Faust’s fastest bank.`,
    );
    if (outcomes.some(({ fault }) => fault)) process.exitCode = 1;
  });
}
