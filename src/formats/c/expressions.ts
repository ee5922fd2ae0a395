import { isPowerOfTwo } from '../../compiler/passes/lay-out.ts';
import {
  bitsOf,
  type Expr,
  isComparison,
  isReal,
  type Variable,
  type Comparison,
} from '../../compiler/tree.ts';
import { atom, call, cast, type Code, conditional, infix, literal, negated, typeName } from './code.ts';
import { integerOperation, sizeOf } from './integers.ts';
import { readFromFlash } from './flash.ts';
import { mathFunction, productBits } from './helpers.ts';
import { asHelperCall, withLowShifts } from './avr.ts';
import { type Scaled, Scaler, widened, wordAsInteger } from './scaled.ts';
import { type Target, toSteps } from './target.ts';

/** Where a variable is kept, and as what. */
export interface Storage {
  readonly name: string;
  readonly type: string;
  readonly isWord: boolean;
  readonly isInFlash?: boolean;
}

/** Writes expressions as C. In fixed point, whatever integers can work out exactly is written in integers. */
export class ExpressionWriter {
  // A form may be tried and given up, so without these each level of an expression could double the work.
  private readonly plainForms = new WeakMap<Expr, Code>();
  private readonly scaledForms = new WeakMap<Expr, Scaled | undefined>();
  private readonly scaler: Scaler;

  constructor(
    private readonly target: Target,
    private readonly storageOf: (variable: Variable) => Storage,
    private readonly isTrusted: boolean,
  ) {
    this.scaler = new Scaler(target, isTrusted);
  }

  /** The value as the storage holds it. */
  stored(expr: Expr, { type, isWord }: Omit<Storage, 'name'>): Code {
    if (!isWord) return type === typeName(expr.type) ? this.value(expr) : cast(type, this.value(expr));
    const word = this.scaled(
      expr.op === 'saturate' || this.isWord(expr)
        ? expr
        : { op: 'saturate', type: 'f64', args: [{ op: 'round', type: 'f64', args: [expr] }] },
    ) as Scaled;
    return word.width > this.scaler.wordWidth ? cast(type, word) : word;
  }

  value(expr: Expr): Code {
    if (!this.plainForms.has(expr)) this.plainForms.set(expr, this.write(expr));
    return this.plainForms.get(expr) as Code;
  }

  private write(expr: Expr): Code {
    const { type } = expr;
    if (this.isWord(expr) || expr.op === 'saturate' || expr.op === 'round') {
      const scaled = this.scaled(expr);
      if (scaled) return infix(cast('double', scaled), '/', atom('SINE_ONE'));
      // Only a constant is rounded without saturating.
      return literal('f64', this.rounded(expr));
    }
    const pair = isComparison(expr.op) && this.hasWords(expr) && this.aligned(expr.args);
    if (pair) return this.scaler.foregone(expr.op as Comparison, pair) ?? infix(pair[0], expr.op, pair[1]);
    if ('variable' in expr) {
      const place = this.place(expr);
      return this.storageOf(expr.variable).type === typeName(type) ? place : cast(typeName(type), place);
    }
    const helperCall = asHelperCall(expr);
    if (helperCall) return this.value(helperCall);
    const isNarrowing = expr.op === 'convert' && bitsOf(type) <= 16;
    const args = expr.args.map((arg) => this.value(isNarrowing ? withLowShifts(arg) : arg));
    if (expr.op === 'const') return literal(type, expr.value);
    if (expr.op === 'call') return call(mathFunction(expr.name, type === 'f32'), ...args);
    if (expr.op === 'select') {
      const choice = conditional(args[0], args[1], args[2]);
      // Two literals make an int, which may have only 16 bits.
      const isInt =
        bitsOf(type) < 32 || (!isReal(type) && expr.args.slice(1).every(({ op }) => op === 'const'));
      return isInt ? cast(typeName(type), choice) : choice;
    }
    if (expr.op === 'convert') {
      const mayNotFit = isReal(expr.args[0].type) && !isReal(type) && !this.isTrusted;
      return mayNotFit
        ? call(`sine_${typeName(expr.args[0].type)}_to_${type}`, args[0])
        : cast(typeName(type), args[0]);
    }
    if (!isReal(type) && !isComparison(expr.op)) return integerOperation(expr, args, this.isTrusted);
    return expr.op === 'negate' ? negated(args[0]) : infix(args[0], expr.op, args[1]);
  }

  private place({ variable, args }: Extract<Expr, { variable: Variable }>): Code {
    const { name, type, isInFlash } = this.storageOf(variable);
    const place = `${name}${args[0] ? `[${this.value(args[0]).text}]` : ''}`;
    return isInFlash ? readFromFlash(type, place) : atom(place);
  }

  private isWord(expr: Expr): boolean {
    return 'variable' in expr && this.storageOf(expr.variable).isWord;
  }

  private truncates(expr: Expr): boolean {
    return expr.op === 'round' && !expr.isNearest && this.target.truncates;
  }

  private hasWords(expr: Expr): boolean {
    return this.isWord(expr) || expr.args.some((arg) => this.hasWords(arg));
  }

  private rounded({ args: [operand] }: Expr): number {
    return (
      toSteps(Number(operand.op === 'const' ? operand.value : NaN), this.target) /
      2 ** this.target.fractionBits
    );
  }

  private scaled(expr: Expr): Scaled | undefined {
    if (!this.scaledForms.has(expr))
      this.scaledForms.set(expr, isReal(expr.type) ? this.scale(expr) : undefined);
    return this.scaledForms.get(expr);
  }

  private scale(expr: Expr): Scaled | undefined {
    const { op, args } = expr;
    const { fractionBits } = this.target;
    const word = (code: Code): Scaled => ({
      ...code,
      fractionBits,
      size: this.target.limit,
      width: this.scaler.wordWidth,
    });
    if ('variable' in expr) return this.isWord(expr) ? word(this.place(expr)) : undefined;
    if (expr.op === 'const') return this.scaler.constant(Number(expr.value));
    if (op === 'round' && args[0].op === 'const')
      return this.scaler.constant(this.rounded(expr), fractionBits);
    if (op === 'convert') {
      const isSmall = !isReal(args[0].type) && sizeOf(args[0]) < 2 ** 31;
      return isReal(args[0].type)
        ? undefined
        : this.scaler.fitted(
            0,
            sizeOf(args[0]),
            (width) => cast(`int${isSmall ? 32 : width}_t`, this.value(args[0])),
            isSmall ? 32 : undefined,
          );
    }
    if (op === 'saturate') return word(this.saturated(args[0]));
    if (op === 'select') {
      const sides = this.aligned(args.slice(1));
      return (
        sides && {
          ...conditional(this.value(args[0]), sides[0], sides[1]),
          fractionBits: sides[0].fractionBits,
          size: Math.max(sides[0].size, sides[1].size),
          width: Math.max(sides[0].width, sides[1].width),
        }
      );
    }
    const [a, b] =
      (op === '+' || op === '-' ? this.aligned(args) : args.map((arg) => this.scaled(arg))) ?? [];
    if (!a) return undefined;
    if (op === 'negate')
      return this.scaler.fitted(a.fractionBits, a.size, (width) => negated(widened(a, width)));
    if (op === 'round') {
      const spare = a.fractionBits - fractionBits;
      if (spare <= 0) return this.aligned(args, fractionBits)?.[0];
      if (this.truncates(expr))
        return {
          ...a,
          ...infix(widened(a, 32), '>>', atom(String(spare))),
          width: Math.max(a.width, 32),
          fractionBits,
        };
      const half = (width: number): Code => literal(width > 32 ? 'i64' : 'i32', 2n ** BigInt(spare - 1));
      const sum = this.scaler.fitted(
        a.fractionBits,
        a.size + 2 ** -fractionBits,
        (width) => infix(widened(a, width), '+', half(width)),
        a.width,
      );
      return sum && { ...sum, ...infix(sum, '>>', atom(String(spare))), fractionBits };
    }
    if (!b) return undefined;
    if (op === '/' && b.constant !== undefined && b.constant >= 1 && isPowerOfTwo(args[1])) {
      return {
        ...a,
        fractionBits: a.fractionBits + Math.log2(b.constant),
        size: a.size / b.constant,
        constant: undefined,
      };
    }
    if (op !== '*' && op !== '+' && op !== '-') return undefined;
    const [bits, size] =
      op === '*' ? [a.fractionBits + b.fractionBits, a.size * b.size] : [a.fractionBits, a.size + b.size];
    return this.scaler.fitted(
      bits,
      size,
      (width) => infix(b.width >= width && b.constant === undefined ? a : widened(a, width), op, b),
      Math.max(a.width, b.width),
    );
  }

  private saturated(operand: Expr): Code {
    const { fractionBits } = this.target;
    const inner = operand.op === 'round' ? operand.args[0] : operand;
    if (this.isWord(inner)) return this.scaled(inner) as Scaled;
    if (inner.op === 'product')
      return call('sine_mul', ...(this.aligned(inner.args, fractionBits) as Scaled[]));
    const whole = wordAsInteger(inner, this.target);
    if (whole) return this.value(whole);
    const isWord = (factor: Scaled): boolean =>
      factor.fractionBits === fractionBits && factor.width <= this.scaler.wordWidth;
    const factors = inner.op === '*' && inner !== operand && this.aligned(inner.args, fractionBits);
    if (
      factors &&
      factors.every(isWord) &&
      this.scaler.widthFor(2 * fractionBits, factors[0].size * factors[1].size) <= 64
    )
      return call('sine_mul', ...factors);
    const terms =
      this.target.bits === 16 && /^[-+]$/.test(inner.op) && this.aligned(inner.args, fractionBits);
    if (terms && terms.every(isWord)) return call(inner.op === '+' ? 'sine_add' : 'sine_subtract', ...terms);
    const products = inner !== operand && this.scaled(operand) && this.scaled(inner);
    if (products && products.fractionBits === 2 * fractionBits && products.width <= productBits(this.target))
      return call('sine_narrow', products);
    const [sum] = this.aligned([operand], fractionBits) ?? [];
    if (!sum)
      return call(this.truncates(operand) ? 'sine_truncate_double' : 'sine_from_double', this.value(inner));
    return call(sum.width > 32 || this.target.bits === 32 ? 'sine_saturate_wide' : 'sine_saturate', sum);
  }

  /** The operands with the same number of fraction bits, if integers can hold them all. */
  private aligned(operands: readonly Expr[], leastBits = 0): Scaled[] | undefined {
    const forms = operands.map((operand) => this.scaled(operand));
    const bits = Math.max(leastBits, ...forms.map((form) => form?.fractionBits ?? 0));
    const results = forms.map((form) => {
      if (!form || form.fractionBits === bits) return form;
      if (form.constant !== undefined) return this.scaler.constant(form.constant, bits);
      const factor = String(2n ** BigInt(bits - form.fractionBits));
      return this.scaler.fitted(
        bits,
        form.size,
        (width) => infix(widened(form, width), '*', atom(factor)),
        form.width,
      );
    });
    return results.every(Boolean) ? (results as Scaled[]) : undefined;
  }
}
