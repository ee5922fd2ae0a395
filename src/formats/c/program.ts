// Writes a compiled program's variables and steps as C. Its comments never get this far, and its names are respelt.

import { INSTRUCTIONS, MATH_FUNCTIONS } from '../../compiler/library.ts';
import type { Rounded } from '../../compiler/passes/arithmetic.ts';
import { carriedInto } from '../../compiler/passes/prune.ts';
import {
  constant,
  type Expr,
  get,
  isReal,
  readBy,
  type Step,
  type Variable,
  writtenBy,
} from '../../compiler/tree.ts';
import { typeName } from './code.ts';
import { ExpressionWriter, type Storage } from './expressions.ts';
import { indented, type Target } from './target.ts';

export interface Parts {
  readonly tables: readonly string[];
  readonly fields: readonly string[];
  readonly init: readonly string[];
  readonly step: readonly string[];
}

const TAKEN_NAMES =
  `osc sample_rate entry main errno linux unix math_errhandling asm typeof auto extern restrict alignas
  alignof and bitand bitor catch compl concept decltype delete explicit export friend mutable namespace new noexcept not
  nullptr operator or private protected public requires template this throw try typeid typename using virtual xor true
  false bool break case char const constexpr continue default do double else enum float for goto if inline int long
  register return short signed sizeof static struct switch typedef union unsigned void volatile while class`.split(
    /\s+/,
  );
const LINE_WIDTH = 100;

export class ProgramWriter {
  private readonly names = new Map<Variable, string>();
  private readonly taken = new Set([
    ...TAKEN_NAMES,
    ...[...INSTRUCTIONS.keys(), ...MATH_FUNCTIONS.keys()].flatMap((name) => [name, `${name}f`]),
  ]);
  private readonly record: readonly Variable[];
  private readonly init: readonly Step[];
  private readonly readByInit: ReadonlySet<Variable>;

  constructor(
    private readonly program: Rounded,
    private readonly target: Target,
    private readonly isTrusted: boolean,
  ) {
    this.record = [...program.coefficients, ...program.states];
    this.init = [...program.prepare, ...program.init];
    this.readByInit = readBy(this.init);
    // The parameter of sine_init.
    this.nameOf(program.inputs.hz);
  }

  write(): Parts {
    const arrays = [...this.program.shared, ...this.record].filter(({ length }) => length);
    const declaration = (variable: Variable): string =>
      `${this.inLoop(variable).type} ${this.nameOf(variable)}${variable.length ? `[${variable.length}]` : ''};`;
    return {
      tables: arrays.flatMap((array) => this.table(array)),
      fields: this.record.length > 0 ? this.record.map(declaration) : ['char unused;'],
      init: [...arrays.flatMap((array) => this.reset(array)), ...this.initLines()],
      step: this.stepLines(),
    };
  }

  /** In lower case, because a name in capitals could be a macro of the C library. */
  private nameOf(variable: Variable): string {
    if (!this.names.has(variable)) {
      const base = variable.name
        .toLowerCase()
        .replace(/\W/g, '_')
        .slice(0, 32)
        .replace(/^(?=_|sine_)/, 'my')
        .replace(/_t$/, '_t_');
      let name = base;
      for (let number = 2; this.taken.has(name); number++) name = `${base}_${number}`;
      this.taken.add(name);
      this.names.set(variable, name);
    }
    return this.names.get(variable) as string;
  }

  private inLoop(variable: Variable): Storage {
    const { program, target } = this;
    const isInRecord = this.record.includes(variable);
    const name = `${isInRecord ? 'osc->' : variable.length ? 'sine_table_' : ''}${this.nameOf(variable)}`;
    // init works in double, so an array that it reads back stays in double.
    const isShort = program.isShort(variable) && !(variable.length && this.readByInit.has(variable));
    return { name, type: isShort ? target.word : typeName(variable.type), isWord: isShort && target.isFixed };
  }

  private inInit(variable: Variable): Storage {
    return variable.length
      ? this.inLoop(variable)
      : { name: this.nameOf(variable), type: typeName(variable.type), isWord: false };
  }

  private isChanged(array: Variable): boolean {
    return this.record.includes(array) || writtenBy(this.init).has(array);
  }

  private table(array: Variable): string[] {
    const storage = this.inLoop(array);
    const declaration = (name: string): string => `${storage.type} ${name}[${array.length}]`;
    const own =
      this.record.includes(array) || !this.isChanged(array)
        ? []
        : [`static ${declaration(storage.name)}; // shared by every oscillator`];
    if (this.isChanged(array) && !array.values?.length) return own;
    const writer = new ExpressionWriter(this.target, (variable) => this.inLoop(variable), true);
    const units = 2 ** this.target.fractionBits;
    const entry = (value: number | bigint): string => {
      if (storage.isWord)
        return String(
          Math.max(Math.min(Math.floor(Number(value) * units + 0.5), 2 * units - 1), -2 * units) || 0,
        );
      return writer.value(constant(storage.type === 'float' ? 'f32' : array.type, value)).text;
    };
    const entries = (array.values?.length ? array.values : [0]).map(entry).join(', ');
    const rows = entries.match(new RegExp(`\\S.{0,${LINE_WIDTH}}(,|$)`, 'g')) ?? [];
    const name = this.isChanged(array) ? `sine_first_${this.nameOf(array)}` : storage.name;
    return [...own, `static const ${declaration(name)} = {`, ...indented(rows), '};'];
  }

  /** A shared table that init only fills needs no reset, so filling it again disturbs no other oscillator. */
  private reset(array: Variable): string[] {
    const hasValues = Boolean(array.values?.length);
    if (!this.isChanged(array) || !(hasValues || this.record.includes(array) || this.readByInit.has(array)))
      return [];
    const first = hasValues ? `sine_first_${this.nameOf(array)}[entry]` : '0';
    return [
      `for (long entry = 0; entry < ${array.length}; entry++) ${this.inLoop(array).name}[entry] = ${first};`,
    ];
  }

  private initLines(): string[] {
    const { inputs } = this.program;
    const writer = new ExpressionWriter(this.target, (variable) => this.inInit(variable), this.isTrusted);
    const scalars = this.record.filter(({ length }) => !length);
    const wanted = carriedInto(this.init, scalars);
    const given = new Map([
      [inputs.w, 'SINE_TAU * hz / sample_rate'],
      [inputs.rate, 'sample_rate'],
      [inputs.level, '1'],
    ]);
    const isUsed = (...variables: Variable[]): boolean => variables.some((variable) => wanted.has(variable));
    const starts = [...wanted].filter((variable) => !variable.length && variable !== inputs.hz);
    return [
      ...(isUsed(inputs.w, inputs.hz) ? [] : ['(void)hz;']),
      ...(isUsed(inputs.w, inputs.rate) ? [] : ['(void)sample_rate;']),
      ...(this.record.length > 0 ? [] : ['osc->unused = 0;']),
      ...starts.map(
        (variable) => `${typeName(variable.type)} ${this.nameOf(variable)} = ${given.get(variable) ?? 0};`,
      ),
      ...this.body(this.init, writer, (variable) => this.inInit(variable), [inputs.hz, ...starts], scalars),
      ...scalars.map(
        (variable) =>
          `${this.inLoop(variable).name} = ${writer.stored(get(variable), this.inLoop(variable)).text};`,
      ),
    ];
  }

  private stepLines(): string[] {
    const { program, target } = this;
    const { out, loop, kind, isRecurrence } = program;
    const writer = new ExpressionWriter(target, (variable) => this.inLoop(variable), this.isTrusted);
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
