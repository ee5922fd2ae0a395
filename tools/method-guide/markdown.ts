import type { NearbyPurity } from '../../src/analysis/lab/nearby-purity.ts';
import { lowestSurveyHz, type Outcome } from '../../src/analysis/lab/survey.ts';
import type { Trial } from '../../src/analysis/lab/trial.ts';
import { purity } from '../../src/app/format.ts';
import type { ArithmeticId } from '../../src/oscillators/arithmetic.ts';
import { type AlgorithmId, findMethod } from '../../src/oscillators/list.ts';
import { describeFault } from '../../src/ui/lab/wording.ts';
import { nearby, trial } from './measurements.ts';

export function operations(algorithm: AlgorithmId): string {
  const { multiplies, adds, other } = findMethod(algorithm).about.operations;
  return [multiplies && `${multiplies} ×`, adds && `${adds} +`, other].filter(Boolean).join(', ');
}

/** A cell's figure, or the words for why there is none. */
export function cell<Figures>(
  subject: Trial,
  outcome: Outcome<Figures>,
  show: (figures: Figures) => string,
): string {
  if (outcome.fault === undefined) return show(outcome.figures);
  return describeFault(outcome.fault, subject, lowestSurveyHz(subject.sampleRate)).replace(/:.*/, '');
}

export function nearbyColumn(
  arithmetic: ArithmeticId,
  hz: number,
  key: keyof NearbyPurity = 'medianSinadDb',
): (algorithm: AlgorithmId) => string {
  return (id) =>
    cell(trial(id, arithmetic, hz), nearby(trial(id, arithmetic, hz)), (figures) => purity(figures[key]));
}

/** A row for each method, and a column for each heading. */
export function methodTable(
  algorithms: readonly AlgorithmId[],
  columns: Record<string, (algorithm: AlgorithmId) => string>,
): string {
  const headings = Object.keys(columns);
  const rows = [
    ['Method', ...headings],
    ['---', ...headings.map((heading) => (heading === 'Operations' ? '---' : '--:'))],
    ...algorithms.map((id) => [`\`${id}\``, ...Object.values(columns).map((column) => column(id))]),
  ];
  return rows.map((row) => `| ${row.join(' | ')} |`).join('\n');
}
