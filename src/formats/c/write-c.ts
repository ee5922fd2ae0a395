// The code of an export, under its heading.

import { InputError } from '../../base/checks.ts';
import { analyse } from '../../compiler/compile.ts';
import { parse } from '../../compiler/parse/parse.ts';
import { textFor } from '../../oscillators/algorithms.ts';
import { kindOf } from '../../oscillators/arithmetic.ts';
import { knobValue, type MethodChoice, truncates } from '../../oscillators/method-choice.ts';
import { NO_PROGRAM } from '../../oscillators/own-program.ts';
import { entryPoints } from './entry-points.ts';
import { FLASH_MACRO } from './flash.ts';
import { helpersFor, macrosFor } from './helpers.ts';
import { FINE_BITS, integerText } from './integer-texts.ts';
import { MATH_NAMES } from './names.ts';
import { DEFAULT_PREFIX, withPrefix } from './prefix.ts';
import { type Field, ProgramWriter, type Table } from './program.ts';
import { INLINE_MACRO } from './avr.ts';
import { bytesOf, indented, targetFor, type Target } from './target.ts';

export interface CRequest extends Omit<MethodChoice, 'textbook'> {
  readonly prefix?: string;
  /** For a text known to be as sound as a built-in's: it leaves out the guards against what C leaves undefined. */
  readonly isTrusted?: boolean;
}

export interface WrittenC {
  readonly code: string;
  /** Those of `sine_osc`, in order. */
  readonly fields: readonly Field[];
  readonly tables: readonly Table[];
  readonly stepsInDouble: boolean;
  readonly startsInDouble: boolean;
  /** Whether it is compiled from an integer text, in place of the method's own. */
  readonly isRewritten: boolean;
}

const MATH_CALL = new RegExp(`\\b(${MATH_NAMES.join('|')})\\(|NAN|INFINITY`);
/** Unused `static inline` functions are not linked, which keeps floating point out of a build in q15 or q31. */
const apiMacro = ({ isQ }: Target): string[] =>
  isQ
    ? ['#ifndef SINE_API', '#define SINE_API static inline', '#endif']
    : [
        '#ifndef SINE_API // Define it as static inline to include this in more than one source file.',
        '#define SINE_API',
        '#endif',
      ];

/** @throws InputError for a fault in a program, and for `vector`. */
export function writeC(request: CRequest): WrittenC {
  const { algorithm, arithmetic, prefix = DEFAULT_PREFIX } = request;
  const target = targetFor(arithmetic, truncates(request));
  const { program: text, retune } = textFor(request) ?? {};
  if (!text)
    throw new InputError(
      algorithm === 'own' ? NO_PROGRAM : `${algorithm} has no C form; choose another algorithm`,
    );
  const knob = knobValue(request);
  const inIntegers = kindOf(arithmetic) === 'fixed' ? integerText(algorithm, text, target, knob) : undefined;
  const program = analyse(parse(inIntegers ?? text), kindOf(arithmetic), {
    isPlain: true,
    truncates: target.truncates,
    keepsIntegerOut: Boolean(inIntegers),
    readPhase: retune?.readPhase,
  });
  const style = { prefix, isTrusted: request.isTrusted ?? algorithm !== 'own', isPlaced: Boolean(retune) };
  const parts = new ProgramWriter(program, target, style).write();
  const entries = entryPoints(parts, target, retune);
  // The widest come first, which leaves no gaps.
  const fields = [...entries.fields].sort((a, b) => bytesOf(b.type) - bytesOf(a.type));
  const isFine = inIntegers?.includes('FINE');
  const fineOne = `#define SINE_FINE_ONE ((int32_t)1 << ${FINE_BITS}) // 1.0 on the way to a sample`;
  const helpers = helpersFor(entries.functions.flat().join('\n'), target);
  const body = [
    [...macrosFor(target), ...(isFine ? [fineOne] : [])],
    apiMacro(target),
    helpers.some((lines) => lines.join().includes('SINE_INLINE')) ? INLINE_MACRO : [],
    parts.tables.some(({ isConstant }) => isConstant) ? FLASH_MACRO : [],
    ['typedef struct {', ...indented(fields.map(declaration)), '} sine_osc;'],
    ...helpers,
    ...parts.tables.map(({ lines }) => lines),
    ...entries.functions.map((lines) =>
      lines.map((line) =>
        isFine ? line.replaceAll(`(int64_t)${2 ** (FINE_BITS - 1)}`, 'SINE_FINE_ONE / 2') : line,
      ),
    ),
  ];
  const includes = [
    ...(MATH_CALL.test(body.flat().join('\n')) ? ['#include <math.h> // link with -lm'] : []),
    '#include <stddef.h>',
    '#include <stdint.h>',
  ];
  const code = [includes, ...body].flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : []));
  // Naming the method makes two exports with one prefix an error, where the second would otherwise vanish.
  const setting = [algorithm, knob, arithmetic, target.truncates && 'truncated'].filter(Boolean).join('_');
  const guard = `SINEWRIGHT_${prefix}_${setting.toUpperCase().replaceAll('-', '_')}_H`;
  return {
    code: `#ifndef ${guard}\n#define ${guard}\n\n${withPrefix(code.join('\n'), prefix)}\n#endif\n`,
    fields,
    tables: parts.tables,
    stepsInDouble: parts.step.some((line) => line.includes('double')),
    startsInDouble: parts.init.some((line) => line.includes('double')),
    isRewritten: Boolean(inIntegers),
  };
}

function declaration({ type, name, length, remark }: Field): string {
  return `${type} ${name}${length ? `[${length}]` : ''};${remark ? ` // ${remark}` : ''}`;
}
