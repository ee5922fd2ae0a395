import { html, type TemplateResult } from 'lit';
import type { ViewId } from '../../app/app.ts';
import '../tone/tone-view.ts';

export interface View {
  readonly name: string;
  /** Fetches its code, which the first tone does not wait for. */
  load?(): Promise<unknown>;
  render(): TemplateResult;
}

/** A view stays on the page, hidden, once it has been opened, so a song or a long run carries on behind another. */
export const VIEWS: Record<ViewId, View> = {
  tone: { name: 'Tone', render: () => html`<sw-tone-view></sw-tone-view>` },
  keys: {
    name: 'Keys',
    load: () => import('../keys/keys-view.ts'),
    render: () => html`<sw-keys-view></sw-keys-view>`,
  },
  dial: {
    name: 'Dial',
    load: () => import('../dial/dial-view.ts'),
    render: () => html`<sw-dial-view></sw-dial-view>`,
  },
  compare: {
    name: 'Compare',
    load: () => import('../lab/compare-view.ts'),
    render: () => html`<sw-compare-view></sw-compare-view>`,
  },
  longRun: {
    name: 'Long run',
    load: () => import('../lab/long-run-view.ts'),
    render: () => html`<sw-long-run-view></sw-long-run-view>`,
  },
  blind: {
    name: 'Blind test',
    load: () => import('../blind/blind-view.ts'),
    render: () => html`<sw-blind-view></sw-blind-view>`,
  },
};
