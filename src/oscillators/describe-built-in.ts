import { type Description, describeProgram } from '../compiler/describe/describe.ts';
import { textFor } from './algorithms.ts';
import type { MethodChoice } from './method-choice.ts';

const known = new Map<string, Description>();

/** The equation and the operations at the knob's value, from the floating-point text. `vector` has none. */
export function describeBuiltIn(choice: Omit<MethodChoice, 'textbook'>): Description | undefined {
  const text = textFor({ ...choice, arithmetic: 'float64' })?.program;
  if (text && !known.has(text)) known.set(text, describeProgram(text));
  return known.get(text ?? '');
}
