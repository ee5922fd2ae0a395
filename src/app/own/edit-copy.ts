import { programOf } from '../../oscillators/algorithms.ts';
import type { App } from '../app.ts';
import { Draft } from './draft.ts';

/** Opens the chosen method's text in the editor. */
export function editCopy(app: App): void {
  const text = programOf(app.patch.value.algorithm);
  if (text) app.service(Draft).open(text);
  app.activeView.set('own');
}
