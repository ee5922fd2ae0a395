import { lowestSurveyHz, type Outcome } from '../../src/analysis/lab/survey.ts';
import type { Trial } from '../../src/analysis/lab/trial.ts';
import { type AlgorithmId, findMethod } from '../../src/oscillators/list.ts';
import { fixed } from '../../src/app/format.ts';
import { describeFault } from '../../src/ui/lab/wording.ts';

/** The meter is tested to this floor. Beyond it, its own rounding is in the figure. */
export const METER_FLOOR_DB = 200;

export function purity(db: number): string {
  return db > METER_FLOOR_DB ? `> ${METER_FLOOR_DB}` : fixed(db, 1);
}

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
