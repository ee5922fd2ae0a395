// Writes a compiled program's variables and steps as C. Its comments never get this far, and its names are respelt.

import type { Rounded } from '../../compiler/passes/arithmetic.ts';
import { carriedInto, prune } from '../../compiler/passes/prune.ts';
import { type Expr, get, isReal, readBy, type Step, type Variable, writtenBy } from '../../compiler/tree.ts';
import { literal, typeName } from './code.ts';
import { ExpressionWriter, type Storage } from './expressions.ts';
import { readFromFlash } from './flash.ts';
import { OMEGA } from './helpers.ts';
import { Names } from './names.ts';
import { constantStarts, precompute, type Precomputed, type Value } from './precompute.ts';
import { indented, saturated, type Target, toSteps } from './target.ts';

/** A member of `sine_osc`. */
export interface Field {
  readonly type: string;
  readonly name: string;
  readonly length?: number;
  readonly isCoefficient?: boolean;
  readonly remark?: string;
}

/** An array that all oscillators share. */
export interface Table {
  readonly type: string;
  readonly length?: number;
  readonly isConstant: boolean;
  readonly lines: readonly string[];
}

export interface Parts {
  readonly tables: readonly Table[];
  readonly fields: readonly Field[];
  /** Sets every field, from `hz` and `sample_rate`, or in q15 and q31 from `step`. */
  readonly init: readonly string[];
  readonly usesLevel: boolean;
  readonly usesRate: boolean;
  /** For a placed program: declares `cosine` and `sine`, or in q15 and q31 `start_cos` and `start_sin`. */
  readonly readPhase: readonly string[];
  readonly step: readonly string[];
}

export interface Style {
  readonly prefix: string;
  /** A built-in never overflows a signed type, divides by zero or shifts too far. */
  readonly isTrusted: boolean;
  /** Whether `init` is also given where to start, for a corrected retune. */
  readonly isPlaced: boolean;
}

const LINE_WIDTH = 100;

export class ProgramWriter {
  private readonly names: Names;
  private readonly record: readonly Variable[];
  private readonly parameters: readonly Variable[];
  private readonly precomputed: Precomputed;
  private readonly init: readonly Step[];
  private readonly startWords: ReadonlyMap<Variable, string>;
  private readonly readByInit: ReadonlySet<Variable>;
  private readonly writtenByInit: ReadonlySet<Variable>;

  constructor(
    private readonly program: Rounded,
    private readonly target: Target,
    private readonly style: Style,
  ) {
    this.names = new Names(style.prefix);
    this.record = [...program.coefficients, ...program.states];
    this.precomputed = precompute(program, target);
    // sine_phase_step works this out, exactly even where a double is short.
    const isPhaseStep = (step: Step): boolean =>
      step.kind === 'assign' && step.variable === program.hidden.step32;
    const init = this.precomputed.init.filter((step) => !isPhaseStep(step));
    // In q15 and q31, a word that starts from a constant must link no floating point.
    const starts = target.isQ ? [...constantStarts(program, init)] : [];
    this.startWords = new Map(
      starts.flatMap(([word, value]) => (program.isShort(word) ? [[word, this.wordOf(value)]] : [])),
    );
    const wanted = [...this.record, ...readBy(program.loop)].filter(
      (variable) => !this.startWords.has(variable),
    );
    this.init = prune(init, wanted);
    this.readByInit = readBy(this.init);
    this.writtenByInit = writtenBy(this.init);
    // Parameters keep their names.
    const { hz, phase, level } = program.inputs;
    this.parameters = target.isQ ? program.parameters : style.isPlaced ? [hz, phase, level] : [hz];
    if (target.isQ) this.names.of(program.hidden.step32, 'step');
    for (const parameter of this.parameters) this.names.of(parameter);
  }

  write(): Parts {
    const { coefficients, shared, loop, inputs } = this.program;
    const used = new Set([...this.readByInit, ...this.writtenByInit, ...readBy(loop), ...this.record]);
    const arrays = [...shared, ...this.record].filter((variable) => variable.length && used.has(variable));
    const fields = this.record.map((variable) => ({
      type: this.inLoop(variable).type,
      name: this.names.of(variable),
      length: variable.length,
      isCoefficient: coefficients.includes(variable),
    }));
    return {
      tables: arrays.flatMap((array) => this.tables(array)),
      fields: fields.length > 0 ? fields : [{ type: 'uint8_t', name: 'unused' }],
      init: [...arrays.flatMap((array) => this.reset(array)), ...this.initLines()],
      usesLevel: this.readByInit.has(inputs.level),
      usesRate: this.readByInit.has(inputs.rate) || this.record.includes(inputs.rate),
      step: this.stepLines(),
      readPhase: this.style.isPlaced ? this.readPhaseLines() : [],
    };
  }

  private wordOf(value: number): string {
    return literal('i32', BigInt(saturated(toSteps(value, this.target), this.target) || 0)).text;
  }

  private inLoop(variable: Variable): Storage {
    const { program, target } = this;
    const isInRecord = this.record.includes(variable);
    const name = `${isInRecord ? 'osc->' : variable.length ? 'sine_table_' : ''}${this.names.of(variable)}`;
    // init works in double, so an array that it reads back stays in double.
    const isShort = program.isShort(variable) && !(variable.length && this.readByInit.has(variable));
    return {
      name,
      type: isShort ? target.word : typeName(variable.type),
      isWord: isShort && target.isFixed,
      isInFlash: Boolean(variable.length) && !this.isChanged(variable),
    };
  }

  private inInit(variable: Variable): Storage {
    return variable.length
      ? this.inLoop(variable)
      : { name: this.names.of(variable), type: typeName(variable.type), isWord: false };
  }

  private isChanged(array: Variable): boolean {
    return this.record.includes(array) || this.writtenByInit.has(array);
  }

  /** An array that changes is in RAM, and starts from a constant table if any entry is not 0. */
  private tables(array: Variable): Table[] {
    const storage = this.inLoop(array);
    const [{ type }, { length }] = [storage, array];
    const inRam =
      this.record.includes(array) || storage.isInFlash
        ? []
        : [
            {
              type,
              length,
              isConstant: false,
              lines: [`static ${type} ${storage.name}[${length}]; // shared by every oscillator`],
            },
          ];
    if (!storage.isInFlash && !this.hasValues(array)) return inRam;
    const entry = (value: Value): string =>
      storage.isWord
        ? this.wordOf(Number(value))
        : literal(
            type === 'float' ? 'f32' : array.type,
            type === 'float' ? Math.fround(Number(value)) : value,
          ).text;
    const entries = (this.hasValues(array) ? this.precomputed.valuesOf(array) : [0]).map(entry).join(', ');
    const rows = entries.match(new RegExp(`\\S.{0,${LINE_WIDTH}}(,|$)`, 'g')) ?? [];
    const name = storage.isInFlash ? storage.name : `sine_first_${this.names.of(array)}`;
    const lines = [`static const ${type} ${name}[${length}] SINE_FLASH = {`, ...indented(rows), '};'];
    return [...inRam, { type, length, isConstant: true, lines }];
  }

  private hasValues(array: Variable): boolean {
    return this.precomputed.valuesOf(array).some((value) => Number(value) !== 0);
  }

  /** A shared table that init only fills needs no reset, so filling it again disturbs no other oscillator. */
  private reset(array: Variable): string[] {
    const { name, type, isInFlash } = this.inLoop(array);
    const hasValues = this.hasValues(array);
    if (isInFlash || !(hasValues || this.record.includes(array) || this.readByInit.has(array))) return [];
    const first = hasValues ? readFromFlash(type, `sine_first_${this.names.of(array)}[entry]`).text : '0';
    return [`for (long entry = 0; entry < ${array.length}; entry++) ${name}[entry] = ${first};`];
  }

  private initLines(): string[] {
    const { inputs, hidden } = this.program;
    const writer = this.exactWriter((variable) => this.inInit(variable));
    const scalars = this.record.filter((variable) => !variable.length && !this.startWords.has(variable));
    const wanted = carriedInto(this.init, scalars);
    const given = new Map([
      [inputs.w, OMEGA],
      [hidden.step32, 'sine_phase_step(hz, sample_rate)'],
      [inputs.rate, 'sample_rate'],
      [inputs.level, '1'],
    ]);
    const isUsed = (...variables: Variable[]): boolean => variables.some((variable) => wanted.has(variable));
    const { parameters } = this;
    const unused = this.target.isQ
      ? { step: !isUsed(hidden.step32) }
      : {
          hz: !isUsed(inputs.w, hidden.step32, inputs.hz),
          sample_rate: !isUsed(inputs.w, hidden.step32, inputs.rate),
        };
    const starts = [...wanted].filter((variable) => !variable.length && !parameters.includes(variable));
    return [
      ...Object.entries(unused).flatMap(([name, isUnused]) => (isUnused ? `(void)${name};` : [])),
      ...(this.record.length > 0 ? [] : ['osc->unused = 0;']),
      ...starts.map(
        (variable) => `${typeName(variable.type)} ${this.names.of(variable)} = ${given.get(variable) ?? 0};`,
      ),
      ...this.body(
        this.init,
        writer,
        (variable) => this.inInit(variable),
        [...parameters, ...starts],
        scalars,
      ),
      ...[...this.startWords].map(([variable, word]) => `${this.inLoop(variable).name} = ${word};`),
      ...scalars.map(
        (variable) =>
          `${this.inLoop(variable).name} = ${writer.stored(get(variable), this.inLoop(variable)).text};`,
      ),
    ];
  }

  private readPhaseLines(): string[] {
    const { readPhase, inputs, hidden } = this.program;
    const storageOf = (variable: Variable): Storage => {
      if (variable === inputs.w) return { name: 'osc->omega', type: 'double', isWord: false };
      return this.record.includes(variable) ? this.inLoop(variable) : this.inInit(variable);
    };
    const results = this.target.isQ ? [hidden.start_cos, hidden.start_sin] : [hidden.cosine, hidden.sine];
    return this.body(prune(readPhase, results), this.exactWriter(storageOf), storageOf, this.record, results);
  }

  /** For tuning, which never truncates. */
  private exactWriter(storageOf: (variable: Variable) => Storage): ExpressionWriter {
    return new ExpressionWriter({ ...this.target, truncates: false }, storageOf, this.style.isTrusted);
  }

  private stepLines(): string[] {
    const { program, target } = this;
    const { out, loop, kind, isRecurrence } = program;
    const writer = new ExpressionWriter(target, (variable) => this.inLoop(variable), this.style.isTrusted);
    // A function of the phase ends by rounding its result, which the return does here.
    const steps = kind === 'fixed' && !isRecurrence && isReal(out.type) ? loop.slice(0, -1) : loop;
    const sample: Expr = { ...get(out), type: kind === 'float32' ? 'f32' : out.type };
    return [
      ...(this.record.length > 0 ? [] : ['(void)osc;']),
      ...this.body(steps, writer, (variable) => this.inLoop(variable), this.record, [out]),
      `return ${writer.stored(sample, { type: target.word, isWord: target.isFixed && isReal(out.type) }).text};`,
    ];
  }

  /** A variable is declared where it is first set, unless that is inside a block. */
  private body(
    steps: readonly Step[],
    writer: ExpressionWriter,
    storageOf: (variable: Variable) => Storage,
    known: readonly Variable[],
    results: readonly Variable[],
  ): string[] {
    const declared = new Set(known);
    const isNew = (variable: Variable): boolean =>
      !variable.length && !declared.has(variable) && Boolean(declared.add(variable));
    const lines = (list: readonly Step[]): string[] =>
      list.flatMap((step) => {
        if (step.kind === 'assign') {
          const storage = storageOf(step.variable);
          const index = step.index ? `[${writer.value(step.index).text}]` : '';
          return `${isNew(step.variable) ? `${storage.type} ` : ''}${storage.name}${index} = ${writer.stored(step.value, storage).text};`;
        }
        const declarations = [...writtenBy([step])]
          .filter(isNew)
          .map((variable) => `${storageOf(variable).type} ${storageOf(variable).name} = 0;`);
        const [first, second] = step.kind === 'if' ? [step.yes, step.no] : [step.body, []];
        const otherwise = second.length > 0 ? ['} else {', ...indented(lines(second))] : [];
        return [
          ...declarations,
          `${step.kind} (${writer.value(step.test).text}) {`,
          ...indented(lines(first)),
          ...otherwise,
          '}',
        ];
      });
    const read = new Set([...readBy(steps), ...results, ...known]);
    const unread = [...writtenBy(steps)].filter((variable) => !read.has(variable) && !variable.length);
    return [...lines(steps), ...unread.map((variable) => `(void)${storageOf(variable).name};`)];
  }
}
