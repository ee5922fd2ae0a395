// Controls bound to one field of the patch. The element that shows them must watch the patch.
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import {
  type ChoiceField,
  type ChoiceOf,
  CHOICES,
  type NumberField,
  SWITCHES,
  type SwitchField,
} from '../../engine/patch/parameters.ts';
import { changePatch, patch } from '../state/store.ts';
import './number-control.ts';
import { fieldSpec } from './number-spec.ts';
import './segmented-control.ts';
import type { ValueChange } from './value-change.ts';

export function patchNumber(
  field: NumberField,
  spec = fieldSpec(field),
  beside?: TemplateResult,
): TemplateResult {
  const onChange = ({ detail }: ValueChange<number>): void => changePatch({ [field]: detail });
  return html`<sw-number .spec=${spec} .value=${patch.value[field]} @value-change=${onChange}
    >${beside ?? nothing}</sw-number
  >`;
}

export function patchChoice<Field extends ChoiceField>(
  field: Field,
  names: Record<ChoiceOf<Field>, string>,
  disabled = false,
): TemplateResult {
  return html`
    <sw-segmented
      label=${CHOICES[field].label}
      .options=${names}
      .value=${patch.value[field]}
      ?disabled=${disabled}
      @value-change=${({ detail }: ValueChange<string>) => changePatch({ [field]: detail })}
    ></sw-segmented>
  `;
}

export function patchSwitch(field: SwitchField, disabled = false): TemplateResult {
  const onChange = (event: Event): void =>
    changePatch({ [field]: (event.target as HTMLInputElement).checked });
  return html`
    <label class="check">
      <input type="checkbox" .checked=${live(patch.value[field])} ?disabled=${disabled} @change=${onChange} />
      ${SWITCHES[field].label}
    </label>
  `;
}
