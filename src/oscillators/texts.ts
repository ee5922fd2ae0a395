import { type ArithmeticId, fractionBits, kindOf } from './arithmetic.ts';
import { withMacros, wordOf } from './integer-words.ts';
import type { CorrectedRetune, MethodSource } from './method.ts';

export interface MethodText {
  readonly program: string;
  readonly retune?: CorrectedRetune;
}

/** The text that a built-in plays in an arithmetic. `vector` has none. */
export function textOf(
  { program, inIntegers, knob, retune }: MethodSource,
  arithmetic: ArithmeticId,
  knobValue = knob?.usual ?? NaN,
): MethodText | undefined {
  if (!program || !inIntegers) return undefined;
  if (kindOf(arithmetic) !== 'q')
    return { program: typeof program === 'string' ? program : program(knobValue), retune };
  const word = wordOf(fractionBits(arithmetic));
  const { text, readPhase } = inIntegers(word, knobValue);
  return {
    program: withMacros(text, word),
    retune: readPhase ? { readPhase, keeps: retune?.keeps } : undefined,
  };
}
