import { TAU } from '../../base/math.ts';
import type { Method } from '../../oscillators/list.ts';
import type { Target } from './target.ts';

const LONGEST_EQUATION = 100;
/** Some embedded toolchains still mangle anything but ASCII, even in a comment. */
const PLAIN_SPELLINGS: readonly [RegExp, string][] = [
  [/(\d)(?=π|[a-z]+\()/g, '$1*'],
  [/ω/g, 'w'],
  [/φ/g, 'phi'],
  [/π/g, 'pi'],
  [/[′’]/g, "'"],
  [/[−–]/g, '-'],
  [/[·×]/g, '*'],
  [/…/g, '...'],
  [/≤/g, '<='],
  [/≥/g, '>='],
  [/≠/g, '!='],
];

/** The comment that heads an export: the method, its equation and credit, and what a user must know. */
export function heading(
  { name, about, maxOmega }: Method,
  target: Target,
  notes: readonly string[],
): string[] {
  const equation = about.equation.join('\n');
  const arithmetic = target.isFixed ? `${target.bits}-bit fixed point` : target.word;
  const limit = maxOmega ? `sample_rate * ${Number((maxOmega / TAU).toFixed(3))}` : 'sample_rate / 2';
  const lines = [
    `${name}: a sine oscillator in ${arithmetic}. C99, from Sinewright (MIT licence).`,
    ...(about.credit ? [`Credit: ${about.credit}`] : []),
    '',
    ...about.equation.map(
      (line) => `    ${line.length > LONGEST_EQUATION ? `${line.slice(0, LONGEST_EQUATION)}...` : line}`,
    ),
    '',
    ...(equation.includes('ω') ? ['ω is the frequency in radians per sample.'] : []),
    ...(equation.includes('′') ? ['A prime marks a new value.'] : []),
    `It starts at phase 0 and level 1. Keep hz above 0 and below ${limit}.`,
    ...notes,
  ];
  return lines.map((line) => `// ${plainText(line)}`.trimEnd());
}

function plainText(text: string): string {
  return PLAIN_SPELLINGS.reduce((plain, [from, to]) => plain.replace(from, to), text);
}
