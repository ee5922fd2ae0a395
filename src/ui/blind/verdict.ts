import { binomialPValue } from '../../analysis/lab/binomial.ts';

const SIGNIFICANCE = 0.05;

export interface Verdict {
  readonly headline: string;
  readonly detail: string;
}

export function judge(correct: number, trials: number): Verdict {
  const p = binomialPValue(correct, trials);
  const odds =
    p < 0.1
      ? `once in ${Math.round(1 / p).toLocaleString('en')} tries`
      : `${Math.round(100 * p)}% of the time`;
  const score = `${correct} of ${trials} right, p = ${Number(p.toPrecision(3))}. Guessing does this well ${odds}.`;
  return p < SIGNIFICANCE
    ? { headline: 'You can hear the difference.', detail: score }
    : { headline: 'This does not show that you can hear a difference.', detail: score };
}

/** The lowest score that guessing is unlikely to reach. */
export function passMark(trials: number): number {
  let correct = trials;
  while (binomialPValue(correct - 1, trials) < SIGNIFICANCE) correct--;
  return correct;
}
