// The code of an export, under its heading.

import { analyse } from '../../compiler/compile.ts';
import { parse } from '../../compiler/parse/parse.ts';
import { type ArithmeticId, kindOf } from '../../oscillators/arithmetic.ts';
import type { AlgorithmId } from '../../oscillators/list.ts';
import { SOURCES } from '../../oscillators/methods/index.ts';
import { entryPoints } from './entry-points.ts';
import { FLASH_MACRO } from './flash.ts';
import { helpersFor, macrosFor } from './helpers.ts';
import { FINE_BITS, integerText } from './integer-texts.ts';
import { MATH_NAMES } from './names.ts';
import { DEFAULT_PREFIX, withPrefix } from './prefix.ts';
import { type Field, ProgramWriter, type Table } from './program.ts';
import { bytesOf, indented, targetFor } from './target.ts';

export interface CRequest {
  readonly algorithm: AlgorithmId;
  /** The method's text, whether built in or a visitor's. */
  readonly program: string;
  readonly arithmetic: ArithmeticId;
  readonly prefix?: string;
}

export interface WrittenC {
  readonly code: string;
  /** Those of `sine_osc`, in order. */
  readonly fields: readonly Field[];
  readonly tables: readonly Table[];
  readonly stepsInDouble: boolean;
  /** Whether it is compiled from an integer text, in place of the method's own. */
  readonly isRewritten: boolean;
}

const MATH_CALL = new RegExp(`\\b(${MATH_NAMES.join('|')})\\(|NAN|INFINITY`);
const API_MACRO = [
  '#ifndef SINE_API // Define it as static inline to include this in more than one source file.',
  '#define SINE_API',
  '#endif',
];

export function writeC({
  algorithm,
  program: text,
  arithmetic,
  prefix = DEFAULT_PREFIX,
}: CRequest): WrittenC {
  const target = targetFor(arithmetic);
  const retune = SOURCES.find(({ id }) => id === algorithm)?.retune;
  const inIntegers = target.isFixed ? integerText(algorithm, text, target) : undefined;
  const program = analyse(parse(inIntegers ?? text), kindOf(arithmetic), {
    isPlain: true,
    keepsIntegerOut: Boolean(inIntegers),
    readPhase: retune?.readPhase,
  });
  const style = { prefix, isTrusted: algorithm !== 'own', isPlaced: Boolean(retune) };
  const parts = new ProgramWriter(program, target, style).write();
  const entries = entryPoints(parts, target, retune);
  // The widest come first, which leaves no gaps.
  const fields = [...entries.fields].sort((a, b) => bytesOf(b.type) - bytesOf(a.type));
  const isFine = inIntegers?.includes('FINE');
  const fineOne = `#define SINE_FINE_ONE ((int32_t)1 << ${FINE_BITS}) // 1.0 on the way to a sample`;
  const body = [
    [...macrosFor(target), ...(isFine ? [fineOne] : [])],
    API_MACRO,
    parts.tables.some(({ isConstant }) => isConstant) ? FLASH_MACRO : [],
    ['typedef struct {', ...indented(fields.map(declaration)), '} sine_osc;'],
    ...helpersFor(entries.functions.flat().join('\n'), target),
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
  const guard = `SINEWRIGHT_${prefix}_${`${algorithm}_${arithmetic}`.toUpperCase().replaceAll('-', '_')}_H`;
  return {
    code: `#ifndef ${guard}\n#define ${guard}\n\n${withPrefix(code.join('\n'), prefix)}\n#endif\n`,
    fields,
    tables: parts.tables,
    stepsInDouble: parts.step.some((line) => line.includes('double')),
    isRewritten: Boolean(inIntegers),
  };
}

function declaration({ type, name, length, remark }: Field): string {
  return `${type} ${name}${length ? `[${length}]` : ''};${remark ? ` // ${remark}` : ''}`;
}
