import { checkNumber } from '../../base/checks.ts';

const MOST_TRIALS = 1_000_000;

/** The chance of at least `correct` right answers in `trials` coin flips: the exact one-sided p-value. */
export function binomialPValue(correct: number, trials: number): number {
  checkNumber('trials', trials, { min: 0, max: MOST_TRIALS, whole: true });
  checkNumber('correct', correct, { min: 0, max: trials, whole: true });

  // The ways to get k wrong, and their running total. Both are halved once a trial in all, but only as they
  // grow, so that neither overflows nor starts from an underflowed 2^−trials. Halving rounds nothing.
  let ways = 1;
  let total = 1;
  let halvingsLeft = trials;
  for (let wrong = 1; wrong <= trials - correct; wrong++) {
    ways = (ways * (trials - wrong + 1)) / wrong;
    total += ways;
    for (; total > 1 && halvingsLeft > 0; halvingsLeft--) {
      ways /= 2;
      total /= 2;
    }
  }
  return correct === 0 ? 1 : Math.min(1, total * 2 ** -halvingsLeft);
}
