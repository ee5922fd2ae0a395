import { Observable } from '../../host/observable.ts';

function following(query: string): Observable<boolean> {
  const list = matchMedia(query);
  const matches = new Observable(list.matches);
  list.addEventListener('change', () => matches.set(list.matches));
  return matches;
}

/** The sizes at which the page has other controls, and not only another layout. */
export class Screen {
  readonly isPhone = following('(max-width: 760px)');
  readonly hasRoomForSteps = following('(min-width: 1000px)');
}
