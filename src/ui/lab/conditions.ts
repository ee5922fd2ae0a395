import type { TemplateResult } from 'lit';
import type { Conditions } from '../../analysis/lab/trial.ts';
import type { App } from '../../app/app.ts';
import { frequencySpec } from '../controls/number-spec.ts';
import { patchNumber } from '../controls/patch-controls.ts';

/** What the page is set to, as far as it bears on a bare method. */
export function currentConditions({ patch, player }: App): Conditions {
  const { frequency, arithmetic, textbook } = patch.value;
  return { frequency, arithmetic, textbook, sampleRate: player.sampleRate.value };
}

/** The tone's frequency, so that it can be changed without leaving the lab. */
export function frequencyControl(app: App): TemplateResult {
  const spec = frequencySpec('frequency', app.player.sampleRate.value, app.patch.value.tuning);
  return patchNumber(app, 'frequency', { ...spec, sliderLabel: 'Pitch' });
}
