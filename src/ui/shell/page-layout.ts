import { css } from 'lit';

/** One set of parts in four layouts: an instrument or the lab, each on a wide screen or on a phone. */
export const pageLayout = css`
  :host {
    max-width: 1800px;
    margin: 0 auto;
    padding: 0 var(--gap) var(--gap);
  }
  sw-header {
    position: sticky;
    z-index: 3;
    top: 0;
    margin: 0 calc(-1 * var(--gap));
    padding: 0 var(--gap);
    background: var(--page);
  }
  .dock {
    display: contents;
  }
  .display {
    display: flex;
    flex-direction: column;
  }
  sw-spectrum {
    flex: 1;
  }
  .method {
    display: flex;
    gap: 8px;
  }
  .side {
    display: grid;
    gap: var(--gap);
  }
  main.blind {
    max-width: 760px;
    margin: 0 auto;
  }

  @media (min-width: 761px) {
    main.instrument {
      display: grid;
      grid-template:
        'method display side' var(--display-height)
        'method guide guide' auto
        'method sound card' auto
        'method view card' minmax(0, 1fr)
        / var(--picker-width) minmax(0, 1fr) 300px;
      column-gap: var(--gap);
      min-height: calc(100dvh - var(--header-height) - var(--gap));
      /* As tall as it can be with the view's own main controls still in the window. */
      --rest-height: 316px;
      --display-height: clamp(190px, 100dvh - 400px, 420px);
    }
    main.instrument.tone {
      --display-height: clamp(min(max(100dvh - var(--rest-height), 240px), 390px), 100dvh - 440px, 640px);
    }
    .instrument .method {
      position: sticky;
      top: var(--header-height);
      flex-direction: column;
      grid-area: method;
      height: calc(100dvh - var(--header-height) - var(--gap));
      min-height: 340px;
      padding: 10px var(--pad) 8px;
    }
    .instrument sw-arithmetic {
      padding-top: 8px;
      border-top: 1px solid var(--line);
    }
    .instrument .display {
      grid-area: display;
    }
    .instrument .guide {
      display: grid;
      grid-area: guide;
      align-content: center;
      min-height: var(--gap);
    }
    .tone .guide {
      gap: 6px;
      margin: 8px 0;
    }
    .instrument sw-pitch-and-level {
      grid-area: sound;
      padding: 10px var(--pad) 6px;
      border-bottom: 0;
      border-radius: var(--radius) var(--radius) 0 0;
    }
    .instrument sw-view-panels {
      grid-area: view;
      border-top-color: var(--grid);
      border-radius: 0 0 var(--radius) var(--radius);
    }
    .side {
      grid-area: side;
      grid-template-rows: minmax(0, 3fr) minmax(0, 2fr);
    }
    sw-method-card {
      grid-area: card;
    }

    .lab .dock {
      display: grid;
      grid-template:
        'spectrum method' auto 'spectrum sound' auto 'spectrum readouts' 1fr / minmax(220px, 1fr)
        minmax(0, 2fr);
      gap: 6px var(--pad);
      min-height: 122px;
      margin-bottom: var(--gap);
      padding: 8px var(--pad) 6px 0;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      background: var(--panel);
    }
    .lab .display {
      display: contents;
    }
    .lab sw-spectrum {
      grid-area: spectrum;
      margin: -8px -10px -6px 0;
    }
    .lab sw-readouts {
      grid-area: readouts;
      align-self: center;
    }
    .lab .method {
      flex-wrap: wrap;
      grid-area: method;
      gap: 4px 20px;
    }
    .lab .method > * {
      flex: 1 1 320px;
    }
    .lab sw-pitch-and-level {
      grid-area: sound;
    }
  }

  /* The experiments take a second line. */
  @media (min-width: 761px) and (max-width: 1340px) {
    main.instrument {
      --rest-height: 356px;
    }
  }

  @media (min-width: 761px) and (max-height: 780px) {
    main:not(.tone) .side {
      grid-template-rows: minmax(0, 1fr);
    }
    main:not(.tone) sw-state-circle {
      display: none;
    }
  }

  @media (min-width: 1141px) and (min-height: 600px) {
    .lab .dock {
      position: sticky;
      z-index: 2;
      top: var(--header-height);
      box-shadow:
        0 -10px 0 2px var(--page),
        0 4px 0 2px var(--page);
    }
  }

  @media (min-width: 761px) and (max-width: 1140px) {
    main.instrument {
      grid-template:
        'method display' min(var(--display-height), 420px)
        'method guide' auto
        'method sound' auto
        'method view' auto
        'method card' auto
        'method side' minmax(0, 1fr)
        / var(--picker-width) minmax(0, 1fr);
    }
    sw-method-card {
      margin: var(--gap) 0;
    }
    main.instrument .side {
      grid-template: 200px / none;
      grid-auto-columns: minmax(0, 1fr);
      grid-auto-flow: column;
    }
  }

  @media (max-width: 760px) {
    main {
      display: flex;
      flex-direction: column;
      gap: var(--gap);
    }
    main > *,
    .dock > *,
    .display > * {
      flex: none;
    }
    .display {
      display: contents;
    }
    sw-spectrum {
      height: clamp(140px, 100dvh - 520px, 220px);
    }
    .tone sw-spectrum {
      height: clamp(150px, 100dvh - 470px, 320px);
    }
    .lab sw-spectrum {
      height: 100px;
    }
    .method,
    sw-pitch-and-level {
      padding: 0 var(--pad) 8px;
      --control-height: 36px;
    }
    main .method {
      flex-direction: column;
      gap: 4px;
      margin-bottom: calc(-1 * var(--gap));
      padding: 8px var(--pad) 4px;
      border-bottom: 0;
      border-radius: var(--radius) var(--radius) 0 0;
    }
    main sw-pitch-and-level.panel {
      border-top: 0;
      border-radius: 0 0 var(--radius) var(--radius);
    }
    .guide {
      display: grid;
      gap: var(--gap);
    }
    main:not(.tone) .guide,
    sw-readouts,
    sw-method-card,
    .side {
      order: 1;
    }
    .side {
      grid-template: 220px 160px / minmax(0, 1fr);
    }
  }

  /* Keeps the spectrum in view while the page is scrolled, where there is the height for it. */
  @media (max-width: 760px) and (min-height: 560px) {
    sw-spectrum {
      position: sticky;
      z-index: 2;
      top: var(--header-height);
    }
  }
`;
