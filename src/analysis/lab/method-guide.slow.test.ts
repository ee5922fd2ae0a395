import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { firmwarePage } from '../../../tools/method-guide/firmware.ts';
import { guidePage } from '../../../tools/method-guide/page.ts';

const FIGURE = /[+−]?\d+\.\d+/g;

function parts(page: string) {
  const text = page.replace(/^Last run on .*$/m, '').replace(/ +|-{3,}/g, ' ');
  const figures = (text.match(FIGURE) ?? []).map((figure) => ({
    value: Number(figure.replace('−', '-')),
    lastDigit: 10 ** -figure.split('.')[1].length,
  }));
  return { words: text.replace(FIGURE, '#'), figures };
}

it.each([
  ['choosing-a-method', guidePage, 300],
  ['firmware', firmwarePage, 10],
])(
  'docs/%s.md is what `npm run docs` writes, within 1%%',
  async (name, write, leastFigures) => {
    const committed = parts(readFileSync(new URL(`../../../docs/${name}.md`, import.meta.url), 'utf8'));
    const fresh = parts(await write());
    expect(committed.words).toBe(fresh.words);
    expect(fresh.figures.length).toBeGreaterThan(leastFigures);
    const stale = fresh.figures.filter(
      ({ value, lastDigit }, index) =>
        Math.abs(committed.figures[index].value - value) > 0.01 * Math.abs(value) + 1.5 * lastDigit,
    );
    expect(stale).toEqual([]);
  },
  300_000,
);
