import { type ArithmeticId, checkArithmetic } from '../../oscillators/arithmetic.ts';
import type { CRecipe } from '../../oscillators/c-recipe.ts';
import { checkObject, InputError } from '../../base/checks.ts';
import { type AlgorithmId, findMethod } from '../../oscillators/list.ts';
import { heading } from './heading.ts';
import { helpersFor } from './helpers.ts';
import { cordicParts } from './kinds/cordic.ts';
import { formulaParts } from './kinds/formula.ts';
import { libraryParts } from './kinds/library.ts';
import { recurrenceParts } from './kinds/recurrence.ts';
import { tableParts } from './kinds/table.ts';
import { cFunction, indented, type Parts, type Target, targetFor } from './target.ts';

export interface ExportCOptions {
  algorithm: AlgorithmId;
  /** Default: 'float64'. */
  arithmetic?: ArithmeticId;
}

/**
 * A method as self-contained C99, which defines the type `sine_osc`, `sine_init(osc, hz, sample_rate)` and
 * `double sine_next(osc)`. In float32 and fixed point, `sine_step(osc)` gives the sample in its own type.
 *
 * It plays what `createOscillator` does: a recurrence in fixed point bit for bit, and the rest within rounding.
 *
 * @throws InputError for an unknown algorithm or arithmetic, and for `vector`, which has no C form.
 */
export function exportC(options: ExportCOptions): string {
  checkObject('options', options);
  const { algorithm, arithmetic = 'float64' } = options;
  const method = findMethod(algorithm);
  const target = targetFor(checkArithmetic(arithmetic));
  if (!method.c) throw new InputError(`${method.id} has no C form; choose another algorithm`);

  const parts = partsFor(method.c, target);
  const ownCode = [parts.definitions ?? [], ...entryPoints(parts, target)];
  const { macros, functions } = helpersFor(ownCode.flat().join('\n'), target);
  const type = ['typedef struct {', ...indented(parts.fields), '} sine_osc;'];
  const body = [macros, type, ...functions, ...ownCode];
  const code = body
    .flat()
    .join('\n')
    .replace(/\/\/.*/g, '');

  const notes = [...arithmeticNotes(code, target), ...(parts.notes ?? [])];
  return [heading(method, target, notes), includes(code), ...body]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

function partsFor(recipe: CRecipe, target: Target): Parts {
  switch (recipe.kind) {
    case 'recurrence':
      return recurrenceParts(recipe, target);
    case 'formula':
      return formulaParts(recipe, target);
    case 'table':
      return tableParts(recipe, target);
    case 'library':
      return libraryParts(recipe, target);
    case 'cordic':
      return cordicParts(recipe, target);
  }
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

function arithmeticNotes(code: string, target: Target): string[] {
  if (!target.isFixed)
    return ['To round as Sinewright does, compile with -ffp-contract=off and no -ffast-math.'];
  const shiftsSignedValues = /\bsine_(mul|round|from_fine)\b/.test(code);
  return [
    `Words are Q2.${target.fractionBits}: they run from -2 to just under 2.`,
    'Where double has only 32 bits, as on AVR, sine_init tunes less exactly.',
    ...(shiftsSignedValues
      ? ['It relies on >> keeping the sign of a negative number, which C leaves to the compiler.']
      : []),
  ];
}

function includes(code: string): string[] {
  const callsLibrary = /\b(?!sine_)[a-z]\w*\(/.test(code);
  return [
    ...(callsLibrary ? ['#include <math.h> // link with -lm'] : []),
    ...(/int\d+_t/.test(code) ? ['#include <stdint.h>'] : []),
  ];
}
