// Controls bound to one field of the patch.
import { html, nothing, type TemplateResult } from 'lit';
import type { App } from '../../app/app.ts';
import {
  type ChoiceField,
  type ChoiceOf,
  CHOICES,
  type NumberField,
  SWITCHES,
  type SwitchField,
} from '../../engine/patch/parameters.ts';
import { checkbox, segmented } from './inputs.ts';
import './number-control.ts';
import { fieldSpec } from './number-spec.ts';
import type { ValueChange } from './value-change.ts';

export function patchNumber(
  app: App,
  field: NumberField,
  spec = fieldSpec(field),
  beside?: TemplateResult,
): TemplateResult {
  const onChange = ({ detail }: ValueChange<number>): void => app.changePatch({ [field]: detail });
  return html`<sw-number .spec=${spec} .value=${app.patch.value[field]} @value-change=${onChange}
    >${beside ?? nothing}</sw-number
  >`;
}

export function patchChoice<Field extends ChoiceField>(
  app: App,
  field: Field,
  names: Record<ChoiceOf<Field>, string>,
  disabled = false,
): TemplateResult {
  const onChange = (choice: string): void => app.changePatch({ [field]: choice });
  return segmented(CHOICES[field].label, names, app.patch.value[field], onChange, { disabled });
}

export function patchSwitch(app: App, field: SwitchField, disabled = false): TemplateResult {
  return checkbox(
    SWITCHES[field].label,
    app.patch.value[field],
    (isOn) => app.changePatch({ [field]: isOn }),
    disabled,
  );
}
