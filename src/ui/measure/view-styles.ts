import { css } from 'lit';

export const measureViewStyles = css`
  .toolbar {
    justify-content: space-between;
    align-items: start;
    column-gap: 24px;
  }
  .sources select {
    max-width: 200px;
  }
  .options {
    align-items: start;
    column-gap: 16px;
  }
  .paste {
    align-items: end;
  }
  textarea {
    flex: 1 1 240px;
    padding: 6px 10px;
    border: 1px solid var(--edge);
    border-radius: var(--control-radius);
    background: var(--panel);
    color: var(--ink);
    font: 13px var(--mono);
    resize: vertical;
    white-space: pre;
  }
  .message {
    padding: 8px 10px;
    border-radius: var(--control-radius);
    background: var(--warning-wash);
    overflow-wrap: anywhere;
  }
  .question {
    background: var(--accent-wash);
  }
  .question p {
    flex: 1 1 320px;
  }
  .status {
    min-height: calc(var(--control-height) + 5px);
    padding-top: 4px;
    margin-bottom: -8px;
    border-top: 1px solid var(--line);
  }
  .status p {
    flex: 1 1 200px;
    overflow-wrap: anywhere;
  }
  .status strong {
    margin-right: 6px;
  }
  .invitation {
    display: grid;
    place-content: center;
    gap: 6px;
    min-height: clamp(150px, 100dvh - 266px, 620px);
    margin-top: 8px;
    padding: 16px;
    border: 1.5px dashed var(--line);
    border-radius: var(--radius);
    text-align: center;
  }
  .invitation p {
    max-width: 520px;
    text-wrap: balance;
  }
  .invitation strong {
    font-size: 16px;
  }
  @media (max-width: 760px) {
    .invitation {
      min-height: 150px;
    }
  }
  @media (max-width: 480px) {
    .sources {
      flex: 1;
      column-gap: 5px;
    }
    .sources button {
      flex: 1;
      padding: 0 3px;
      font-size: clamp(11px, 3.3vw, 13px);
    }
  }
  @media (pointer: coarse) {
    textarea {
      font-size: 16px;
    }
  }
`;
