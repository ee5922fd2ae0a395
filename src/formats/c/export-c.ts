import { checkObject, InputError } from '../../base/checks.ts';
import { analyse } from '../../compiler/compile.ts';
import { describeProgram } from '../../compiler/describe/describe.ts';
import { parse } from '../../compiler/parse/parse.ts';
import { programOf } from '../../oscillators/algorithms.ts';
import { type ArithmeticId, checkArithmetic, kindOf } from '../../oscillators/arithmetic.ts';
import { type AlgorithmId, findMethod } from '../../oscillators/list.ts';
import { checkProgram, NO_PROGRAM } from '../../oscillators/own-program.ts';
import { heading } from './heading.ts';
import { helpersFor, macrosFor } from './helpers.ts';
import { FINE_BITS, integerText } from './integer-texts.ts';
import { type Parts, ProgramWriter } from './program.ts';
import { cFunction, indented, type Target, targetFor } from './target.ts';

export interface ExportCOptions {
  algorithm: AlgorithmId;
  /** The text of the algorithm 'own'. */
  program?: string;
  /** Default: 'float64'. */
  arithmetic?: ArithmeticId;
}

/**
 * A method as self-contained C99, which defines the type `sine_osc`, `sine_init(osc, hz, sample_rate)` and
 * `double sine_next(osc)`. In float32 and fixed point, `sine_step(osc)` gives the sample in its own type.
 *
 * It plays what `createOscillator` does: a recurrence in fixed point bit for bit, and the rest within rounding.
 *
 * @throws InputError for an unknown algorithm or arithmetic, a fault in a program, and `vector`, which has no C form.
 */
export function exportC(options: ExportCOptions): string {
  checkObject('options', options);
  const { algorithm, arithmetic = 'float64', program: ownText = '' } = options;
  const method = findMethod(algorithm);
  const target = targetFor(checkArithmetic(arithmetic));
  const isOwn = method.id === 'own';
  const text = isOwn ? checkProgram(ownText) : programOf(method.id);
  if (!text)
    throw new InputError(isOwn ? NO_PROGRAM : `${method.id} has no C form; choose another algorithm`);

  const inIntegers = target.isFixed
    ? integerText(method.id, text, target.word, target.fractionBits)
    : undefined;
  const program = analyse(parse(inIntegers ?? text), kindOf(arithmetic), {
    isPlain: true,
    keepsIntegerOut: Boolean(inIntegers),
  });
  const parts = new ProgramWriter(program, target, !isOwn).write();
  const ownCode = [parts.tables, ...entryPoints(parts, target)];
  const isFine = inIntegers?.includes('FINE');
  const fineOne = `#define SINE_FINE_ONE (INT32_C(1) << ${FINE_BITS}) // 1.0 on the way to a sample`;
  const body = [
    [...macrosFor(target), ...(isFine ? [fineOne] : [])],
    ['typedef struct {', ...indented(parts.fields), '} sine_osc;'],
    ...helpersFor(ownCode.flat().join('\n'), target),
    ...ownCode.map((lines) =>
      lines.map((line) =>
        isFine ? line.replaceAll(`INT64_C(${2 ** (FINE_BITS - 1)})`, 'SINE_FINE_ONE / 2') : line,
      ),
    ),
  ];
  const code = body
    .flat()
    .join('\n')
    .replace(/\/\/.*/g, '');
  const about = isOwn ? { ...method.about, ...describeProgram(text) } : method.about;
  const notes = [
    ...arithmeticNotes(code, parts, target),
    ...(isOwn ? ['Sinewright checks each index and limits each loop. This code does neither.'] : []),
  ];
  return [heading({ ...method, about }, target, notes), includes(code), ...body]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

function entryPoints({ init, step }: Parts, target: Target): string[][] {
  const start = cFunction('void sine_init(sine_osc *osc, double hz, double sample_rate)', init);
  const next = 'double sine_next(sine_osc *osc)';
  if (target.word === 'double') return [start, cFunction(next, step)];
  const scale = target.isFixed ? ', where SINE_ONE is 1.0' : '';
  return [
    start,
    [
      `// The next sample${scale}. Call this directly in real-time code.`,
      ...cFunction(`${target.word} sine_step(sine_osc *osc)`, step),
    ],
    cFunction(next, [`return (double)sine_step(osc)${target.isFixed ? ' / SINE_ONE' : ''};`]),
  ];
}

function arithmeticNotes(code: string, { step }: Parts, target: Target): string[] {
  if (!target.isFixed)
    return ['To round as Sinewright does, compile with -ffp-contract=off and no -ffast-math.'];
  return [
    `Words are Q2.${target.fractionBits}: they run from -2 to just under 2.`,
    'Where double has only 32 bits, as on AVR, sine_init tunes less exactly.',
    ...(code.includes('>>')
      ? ['It relies on >> keeping the sign of a negative number, which C leaves to the compiler.']
      : []),
    ...(step.some((line) => line.includes('double'))
      ? ['The sample is an integer, but part of the way to it runs in double.']
      : []),
  ];
}

function includes(code: string): string[] {
  const callsLibrary = /\b(?!sine_)[a-z]\w*\(|NAN|INFINITY/.test(code);
  return [
    ...(callsLibrary ? ['#include <math.h> // link with -lm'] : []),
    ...(/int\d+_t|INT\d/.test(code) ? ['#include <stdint.h>'] : []),
  ];
}
