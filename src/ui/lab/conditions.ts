import type { Conditions } from '../../analysis/lab/trial.ts';
import type { App } from '../../app/app.ts';

/** What the page is set to, as far as it bears on a bare method. */
export function currentConditions({ patch, player }: App): Conditions {
  const { frequency, arithmetic, textbook, program } = patch.value;
  return { frequency, arithmetic, textbook, program, sampleRate: player.sampleRate.value };
}
