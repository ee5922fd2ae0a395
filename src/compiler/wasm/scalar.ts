// Writes a routine as WebAssembly that runs one oscillator. Everything in the language can be written this way.

import { outsideArray } from '../check/expressions.ts';
import { LIMITS, type Place, TOO_MANY_INIT_STEPS, TOO_MANY_SAMPLE_STEPS } from '../errors.ts';
import { INSTRUCTIONS } from '../library.ts';
import { cellsPerEntry, type Plan, type Routine } from '../passes/lay-out.ts';
import {
  allSteps,
  bitsOf,
  costOf,
  type Expr,
  isReal,
  isSigned,
  type Step,
  type Type,
  type Variable,
} from '../tree.ts';
import {
  CELL_LOOP_STEPS,
  CELL_OVERFLOW_LINE,
  CELL_ROUNDING_BIAS,
  CELL_STEPS_PER_UNIT,
  CELL_WORD_STEP,
} from '../workspace.ts';
import { cellLoad, instructionFor, type ModuleWriter, numberText, safeDivision } from './module.ts';

export function writeScalar(module: ModuleWriter, prefix: string, plan: Plan): void {
  for (const [name, routine] of Object.entries(plan.routines))
    new ScalarWriter(module, plan, routine).write(`${prefix}.${name}`);
}

const machineType = (type: Type): string => (isReal(type) ? type : bitsOf(type) === 64 ? 'i64' : 'i32');
const at = (cell: number): string => `(i32.const ${8 * cell})`;
const inSteps = (word: string): string => `(i64.trunc_sat_f64_s (f64.mul ${word} (local.get $units)))`;

class ScalarWriter {
  private readonly names = new Map<Variable, string>();
  private readonly locals = new Map(
    Object.entries({
      $frame: 'i32',
      $fuel: 'i32',
      $spent: 'i32',
      $index: 'i32',
      $wide: 'i64',
      $real: 'f64',
      $units: 'f64',
      $step: 'f64',
      $top: 'f64',
      $bias: 'f64',
    }),
  );
  /** The line of the step that is being written. */
  private line = 1;

  constructor(
    private readonly module: ModuleWriter,
    private readonly plan: Plan,
    private readonly routine: Routine,
  ) {}

  write(name: string): void {
    const { loads, steps, stores, outputs } = this.routine;
    const fuel = (outputs ? LIMITS.sampleSteps : LIMITS.initSteps) - costOf(steps);
    const pass = [
      `(local.set $fuel (i32.const ${fuel}))`,
      this.steps(steps),
      `(local.set $spent (i32.add (local.get $spent) (i32.sub (i32.const ${fuel}) (local.get $fuel))))`,
    ].join('\n');
    const frameCell = (cell: number): string =>
      `(i32.add ${at(cell)} (i32.shl (local.get $frame) (i32.const 3)))`;
    const written = outputs?.map(({ variable, cell }) =>
      this.store(variable, frameCell(cell), this.read(variable)),
    );
    const body = [
      `(local.set $units ${cellLoad(CELL_STEPS_PER_UNIT)}) (local.set $step ${cellLoad(CELL_WORD_STEP)})`,
      `(local.set $top (f64.sub (f64.const ${this.wordLimit}) (local.get $step)))`,
      `(local.set $bias ${cellLoad(CELL_ROUNDING_BIAS)})`,
      ...loads.map(
        ({ variable, cell }) => `(local.set ${this.local(variable)} ${this.load(variable, at(cell))})`,
      ),
      written
        ? `(loop $frames ${pass} ${written.join(' ')}
            (br_if $frames (i32.lt_u (local.tee $frame (i32.add (local.get $frame) (i32.const 1))) (local.get $count))))`
        : pass,
      ...stores.map(({ variable, cell }) => this.store(variable, at(cell), this.read(variable))),
      `(f64.store ${at(CELL_LOOP_STEPS)} (f64.convert_i32_u (local.get $spent)))`,
    ];
    this.module.addFunction(name, outputs ? ['$count'] : [], this.locals, body);
  }

  private get wordLimit(): number {
    return this.plan.kind === 'q' ? 1 : 2;
  }

  private typeOf({ type }: Variable): Type {
    return isReal(type) && this.routine.isFloat32 ? 'f32' : type;
  }

  private local(variable: Variable): string {
    const name = this.names.get(variable) ?? `$v${this.names.size}`;
    this.names.set(variable, name);
    this.locals.set(name, machineType(this.typeOf(variable)));
    return name;
  }

  private read(variable: Variable): string {
    return `(local.get ${this.local(variable)})`;
  }

  private load(variable: Variable, address: string): string {
    const type = machineType(this.typeOf(variable));
    if (type === 'f32') return `(f32.demote_f64 (f64.load ${address}))`;
    if (type !== 'i64') return `(${type}.load ${address})`;
    return `(i64.or (i64.load32_u (local.tee $index ${address})) (i64.shl (i64.load32_u offset=8 (local.get $index)) (i64.const 32)))`;
  }

  private store(variable: Variable, address: string, value: string): string {
    const type = machineType(this.typeOf(variable));
    if (type === 'i32') return `(i64.store ${address} (i64.extend_i32_u ${value}))`;
    if (type !== 'i64')
      return `(f64.store ${address} ${type === 'f32' ? `(f64.promote_f32 ${value})` : value})`;
    return `(local.set $wide ${value})
      (i64.store (local.tee $index ${address}) (i64.and (local.get $wide) (i64.const 0xffffffff)))
      (i64.store offset=8 (local.get $index) (i64.shr_u (local.get $wide) (i64.const 32)))`;
  }

  private entryAddress(array: Variable, index: Expr, place: Place): string {
    const start = this.plan.arrayCells.get(array) as number;
    if (index.op === 'const') return at(start + Number(index.value) * cellsPerEntry(array));
    return `(block (result i32)
      (if (i32.ge_u (local.tee $index ${this.value(index)}) (i32.const ${array.length})) (then ${this.module.halt(place, outsideArray(array))}))
      (i32.add ${at(start)} (i32.mul (local.get $index) ${at(cellsPerEntry(array))})))`;
  }

  private steps(steps: readonly Step[]): string {
    return steps.map((step) => this.step(step)).join('\n');
  }

  private step(step: Step): string {
    this.line = allSteps([step]).find((each) => each.kind !== 'if')?.at.line ?? this.line;
    if (step.kind === 'if')
      return `(if ${this.value(step.test)} (then ${this.steps(step.yes)}) (else ${this.steps(step.no)}))`;
    if (step.kind === 'assign') {
      const { variable, index } = step;
      const value = this.value(step.value);
      return index
        ? this.store(variable, this.entryAddress(variable, index, step.at), value)
        : `(local.set ${this.local(variable)} ${value})`;
    }
    const halt = this.module.halt(
      step.at,
      this.routine.outputs ? TOO_MANY_SAMPLE_STEPS : TOO_MANY_INIT_STEPS,
    );
    return `(loop (if ${this.value(step.test)} (then
      (if (i32.lt_s (local.tee $fuel (i32.sub (local.get $fuel) (i32.const ${costOf([step, ...step.body])}))) (i32.const 0)) (then ${halt}))
      ${this.steps(step.body)} (br 1))))`;
  }

  /** In `q` it notes the first line that overflows. Just 1.0, as at a sine's peak, does not count. */
  private saturated(value: string): string {
    const { wordLimit } = this;
    const note =
      this.plan.kind === 'q'
        ? `(if (i32.and (f64.ne (local.get $real) (f64.const 1)) (f64.eq ${cellLoad(CELL_OVERFLOW_LINE)} (f64.const 0)))
            (then (f64.store ${at(CELL_OVERFLOW_LINE)} (f64.const ${this.line}))))`
        : '';
    return `(if (result f64) (f64.ge (local.tee $real ${value}) (f64.const ${wordLimit})) (then ${note} (local.get $top))
      (else (if (result f64) (f64.lt (local.get $real) (f64.const ${-wordLimit})) (then ${note} (f64.const ${-wordLimit})) (else (local.get $real)))))`;
  }

  private value(expr: Expr): string {
    const type = machineType(expr.type);
    if (expr.op === 'load')
      return this.load(expr.variable, this.entryAddress(expr.variable, expr.args[0], expr.at));
    const args = expr.args.map((arg) => this.value(arg));
    const [a, b, c] = args;
    switch (expr.op) {
      case 'const':
        return `(${type}.const ${numberText(expr.value)})`;
      case 'get':
        return this.read(expr.variable);
      case 'word':
      case 'wide':
        return a;
      case 'negate':
        return isReal(expr.type) ? `(${type}.neg ${a})` : `(${type}.sub (${type}.const 0) ${a})`;
      case 'select':
        // Between two plain values, a branch would only be guessed wrong.
        return expr.args.slice(1).every((side) => side.args.length === 0) && !isReal(expr.type)
          ? `(select ${b} ${c} ${a})`
          : `(if (result ${type}) ${a} (then ${b}) (else ${c}))`;
      case 'convert':
        return convert(a, expr.args[0].type, expr.type);
      case 'round': {
        const bias = expr.isNearest ? '(f64.const 0.5)' : '(local.get $bias)';
        return `(f64.mul (f64.floor (f64.add (f64.mul ${a} (local.get $units)) ${bias})) (local.get $step))`;
      }
      case 'product': {
        const [first, second, bias] = [a, b, '(local.get $bias)'].map(inSteps);
        const steps = `(i64.shr_s (i64.add (i64.mul ${first} ${second}) ${bias}) (i64.ctz ${inSteps('(f64.const 1)')}))`;
        return `(f64.mul (f64.convert_i64_s ${steps}) (local.get $step))`;
      }
      case 'saturate':
        return this.saturated(a);
      case 'call':
        if (INSTRUCTIONS.has(expr.name)) return `(${type}.${INSTRUCTIONS.get(expr.name)} ${a})`;
        return convert(
          this.module.mathCall(
            expr.name,
            args.map((arg) => convert(arg, expr.type, 'f64')),
          ),
          'f64',
          expr.type,
        );
      default: {
        const operandType = expr.args[0].type;
        const isUnsafe =
          (expr.op === '/' || expr.op === '%') &&
          !isReal(operandType) &&
          !(expr.args[1].op === 'const' && expr.args[1].value > 0);
        if (isUnsafe) return safeDivision(this.module, expr.op as '/' | '%', operandType, args);
        return `(${machineType(operandType)}.${instructionFor(expr.op, operandType)} ${a} ${b})`;
      }
    }
  }
}

function convert(value: string, from: Type, to: Type): string {
  const [source, target] = [machineType(from), machineType(to)];
  if (from === to) return value;
  if (isReal(from) && isReal(to)) return `(${to === 'f32' ? 'f32.demote_f64' : 'f64.promote_f32'} ${value})`;
  if (isReal(from)) return `(${target}.trunc_sat_${source}_s ${value})`;
  const sign = isSigned(from) ? 's' : 'u';
  if (isReal(to)) return `(${target}.convert_${source}_${sign} ${value})`;
  if (target === 'i64') return source === 'i64' ? value : `(i64.extend_i32_${sign} ${value})`;
  const low = source === 'i64' ? `(i32.wrap_i64 ${value})` : value;
  if (bitsOf(to) === 32) return low;
  return isSigned(to)
    ? `(i32.extend${bitsOf(to)}_s ${low})`
    : `(i32.and ${low} (i32.const ${2 ** bitsOf(to) - 1}))`;
}
