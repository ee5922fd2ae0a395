import { fail } from '../errors.ts';
import type { Type } from '../tree.ts';
import { type Cursor, NO_POINTERS, ONE_DIMENSION } from './cursor.ts';
import type { Expression, Link } from './syntax.ts';

/** C's binary operators, loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, rank) => level.split(' ').map((text) => [text, rank] as const)),
);
const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
export const CHAIN_LEVELS = 1 / 4;
const FLASH_READS = new Map<string, Type>([
  ['byte', 'u8'],
  ['word', 'u16'],
  ['dword', 'u32'],
  ['float', 'f64'],
]);

export function parseExpression(cursor: Cursor): Expression {
  const first = parseAssignment(cursor);
  const links: Link[] = [];
  while (cursor.peek().text === ',')
    links.push({ at: cursor.next(), operator: ',', operand: parseAssignment(cursor) });
  return links.length > 0 ? { kind: 'chain', at: first.at, first, links } : first;
}

export function parseAssignment(cursor: Cursor): Expression {
  const left = parseChain(cursor, 0);
  const at = cursor.peek();
  const rest = (): Expression => cursor.nested(() => parseAssignment(cursor), CHAIN_LEVELS);
  if (cursor.accept('?')) {
    const yes = cursor.nested(() => parseExpression(cursor));
    cursor.expect(':');
    return { kind: 'conditional', at, test: left, yes, no: rest() };
  }
  if (!ASSIGNMENT.test(at.text)) return left;
  return { kind: 'assign', at, operator: cursor.next().text.slice(0, -1), target: left, value: rest() };
}

function parseChain(cursor: Cursor, loosest: number): Expression {
  const first = parseUnary(cursor);
  const links: Link[] = [];
  for (;;) {
    const rank = PRECEDENCE.get(cursor.peek().text) ?? -1;
    if (rank < loosest) return links.length > 0 ? { kind: 'chain', at: first.at, first, links } : first;
    const at = cursor.next();
    if (at.text === '*' && cursor.peek().text === '*') fail(at, 'C has no ** operator. Write pow(x, y).');
    links.push({ at, operator: at.text, operand: parseChain(cursor, rank + 1) });
  }
}

function parseUnary(cursor: Cursor): Expression {
  const at = cursor.peek();
  const operand = (): Expression => cursor.nested(() => parseUnary(cursor));
  const stepped = (operator: string, target: Expression, givesOldValue: boolean): Expression => {
    return {
      kind: 'assign',
      at,
      operator: operator[0],
      target,
      value: { kind: 'number', at, text: '1' },
      givesOldValue,
    };
  };
  if (['-', '+', '!', '~'].includes(at.text))
    return { kind: 'unary', at, operator: cursor.next().text, operand: operand() };
  if (cursor.accept('++') || cursor.accept('--')) return stepped(at.text, operand(), false);
  if (cursor.accept('sizeof')) {
    if (!cursor.startsType(1)) return { kind: 'sizeof', at, operand: operand() };
    cursor.expect('(');
    const type = cursor.typeName().type ?? cursor.unexpected('a type');
    cursor.expect(')');
    return {
      kind: 'sizeof',
      at,
      operand: { kind: 'cast', at, type, operand: { kind: 'number', at, text: '0' } },
    };
  }
  if (at.text === '(' && cursor.startsType(1) && cursor.peek(2).text !== '(') {
    cursor.next();
    const { type } = cursor.typeName();
    if (cursor.peek().text === '*') fail(cursor.peek(), NO_POINTERS);
    cursor.expect(')');
    return type ? { kind: 'cast', at, type, operand: operand() } : operand();
  }
  const value = parsePrimary(cursor);
  const { text } = cursor.peek();
  return text === '++' || text === '--' ? stepped(cursor.next().text, value, true) : value;
}

function parsePrimary(cursor: Cursor): Expression {
  const at = cursor.peek();
  const enclosed = (close: string): Expression => {
    const inner = cursor.nested(() => parseExpression(cursor));
    cursor.expect(close);
    return inner;
  };
  if (at.kind === 'number')
    return { kind: 'number', at, text: cursor.next().text, isFromMacro: at.isFromMacro };
  if (cursor.accept('(')) return enclosed(')');
  if (at.text === 'static_cast' || (cursor.startsType() && cursor.peek(1).text === '(')) {
    const isBracketed = cursor.accept('static_cast') && cursor.accept('<');
    const type = cursor.typeName().type ?? cursor.unexpected('a type');
    if (isBracketed) cursor.expect('>');
    cursor.expect('(');
    return { kind: 'cast', at, type, operand: enclosed(')') };
  }

  const name = cursor.name('a value').text;
  if (cursor.accept('[')) {
    const index = enclosed(']');
    if (cursor.peek().text === '[') fail(cursor.peek(), ONE_DIMENSION);
    return { kind: 'index', at, name, index };
  }
  if (!cursor.accept('(')) return { kind: 'name', at, name };
  const flashType = FLASH_READS.get(/^pgm_read_([a-z]+)(_near|_far)?$/.exec(name)?.[1] ?? '');
  if (!flashType)
    return {
      kind: 'call',
      at,
      name,
      args: cursor.nested(() => cursor.list(')', () => parseAssignment(cursor))),
    };

  // AVR reads a PROGMEM table by address, as `&table[i]` or `table + i`.
  if (cursor.accept('&')) return { kind: 'cast', at, type: flashType, operand: enclosed(')') };
  const table = cursor.name().text;
  cursor.expect('+');
  return {
    kind: 'cast',
    at,
    type: flashType,
    operand: { kind: 'index', at, name: table, index: enclosed(')') },
  };
}
