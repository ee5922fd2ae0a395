import { quote } from '../../base/checks.ts';
import { fail } from '../errors.ts';
import { Cursor, NO_POINTERS, ONE_DIMENSION, type TypeName } from './cursor.ts';
import { expandMacros } from './expand-macros.ts';
import { CHAIN_LEVELS, parseAssignment, parseExpression } from './parse-expression.ts';
import { findSections } from './sections.ts';
import type { Declaration, Expression, FunctionDefinition, Statement, Switch, Syntax } from './syntax.ts';
import { type Token, tokenize } from './tokenize.ts';

export function parse(text: string): Syntax {
  return new Parser(expandMacros(tokenize(text))).program();
}

class Parser extends Cursor {
  private readonly functions = new Map<string, FunctionDefinition>();

  program(): Syntax {
    const statements: Statement[] = [];
    const labels = new Map<string, number>();
    while (this.peek().kind !== 'end') {
      const label = this.peek();
      if (label.kind !== 'name' || this.peek(1).text !== ':') {
        for (const statement of this.blockItem(true)) statements.push(statement);
        continue;
      }
      const isInOrder = !labels.has('loop') && !labels.has(label.text) && /^(init|loop)$/.test(label.text);
      if (!isInOrder) fail(label, 'The only labels are init: and then loop:, once each.');
      labels.set(label.text, statements.length);
      this.next();
      this.next();
    }
    if (labels.has('init') && !labels.has('loop'))
      fail(this.peek(), 'There is an init: but no loop: after it.');
    return findSections(statements, this.functions, labels.get('loop'));
  }

  private blockItem(isTopLevel = false): Statement[] {
    if (this.accept('typedef')) {
      const type = this.typeName().type ?? this.unexpected('a type');
      this.types.set(this.name().text, type);
      this.endStatement();
      return [];
    }
    if (this.peek().text === 'function' && this.peek(1).kind === 'name') {
      this.next();
      return this.defineFunction(this.name(), 'f64', isTopLevel);
    }
    const [first, second] = [this.peek(), this.peek(1)];
    if (this.isFreeName() && second.kind === 'name' && first.line === second.line) {
      fail(first, `${quote(first.text)} is not a known type. Use float, int or one such as uint32_t.`);
    }
    if (!this.startsType()) return [this.statement()];
    const typeName = this.typeName();
    const name = this.name();
    if (this.peek().text === '(') return this.defineFunction(name, typeName.type, isTopLevel);
    const declarations = [this.declarator(typeName, name)];
    while (this.accept(',')) declarations.push(this.declarator(typeName, this.name()));
    this.endStatement();
    return declarations;
  }

  private declarator({ type, isConst, isStatic }: TypeName, at: Token): Declaration {
    if (!type) fail(at, 'A variable cannot be void.');
    let array: Declaration['array'];
    if (this.accept('[')) {
      array = { length: this.peek().text === ']' ? undefined : parseAssignment(this) };
      this.expect(']');
      if (this.peek().text === '[') fail(this.peek(), ONE_DIMENSION);
    }
    this.accept('PROGMEM');
    let values: Expression[] | undefined;
    if (this.accept('=')) {
      const isList = this.accept('{');
      if (array && !isList) this.unexpected('“{”');
      values = isList ? this.list('}', () => parseAssignment(this)) : [parseAssignment(this)];
      if (!array && values.length !== 1)
        fail(at, `${quote(at.text)} is not an array, so it takes one value.`);
    }
    return { kind: 'declaration', at, name: at.text, type, isConst, isStatic, array, values };
  }

  private defineFunction(at: Token, type: FunctionDefinition['type'], isTopLevel: boolean): Statement[] {
    if (!isTopLevel) fail(at, 'A function cannot be defined inside a block.');
    this.expect('(');
    if (this.peek(1).text === ')') this.accept('void');
    const parameters = this.list(')', (): Declaration => {
      const typeName = this.typeName();
      const isUnnamed = this.peek().text === ',' || this.peek().text === ')';
      const parameter = this.declarator(typeName, isUnnamed ? this.peek() : this.name());
      return parameter.array ? fail(parameter.at, NO_POINTERS) : parameter;
    });
    // A prototype says nothing that the definition does not.
    if (this.accept(';')) return [];
    if (this.functions.has(at.text)) fail(at, `The function ${quote(at.text)} is defined twice.`);
    this.expect('{');
    this.functions.set(at.text, {
      at,
      name: at.text,
      type,
      parameters,
      body: this.nested(() => this.blockBody()),
    });
    return [];
  }

  private blockBody(): Statement[] {
    const body: Statement[] = [];
    while (!this.accept('}')) {
      if (this.peek().kind === 'end') this.expect('}');
      for (const statement of this.blockItem()) body.push(statement);
    }
    return body;
  }

  private statement(): Statement {
    const at = this.peek();
    if (this.accept(';')) return { kind: 'block', at, body: [] };
    if (this.accept('{')) return { kind: 'block', at, body: this.nested(() => this.blockBody()) };
    if (this.accept('if')) {
      const [test, yes] = [this.condition(), this.body()];
      if (!this.accept('else')) return { kind: 'if', at, test, yes };
      const no = this.peek().text === 'if' ? this.nested(() => this.statement(), CHAIN_LEVELS) : this.body();
      return { kind: 'if', at, test, yes, no };
    }
    if (this.accept('while')) return { kind: 'loop', at, test: this.condition(), body: this.body() };
    if (this.accept('for')) return this.forLoop(at);
    if (this.accept('switch')) return this.nested(() => this.switchStatement(at));
    if (this.accept('do')) {
      const body = this.body();
      this.expect('while');
      const test = this.condition();
      this.endStatement();
      return { kind: 'loop', at, test, body, testsLast: true };
    }
    const jump = (['return', 'break', 'continue'] as const).find((word) => this.accept(word));
    const hasValue = !jump || (jump === 'return' && !this.isAtStatementEnd());
    const value = hasValue ? parseExpression(this) : undefined;
    this.endStatement();
    return jump ? { kind: jump, at, value } : { kind: 'expression', at, value: value as Expression };
  }

  /** Braces after an `if` or a loop are not a further level. */
  private body(): Statement {
    return this.nested(() => this.statement(), this.peek().text === '{' ? 0 : 1);
  }

  private condition(): Expression {
    this.expect('(');
    const test = parseExpression(this);
    this.expect(')');
    return test;
  }

  private forLoop(at: Token): Statement {
    const upTo = (close: string): Expression | undefined => {
      const expression = this.peek().text === close ? undefined : parseExpression(this);
      this.expect(close);
      return expression;
    };
    this.expect('(');
    const start = this.nested(() => this.blockItem());
    return {
      kind: 'block',
      at,
      body: [...start, { kind: 'loop', at, test: upTo(';'), step: upTo(')'), body: this.body() }],
    };
  }

  private switchStatement(at: Token): Switch {
    const value = this.condition();
    const cases: Switch['cases'][number][] = [];
    this.expect('{');
    while (!this.accept('}')) {
      if (this.peek().text === 'case' || this.peek().text === 'default') {
        cases.push({ label: this.next().text === 'case' ? parseAssignment(this) : undefined, body: [] });
        this.expect(':');
      } else {
        const { body } = cases.at(-1) ?? this.unexpected('“case”');
        for (const statement of this.blockItem()) body.push(statement);
      }
    }
    return { kind: 'switch', at, value, cases };
  }

  private isAtStatementEnd(): boolean {
    return /^[;}]?$/.test(this.peek().text);
  }

  /** The last semicolon of a text or a block is optional. */
  private endStatement(): void {
    if (this.peek().text === ';' || !this.isAtStatementEnd()) this.expect(';');
  }
}
