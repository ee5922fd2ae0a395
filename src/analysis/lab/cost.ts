import { TAU } from '../../base/math.ts';
import { BLOCK_FRAMES } from '../../oscillators/bank.ts';
import { Driver } from '../../oscillators/driver.ts';
import { ALGORITHM_IDS, type AlgorithmId, findMethod } from '../../oscillators/list.ts';
import { State } from '../../oscillators/method.ts';
import { compiledKernel, SlabPool } from '../../oscillators/simd/kernel.ts';
import { SimdBank } from '../../oscillators/simd/simd-bank.ts';

interface Cost {
  readonly nanoseconds: number;
  /** Whether that is for one sample of one partial among `BANK_PARTIALS`. */
  readonly isPerPartial: boolean;
}

export type Costs = Readonly<Record<AlgorithmId, Cost>>;

export const BANK_PARTIALS = 4096;
const OMEGA = (TAU * 997) / 48_000;
/** Every method is timed once a round. The early rounds warm it up, and a busy moment spoils only one. */
const ROUNDS = { least: 8, most: 20 };
const ROUND_MS = 2;
/** The compiler is taken to have finished once no method has sped up by this much for this many rounds. */
const SETTLED = { speedUp: 1.15, rounds: 3 };
/** Enough that reading the clock costs nothing beside them. */
const BLOCKS_PER_BATCH = 64;

interface Workload {
  readonly samplesPerBatch: number;
  readonly isPerPartial: boolean;
  runBatch(): void;
}

const block = new Float64Array(BLOCK_FRAMES);

/** Multiplies plus adds a sample. Undefined for a method that calls a library sine, which has no fixed count. */
export function operationCount(algorithm: AlgorithmId): number | undefined {
  const { about, c } = findMethod(algorithm);
  return c?.kind === 'library' ? undefined : about.operations.multiplies + about.operations.adds;
}

/**
 * Times every method in float64, by its quickest round. Call it on a thread that has run no other arithmetic:
 * the compiler would keep the branches for that in every loop.
 */
export function timeMethods(nowMs: () => number): Costs {
  const workloads = ALGORITHM_IDS.map(workloadOf);
  const quickest = workloads.map(() => Infinity);
  let lastRound = ROUNDS.least;
  for (let round = 1; round <= Math.min(lastRound, ROUNDS.most); round++) {
    for (const [index, workload] of workloads.entries()) {
      const nanoseconds = timeRound(workload, nowMs);
      if (nanoseconds * SETTLED.speedUp < quickest[index])
        lastRound = Math.max(lastRound, round + SETTLED.rounds);
      quickest[index] = Math.min(quickest[index], nanoseconds);
    }
  }
  const costs = workloads.map(({ isPerPartial }, index) => ({ nanoseconds: quickest[index], isPerPartial }));
  return Object.fromEntries(ALGORITHM_IDS.map((id, index) => [id, costs[index]])) as Costs;
}

function timeRound({ runBatch, samplesPerBatch }: Workload, nowMs: () => number): number {
  // A browser's clock may tick in whole milliseconds, so a round starts on a tick, as it ends on one.
  const lastTickMs = nowMs();
  let startMs = lastTickMs;
  while (startMs === lastTickMs) startMs = nowMs();
  let batches = 0;
  let elapsedMs = 0;
  while (elapsedMs < ROUND_MS) {
    runBatch();
    batches++;
    elapsedMs = nowMs() - startMs;
  }
  return (1e6 * elapsedMs) / (batches * samplesPerBatch);
}

function workloadOf(algorithm: AlgorithmId): Workload {
  const driver = new Driver({ algorithm, arithmetic: 'float64', textbook: false });
  const kernel = driver.method.family === 'bank' && compiledKernel();
  if (kernel) return bankWorkload(kernel);
  const state = new State();
  driver.start(state, OMEGA, 0);
  return {
    samplesPerBatch: BLOCKS_PER_BATCH * BLOCK_FRAMES,
    isPerPartial: false,
    runBatch() {
      for (let n = 0; n < BLOCKS_PER_BATCH; n++)
        driver.method.run(state, block, undefined, BLOCK_FRAMES, driver);
    },
  };
}

function bankWorkload(kernel: WebAssembly.Module): Workload {
  const bank = new SimdBank(new SlabPool(kernel, 0));
  bank.reserve(BANK_PARTIALS);
  for (let index = 0; index < BANK_PARTIALS; index++) {
    bank.omega[index] = (Math.PI * (index + 1)) / (BANK_PARTIALS + 1);
    bank.gain[index] = 1 / BANK_PARTIALS;
    bank.start(index, index);
  }
  return {
    samplesPerBatch: BANK_PARTIALS * BLOCK_FRAMES,
    isPerPartial: true,
    runBatch: () => bank.render(block, 0, BLOCK_FRAMES, BANK_PARTIALS),
  };
}
