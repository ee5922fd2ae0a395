import { describeProgram } from '../../compiler/describe/describe.ts';
import { describeBuiltIn } from '../../oscillators/describe-built-in.ts';
import { findMethod, describeKnob } from '../../oscillators/list.ts';
import { truncates } from '../../oscillators/method-choice.ts';
import { chipLines, costLine, measuredLines, memoryLines } from './figures.ts';
import { DEFAULT_PREFIX, withPrefix } from './prefix.ts';
import { type Target, targetFor } from './target.ts';
import type { CRequest, WrittenC } from './write-c.ts';

const LONGEST_EQUATION = 100;
/** Some embedded toolchains still mangle anything but ASCII, even in a comment. */
const PLAIN_SPELLINGS: readonly [RegExp, string][] = [
  [/(\d)(?=π|[a-z]+\()/g, '$1*'],
  [/ω/g, 'w'],
  [/φ/g, 'phi'],
  [/π/g, 'pi'],
  [/[′’]/g, "'"],
  [/[“”]/g, '"'],
  [/[−–]/g, '-'],
  [/[·×]/g, '*'],
  [/…/g, '...'],
  [/≤/g, '<='],
  [/≥/g, '>='],
  [/≠/g, '!='],
];

/** The comment that heads an export: the method, its equation and credit, its figures, and what a user must know. */
export function heading(request: CRequest, written: WrittenC): string {
  const { name, about } = findMethod(request.algorithm);
  const isOwn = request.algorithm === 'own';
  const knob = describeKnob(request);
  const { equation, operations } =
    (!isOwn && describeBuiltIn(request)) || describeProgram(request.program ?? '');
  const target = targetFor(request.arithmetic, truncates(request));
  const word = target.isQ ? `Q${target.fractionBits}` : `${target.bits}-bit fixed point`;
  const arithmetic = target.isFixed ? `${word}${target.truncates ? ', truncated' : ''}` : target.word;
  const lines = [
    `${name}${knob ? `, ${knob}` : ''}: a sine oscillator in ${arithmetic}. C99, from Sinewright (MIT licence).`,
    ...(about.credit ? [`Credit: ${about.credit}`] : []),
    '',
    ...equation.map(
      (line) => `    ${line.length > LONGEST_EQUATION ? `${line.slice(0, LONGEST_EQUATION)}...` : line}`,
    ),
    '',
    ...(equation.some((line) => line.includes('ω')) ? ['ω is the frequency in radians per sample.'] : []),
    ...(equation.some((line) => line.includes('′')) ? ['A prime marks a new value.'] : []),
    `It starts at phase 0 and ${target.isQ && !isOwn ? 'just under full scale' : 'level 1'}.`,
    '',
    ...measuredLines(request),
    costLine(operations, target.isFixed),
    ...chipLines(request),
    ...memoryLines(written),
    '',
    ...arithmeticNotes(written, target),
    avrNote(written, target),
    ...(isOwn ? ['Sinewright checks each index and limits each loop. This code does neither.'] : []),
  ];
  const comment = lines.map((line) => `${`// ${plainText(line)}`.trimEnd()}\n`).join('');
  return comment.replace(/^\/\/ Call only.*/m, (line) => withPrefix(line, request.prefix ?? DEFAULT_PREFIX));
}

function arithmeticNotes({ code, stepsInDouble, startsInDouble }: WrittenC, target: Target): string[] {
  if (!target.isFixed)
    return ['To round as Sinewright does, compile with -ffp-contract=off and no -ffast-math.'];
  return [
    `Words are Q${target.limit}.${target.fractionBits}: they run from -${target.limit} to just under ${target.limit}.`,
    ...(target.isQ && !stepsInDouble && !startsInDouble
      ? ['Call only sine_start, sine_tune, sine_step and sine_fill, and no floating point is linked.']
      : []),
    ...(target.isQ && startsInDouble
      ? ['Its init has real numbers, so starting and tuning run in double.']
      : []),
    ...(code.includes('>>')
      ? ['It relies on >> keeping the sign of a negative number, which C leaves to the compiler.']
      : []),
    ...(stepsInDouble ? ['The sample is an integer, but part of the way to it runs in double.'] : []),
  ];
}

function avrNote({ stepsInDouble, startsInDouble, isRewritten }: WrittenC, { word, isQ }: Target): string {
  const start = 'Where double has only 32 bits, as on AVR,';
  if (word === 'double') return `${start} this is float code, and the purity and pitch above do not hold.`;
  if (isRewritten || (isQ && !stepsInDouble && !startsInDouble))
    return `${start} hz is rounded to 24 bits, and nothing else changes.`;
  if (stepsInDouble) return `${start} each sample is worked out to 24 bits, so samples can differ.`;
  return `${start} tuning can be off in its last bits, so samples can differ.`;
}

function plainText(text: string): string {
  return PLAIN_SPELLINGS.reduce((plain, [from, to]) => plain.replace(from, to), text).replace(/[^ -~]/g, '?');
}
