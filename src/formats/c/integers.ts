// Integer operations as C that means what the language means, where C itself leaves the result undefined.

import { bitsOf, type Expr, isReal, isSigned, type Operator } from '../../compiler/tree.ts';
import { atom, call, cast, type Code, infix, literal, negated, typeName } from './code.ts';

/** The largest size that an integer expression can have, before it wraps. */
function unwrappedSize(expr: Expr): number {
  const [a, b] = expr.args.map((arg) => (isReal(arg.type) ? Infinity : sizeOf(arg)));
  const count =
    expr.args[1]?.op === 'const' ? Number(expr.args[1].value) & (bitsOf(expr.type) - 1) : undefined;
  const isSignedInside = isSigned(expr.args[0]?.type ?? 'u32');
  if (expr.op === 'const') return Math.abs(Number(expr.value));
  if (expr.op === 'convert' && (isSigned(expr.type) || !isSignedInside)) return a;
  if (expr.op === '>>' && count !== undefined) return Math.ceil(a / 2 ** count);
  if (expr.op === '&' && expr.args[1].op === 'const' && expr.args[1].value >= 0) return b;
  if (!isSigned(expr.type)) return Infinity;
  if (expr.op === 'negate') return a;
  if (expr.op === '+' || expr.op === '-') return a + b;
  return expr.op === '*' ? a * b : Infinity;
}

const sizes = new WeakMap<Expr, number>();

export function sizeOf(expr: Expr): number {
  const limit = expr.type === 'bool' ? 1 : 2 ** (bitsOf(expr.type) - Number(isSigned(expr.type)));
  return sizes.get(expr) ?? (sizes.set(expr, Math.min(unwrappedSize(expr), limit)).get(expr) as number);
}

/** A built-in is trusted never to overflow a signed type, divide by zero or shift too far, so its C stays plain. */
export function integerOperation(expr: Expr, [left, right]: readonly Code[], isTrusted: boolean): Code {
  const { type, args } = expr;
  const op = expr.op as Operator | 'negate';
  const [name, bits] = [typeName(type), bitsOf(type)];
  const known = args[1]?.op === 'const' ? BigInt(args[1].value) : undefined;
  if (op === '+' && known === 0n) return left;
  if (op === '/' || op === '%') {
    const isSafe = isTrusted || (known !== undefined && known > 0n);
    return isSafe
      ? infix(left, op, right)
      : call(`sine_${op === '/' ? 'divide' : 'remainder'}_${type}`, left, right);
  }
  const isShift = op === '<<' || op === '>>';
  let [first, second] = [isShift && args[0].op === 'const' ? cast(name, left) : left, right];
  if (isShift && known !== undefined) second = literal('i32', known & BigInt(bits - 1));
  else if (isShift && !isTrusted) second = infix(right, '&', atom(String(bits - 1)));

  const mayOverflow =
    isSigned(type) && /^([-+*]|<<|negate)$/.test(op) && !(unwrappedSize(expr) < 2 ** (bits - 1));
  if (isTrusted || !mayOverflow) return op === 'negate' ? negated(first) : infix(first, op, second);
  // Unsigned arithmetic wraps.
  first = cast(`u${name}`, left);
  return cast(
    name,
    op === 'negate' ? negated(first) : infix(first, op, isShift ? second : cast(`u${name}`, second)),
  );
}
