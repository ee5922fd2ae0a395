// Writes the loop as WebAssembly SIMD that runs a batch of partials, four to a vector, and sums them.
//
// The inner loop goes across partials, not along time. No turn of it then waits for the last, so the CPU overlaps
// them, and the sums stay in registers. Both sides of a branch run, each under a mask.

import { LIMITS, TOO_MANY_SAMPLE_STEPS } from '../errors.ts';
import { INSTRUCTIONS } from '../library.ts';
import { cellsPerEntry, type Plan } from '../passes/lay-out.ts';
import { inShortWords } from '../passes/short-words.ts';
import { allSteps, bitsOf, costOf, get, isReal, nodesIn, type Step, type Type } from '../tree.ts';
import * as cells from '../workspace.ts';
import { type Column, loaded, packed, scaledForWords, unpacked, vectorAt } from './columns.ts';
import { LaneValues, shapeOf } from './lane-values.ts';
import type { ModuleWriter } from './module.ts';

/** A larger loop would spill its registers many times over, and take long to compile. */
const MOST_STEPS = 600;
/** A short loop runs two frames for each load and store of its states. */
const MOST_PAIRED_STEPS = 24;
const GROUP_BYTES = 8 * cells.LANES;

/** Writes nothing for a loop that lanes would not speed up: its partials then run one by one. */
export function writeBank(module: ModuleWriter, name: string, plan: Plan): void {
  const { steps, loads } = plan.bank;
  const suitsLanes =
    plan.kind !== 'q' &&
    !plan.layout.hasArraysInRecord &&
    cells.CELLS_BATCH + (cells.COLUMNS_RECORD + plan.layout.recordCells) * cells.BATCH_PARTIALS <=
      cells.CELLS_SHARED &&
    allSteps(steps).length + nodesIn(steps).length <= 3 * MOST_STEPS &&
    loads.every(({ variable }) => cellsPerEntry(variable) === 1) &&
    nodesIn(steps).every((node) =>
      node.op === 'call' ? INSTRUCTIONS.has(node.name) : isReal(node.type) || bitsOf(node.type) < 64,
    );
  if (!suitsLanes) return;
  new BankWriter(module, plan).write(name);
  const short = plan.bank.isFloat32 ? undefined : inShortWords(plan);
  if (short) new BankWriter(module, short).write(`${name}.short`);
}

class BankWriter {
  private readonly values: LaneValues;
  private readonly real: Type;
  private readonly hasLoops: boolean;

  constructor(
    private readonly module: ModuleWriter,
    private readonly plan: Plan,
  ) {
    this.values = new LaneValues(module, plan);
    this.real = plan.bank.isFloat32 ? 'f32' : 'f64';
    this.hasLoops = allSteps(plan.bank.steps).some(({ kind }) => kind === 'while');
  }

  write(name: string): void {
    const { values, real } = this;
    const { loads, stores, steps } = this.plan.bank;
    const gains = [cells.COLUMN_GAIN, cells.COLUMN_GAIN_CHANGE].map((index) => ({ index, type: real }));
    const narrow = (columns: Column[]): Column[] => columns.filter(({ type }) => type !== 'f64');
    const strides = costOf(steps) <= MOST_PAIRED_STEPS && !this.hasLoops ? [2, 1] : [1];
    const passes = (sumCount: number): string =>
      strides.map((stride) => this.frames(stride, gains.slice(0, sumCount))).join('\n');
    const body = [
      '(local.set $end (i32.shl (local.get $count) (i32.const 3)))',
      this.eachGroup(narrow([...gains, ...this.columns(loads)]).map(packed)),
      this.eachGroup(this.plan.bank.words ? gains.map(scaledForWords) : []),
      `(if (local.get $gainsChange) (then ${passes(2)}) (else ${passes(1)}))`,
      this.eachGroup(narrow(this.columns(stores)).map(unpacked)),
      `(f64.store (i32.const ${8 * cells.CELL_LOOP_STEPS}) (f64.mul (f64.convert_i32_u (local.get $spent)) (f64.const ${cells.LANES})))`,
    ];
    const counters = ['$end', '$group', '$frame', '$spent'].map((local): [string, string] => [local, 'i32']);
    values.declare('$packed');
    this.module.addFunction(
      name,
      ['$count', '$frames', '$gainsChange'],
      [...counters, ...values.locals],
      [...values.preamble, ...body],
    );
  }

  private columns(placed: Plan['bank']['loads']): Column[] {
    return placed.map(({ variable, cell }) => ({
      index: cells.COLUMNS_RECORD + cell,
      type: this.values.typeOf(variable),
      isWord: this.plan.bank.words?.has(variable),
    }));
  }

  private eachGroup(lines: readonly string[]): string {
    if (lines.length === 0) return '';
    return `(local.set $group (i32.const 0)) (loop $groups ${lines.join('\n')}
      (br_if $groups (i32.lt_u (local.tee $group (i32.add (local.get $group) (i32.const ${GROUP_BYTES}))) (local.get $end))))`;
  }

  /** Runs `stride` frames at a time, for as long as that many are left. Each of `gains` has its own sums. */
  private frames(stride: number, gains: readonly Column[]): string {
    const { values, real } = this;
    const { loads, stores, steps, out } = this.plan.bank;
    const shape = shapeOf(real);
    const lines: string[] = (values.lines = []);
    const sums: { local: string; address: string }[] = [];
    this.columns(loads).forEach((column, index) => {
      values
        .localsOf(loads[index].variable)
        .forEach((local, half) => lines.push(`(local.set ${local} ${loaded(column, half)})`));
    });
    const weights = gains.map((gain) =>
      (real === 'f64' ? [0, 1] : [0]).map((half) => values.held(loaded(gain, half))),
    );
    for (let frame = 0; frame < stride; frame++) {
      if (this.hasLoops)
        lines.push(
          `(local.set ${values.declare('$fuel')} ${values.splat('i32', LIMITS.sampleSteps - costOf(steps))})`,
        );
      this.steps(steps);
      const sample = values
        .value(this.plan.bank.words ? { op: 'convert', type: real, args: [get(out)] } : get(out))
        .map((vector) => values.held(vector));
      weights.forEach((weight, which) => {
        const local = values.declare();
        const terms = sample.map((vector, half) => `(${shape}.mul ${vector} ${weight[half]})`);
        const term = terms.length > 1 ? `(${shape}.add ${terms.join(' ')})` : terms[0];
        lines.push(`(local.set ${local} (${shape}.add (local.get ${local}) ${term}))`);
        const offset = 8 * cells.CELLS_SUMS + 16 * (which * cells.MOST_FRAMES + frame);
        sums.push({ local, address: `offset=${offset} (i32.shl (local.get $frame) (i32.const 4))` });
      });
    }
    this.columns(stores).forEach((column, index) => {
      values
        .localsOf(stores[index].variable)
        .forEach((local, half) => lines.push(`(v128.store ${vectorAt(column, half)} (local.get ${local}))`));
    });
    const next = `(i32.add (local.get $frame) (i32.const ${stride}))`;
    return `(loop $pass (if (i32.le_u ${next} (local.get $frames)) (then
      ${sums.map(({ local, address }) => `(local.set ${local} (v128.load ${address}))`).join(' ')}
      ${this.eachGroup(lines)}
      ${sums.map(({ local, address }) => `(v128.store ${address} (local.get ${local}))`).join(' ')}
      (local.set $frame ${next}) (br $pass))))`;
  }

  private steps(steps: readonly Step[], active?: string): void {
    const { values } = this;
    for (const step of steps) {
      if (step.kind === 'assign') {
        const vectors = values.value(step.value, active);
        const masks = active ? values.widened(active, values.typeOf(step.variable)) : [];
        values.localsOf(step.variable).forEach((local, half) => {
          const vector = active
            ? `(v128.bitselect ${vectors[half]} (local.get ${local}) ${masks[half]})`
            : vectors[half];
          values.lines.push(`(local.set ${local} ${vector})`);
        });
      } else if (step.kind === 'if') {
        const [yes, no] = values.split(values.held(values.mask(step.test, 'i32', active)[0]), active);
        this.steps(step.yes, yes);
        if (step.no.length > 0) this.steps(step.no, values.held(no));
      } else {
        this.loop(step, active);
      }
    }
  }

  /** Turns until the last lane is done. Each lane counts its own steps, as it would if it ran alone. */
  private loop(step: Extract<Step, { kind: 'while' }>, active?: string): void {
    const { values } = this;
    const { lines } = values;
    const running = values.declare();
    const mask = `(local.get ${running})`;
    const cost = costOf([step, ...step.body]);
    lines.push(`(local.set ${running} ${active ?? values.splat('i32', -1)})`, '(loop');
    const [test] = values.mask(step.test, 'i32', mask);
    lines.push(`(if (v128.any_true (local.tee ${running} (v128.and ${mask} ${test}))) (then
      (local.set $spent (i32.add (local.get $spent) (i32.const ${cost})))
      (if (i32x4.bitmask (local.tee $fuel (i32x4.sub (local.get $fuel) (v128.and ${mask} ${values.splat('i32', cost)}))))
        (then ${this.module.halt(step.at, TOO_MANY_SAMPLE_STEPS)}))`);
    this.steps(step.body, mask);
    lines.push('(br 1))))');
  }
}
