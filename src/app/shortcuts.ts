import type { App } from './app.ts';

const TAKES_TEXT =
  'textarea, [contenteditable], input:not([type=radio], [type=range], [type=checkbox], [type=file])';
const TAKES_SPACE =
  'button, summary, input[type=checkbox], input[type=file], input[type=radio]:not(:checked)';

function pathHas(event: Event, selector: string): boolean {
  return event.composedPath().some((target) => target instanceof Element && target.matches(selector));
}

/** Whether a key press belongs to a text box, a dialog, the browser or one of `others`, and so is no shortcut. */
export function isKeyTaken(event: KeyboardEvent, others = 'select'): boolean {
  return event.ctrlKey || event.metaKey || event.altKey || pathHas(event, `${TAKES_TEXT}, dialog, ${others}`);
}

/** Space plays and stops, and Esc silences everything. */
export function listenForShortcuts(app: App): void {
  // Space still presses a button that was reached by keyboard, but not one that a click happened to focus.
  let clickedPath: EventTarget[] = [];
  const isPlayKey = (event: KeyboardEvent): boolean => {
    if (event.code !== 'Space' || event.defaultPrevented || isKeyTaken(event) || app.isBlind.value)
      return false;
    return !pathHas(event, TAKES_SPACE) || clickedPath.includes(event.composedPath()[0]);
  };

  addEventListener('pointerdown', (event) => (clickedPath = event.composedPath()), true);
  addEventListener('keydown', (event) => {
    if (event.key === 'Tab') clickedPath = [];
    if (event.key === 'Escape') app.player.silence();
    if (!isPlayKey(event)) return;
    event.preventDefault();
    if (!event.repeat) app.togglePlay();
  });
  // Firefox presses a button on the way up.
  addEventListener('keyup', (event) => isPlayKey(event) && event.preventDefault());
}
