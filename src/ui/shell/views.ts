import { html, type TemplateResult } from 'lit';
import type { ViewId } from '../../formats/view-ids.ts';
import '../tone/tone-view.ts';

interface View {
  readonly name: string;
  /** An instrument shares the page with the big spectrum. A view of the lab has its whole width. */
  readonly group: 'instrument' | 'lab';
  /** Fetches its code, which the first tone does not wait for. */
  load?(): Promise<unknown>;
  render(): TemplateResult;
}

export const VIEWS: Record<ViewId, View> = {
  tone: { name: 'Tone', group: 'instrument', render: () => html`<sw-tone-view></sw-tone-view>` },
  keys: {
    name: 'Keys',
    group: 'instrument',
    load: () => import('../keys/keys-view.ts'),
    render: () => html`<sw-keys-view></sw-keys-view>`,
  },
  dial: {
    name: 'Dial',
    group: 'instrument',
    load: () => import('../dial/dial-view.ts'),
    render: () => html`<sw-dial-view></sw-dial-view>`,
  },
  compare: {
    name: 'Compare',
    group: 'lab',
    load: () => import('../lab/compare-view.ts'),
    render: () => html`<sw-compare-view></sw-compare-view>`,
  },
  'long-run': {
    name: 'Long run',
    group: 'lab',
    load: () => import('../lab/long-run-view.ts'),
    render: () => html`<sw-long-run-view></sw-long-run-view>`,
  },
  blind: {
    name: 'Blind test',
    group: 'lab',
    load: () => import('../blind/blind-view.ts'),
    render: () => html`<sw-blind-view></sw-blind-view>`,
  },
  own: {
    name: 'Your own',
    group: 'lab',
    load: () => import('../own/own-view.ts'),
    render: () => html`<sw-own-view></sw-own-view>`,
  },
  measure: {
    name: 'Measure',
    group: 'lab',
    load: () => import('../measure/measure-view.ts'),
    render: () => html`<sw-measure-view></sw-measure-view>`,
  },
};
