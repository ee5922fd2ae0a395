import { quote } from '../../base/checks.ts';
import { fail, LIMITS, TOO_DEEP } from '../errors.ts';
import type { Type } from '../tree.ts';
import type { Token } from './tokenize.ts';

export interface TypeName {
  /** Undefined for void. */
  readonly type?: Type;
  readonly isConst: boolean;
  readonly isStatic: boolean;
}

const SIZED_TYPES = [8, 16, 32, 64].flatMap((bits) => [
  [`int${bits}_t`, `i${bits}`],
  [`uint${bits}_t`, `u${bits}`],
]);
/** `long` has 32 bits, as it has on the chips that most such code is written for. */
const NAMED_TYPES = Object.entries({
  float: 'f64',
  double: 'f64',
  float32_t: 'f64',
  let: 'f64',
  var: 'f64',
  bool: 'bool',
  boolean: 'bool',
  byte: 'u8',
  size_t: 'u32',
  q15_t: 'i16',
  q31_t: 'i32',
});
const INTEGER_WORDS = ['signed', 'unsigned', 'char', 'short', 'int', 'long'];
const QUALIFIERS = ['const', 'constexpr', 'static', 'inline', 'volatile', 'register', 'PROGMEM'];
const KEYWORDS = 'if else for while do return break continue switch case default sizeof typedef void'.split(
  ' ',
);
const REFUSED = new Map([
  ...['struct', 'union', 'class', '.'].map(
    (word) => [word, 'Structs are not supported. Use plain variables.'] as const,
  ),
  ['->', 'Pointers and structs are not supported. Use plain variables.'],
  ['enum', 'An enum is not supported. Use const int.'],
  ['goto', 'goto is not supported. Use a loop.'],
]);
export const ONE_DIMENSION = 'An array can have only one dimension.';
export const NO_POINTERS = 'Pointers are not supported. Use a variable or an array by its name.';

/** The parser's place among the tokens, and the pieces of grammar that statements and expressions share. */
export class Cursor {
  readonly types = new Map([...SIZED_TYPES, ...NAMED_TYPES] as [string, Type][]);
  private index = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  accept(text: string): boolean {
    return this.peek().text === text && Boolean(this.next());
  }

  expect(text: string): void {
    if (this.accept(text)) return;
    // What is missing belongs after the last token, which may be lines earlier than the next.
    const last = this.tokens[Math.max(this.index - 1, 0)];
    const isMissingAtLineEnd = last.line < this.peek().line && !REFUSED.has(this.peek().text);
    if (isMissingAtLineEnd) fail(last, `${quote(text)} is missing after ${quote(last.text)}.`);
    this.unexpected(quote(text));
  }

  unexpected(wanted: string): never {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the text ends' : `found ${quote(token.text)}`;
    return fail(token, REFUSED.get(token.text) ?? `Expected ${wanted}, but ${found}.`);
  }

  name(wanted = 'a name'): Token {
    if (/^[*&]$/.test(this.peek().text)) fail(this.peek(), NO_POINTERS);
    return this.isFreeName() ? this.next() : this.unexpected(wanted);
  }

  isFreeName(): boolean {
    const { kind, text } = this.peek();
    return kind === 'name' && !KEYWORDS.includes(text) && !REFUSED.has(text) && !this.startsType();
  }

  /** Items separated by commas, up to `close`. A last comma is allowed. */
  list<Item>(close: string, read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(close)) {
      items.push(read());
      if (this.peek().text !== close && !this.accept(',')) this.expect(close);
    }
    return items;
  }

  /** Reads something one level deeper. A link in a chain of `else if` or `?:` is a fraction of a level. */
  nested<Result>(read: () => Result, levels = 1): Result {
    this.depth += levels;
    if (Math.floor(this.depth) > LIMITS.nesting) fail(this.peek(), TOO_DEEP);
    const result = read();
    this.depth -= levels;
    return result;
  }

  startsType(ahead = 0): boolean {
    const { text } = this.peek(ahead);
    return (
      this.types.has(text) || text === 'void' || INTEGER_WORDS.includes(text) || QUALIFIERS.includes(text)
    );
  }

  typeName(): TypeName {
    const words: string[] = [];
    const start = this.peek();
    while (this.startsType()) words.push(this.next().text);
    const has = (word: string): boolean => words.includes(word);
    const named = words.filter((word) => this.types.has(word) || word === 'void');
    const integerWords = words.filter((word) => INTEGER_WORDS.includes(word));
    const isLongDouble = has('double') && integerWords.join() === 'long';
    if (named.length + Math.sign(integerWords.length) > 1 && !isLongDouble) {
      fail(start, `${quote(words.join(' '))} is not a type.`);
    }
    const longs = words.filter((word) => word === 'long').length;
    const bits = has('char') ? 8 : has('short') ? 16 : longs > 1 ? 64 : 32;
    const integer = `${has('unsigned') ? 'u' : 'i'}${bits}` as Type;
    // A bare `const` is JavaScript's, and so a real number.
    const type = named.length > 0 ? this.types.get(named[0]) : integerWords.length > 0 ? integer : 'f64';
    return { type, isConst: has('const') || has('constexpr'), isStatic: has('static') };
  }
}
