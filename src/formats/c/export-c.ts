import { checkObject, InputError } from '../../base/checks.ts';
import { programOf } from '../../oscillators/algorithms.ts';
import { type ArithmeticId, checkArithmetic } from '../../oscillators/arithmetic.ts';
import { type AlgorithmId, findMethod } from '../../oscillators/list.ts';
import { checkProgram, NO_PROGRAM } from '../../oscillators/own-program.ts';
import { heading } from './heading.ts';
import { checkPrefix, DEFAULT_PREFIX } from './prefix.ts';
import { writeC } from './write-c.ts';

export interface ExportCOptions {
  algorithm: AlgorithmId;
  /** The text of the algorithm 'own'. */
  program?: string;
  /** Default: 'float64'. */
  arithmetic?: ArithmeticId;
  /** Starts every name, in capitals for the macros, so that two exports can share a file. Default: 'sine'. */
  prefix?: string;
}

/**
 * A method as a self-contained header for C99 or C++, headed by its measured purity, pitch range, cost and memory.
 * It defines the type `sine_osc`, and `sine_init`, `sine_set_hz`, `sine_next` and `sine_fill`. In float32 and fixed
 * point, `sine_step` gives the sample in its own type.
 *
 * It plays what `createOscillator` does: a recurrence in fixed point bit for bit, and the rest within rounding.
 *
 * @throws InputError for a wrong option, a fault in a program, and `vector`, which has no C form.
 */
export function exportC(options: ExportCOptions): string {
  checkObject('options', options);
  const { arithmetic = 'float64', program: ownText = '', prefix = DEFAULT_PREFIX } = options;
  const algorithm = findMethod(options.algorithm).id;
  const isOwn = algorithm === 'own';
  const program = isOwn ? checkProgram(ownText) : programOf(algorithm);
  if (!program)
    throw new InputError(isOwn ? NO_PROGRAM : `${algorithm} has no C form; choose another algorithm`);
  const request = {
    algorithm,
    program,
    arithmetic: checkArithmetic(arithmetic),
    prefix: checkPrefix(prefix),
  };
  const written = writeC(request);
  return `${heading(request, written)}\n${written.code}`;
}
