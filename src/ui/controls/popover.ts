import { clamp } from '../../base/math.ts';

const MARGIN = 8;

/** A popover's `toggle` listener. It puts the popover under the button just before it, or over it if need be. */
export function placePopover({ target, newState }: Pick<ToggleEvent, 'target' | 'newState'>): void {
  const popover = target as HTMLElement;
  const anchor = popover.previousElementSibling?.getBoundingClientRect();
  popover.classList.toggle('placed', newState === 'open');
  if (newState !== 'open' || !anchor) return;
  const { offsetWidth: width, offsetHeight: height } = popover;
  const fitsBelow = anchor.bottom + height + MARGIN < innerHeight;
  const left = clamp(
    anchor.left + (anchor.width - width) / 2,
    MARGIN,
    document.documentElement.clientWidth - width - MARGIN,
  );
  const top = fitsBelow ? anchor.bottom + 4 : Math.max(anchor.top - height - 4, MARGIN);
  Object.assign(popover.style, { left: `${left}px`, top: `${top}px` });
}
