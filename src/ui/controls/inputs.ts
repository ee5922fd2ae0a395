import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import './segmented-control.ts';
import type { ValueChange } from './value-change.ts';

interface SelectOptions<Value> {
  readonly label: string;
  /** Keeps the label for screen readers alone. */
  readonly bare?: boolean;
  readonly values: readonly Value[];
  readonly value: Value;
  nameOf?(value: Value): string;
  onChange(value: Value): void;
}

/** A labelled native select, over values of any type. */
export function select<Value>({
  label,
  bare,
  values,
  value,
  nameOf = String,
  onChange,
}: SelectOptions<Value>): TemplateResult {
  return html`
    <label class="check">
      <span class=${bare ? 'visually-hidden' : 'muted'}>${label}</span>
      <select
        @change=${(event: Event) => onChange(values[(event.target as HTMLSelectElement).selectedIndex])}
      >
        ${values.map((option) => html`<option .selected=${live(option === value)}>${nameOf(option)}</option>`)}
      </select>
    </label>
  `;
}

/** A few choices side by side. `options` holds each value, and what to call it. */
export function segmented<Value extends string>(
  label: string,
  options: Readonly<Partial<Record<Value, string>>>,
  value: string | number,
  onChange: (value: Value) => void,
  { bare = false, disabled = false } = {},
): TemplateResult {
  return html`<sw-segmented
    label=${label}
    ?bare=${bare}
    ?disabled=${disabled}
    .options=${options}
    .value=${String(value)}
    @value-change=${({ detail }: ValueChange<Value>) => onChange(detail)}
  ></sw-segmented>`;
}

export function checkbox(
  label: string,
  isOn: boolean,
  onChange: (isOn: boolean) => void,
  disabled = false,
): TemplateResult {
  const report = (event: Event): void => onChange((event.target as HTMLInputElement).checked);
  return html`<label class="check"
    ><input type="checkbox" .checked=${live(isOn)} ?disabled=${disabled} @change=${report} />${label}</label
  >`;
}
