// Builds typed expressions by C's rules, and works out those whose operands are constant.

import {
  bitsOf,
  constant,
  type Expr,
  isComparison,
  isReal,
  isSigned,
  type Operator,
  type Type,
} from '../tree.ts';

export const TRUE = constant('bool', 1);
export const FALSE = constant('bool', 0);

function promoted(type: Type): Type {
  return bitsOf(type) < 32 ? 'i32' : type;
}

/** C's usual arithmetic conversions. */
export function commonType(first: Type, second: Type): Type {
  const [a, b] = [promoted(first), promoted(second)];
  if (isReal(a) || isReal(b)) return isReal(a) ? a : b;
  if (bitsOf(a) !== bitsOf(b)) return bitsOf(a) > bitsOf(b) ? a : b;
  return isSigned(a) ? b : a;
}

/**
 * C leaves a real number that does not fit its integer type undefined. Here it saturates as an int, or as a 64-bit
 * integer for types with more range than that, and then wraps. NaN gives 0.
 */
export function convert(value: Expr, type: Type): Expr {
  if (value.type === type) return value;
  if (type === 'bool') return binary('!=', value, constant('i32', 0));
  const carrier = bitsOf(type) === 64 || type === 'u32' ? 'i64' : 'i32';
  const isTruncation = isReal(value.type) && !isReal(type);
  if (isTruncation && type !== carrier) return convert(convert(value, carrier), type);
  if (value.op !== 'const') return { op: 'convert', type, args: [value] };
  if (!isTruncation) return { ...constant(type, value.value), ...(value.name && { name: value.name }) };
  const bound = 2 ** (bitsOf(type) - 1);
  const whole = Math.trunc(Number(value.value)) || 0;
  return constant(type, whole >= bound ? BigInt(bound) - 1n : Math.max(whole, -bound));
}

export function binary(op: Operator, left: Expr, right: Expr): Expr {
  const type = op === '<<' || op === '>>' ? promoted(left.type) : commonType(left.type, right.type);
  const node: Expr = {
    op,
    type: isComparison(op) ? 'bool' : type,
    args: [convert(left, type), convert(right, type)],
  };
  // How a real result rounds depends on the arithmetic, which comes later.
  return isReal(type) ? node : folded(node);
}

export function negate(value: Expr): Expr {
  const type = promoted(value.type);
  return folded({ op: 'negate', type, args: [convert(value, type)] });
}

export function not(value: Expr): Expr {
  return select(value, FALSE, TRUE);
}

export function select(condition: Expr, yes: Expr, no: Expr): Expr {
  const type = yes.type === no.type ? yes.type : commonType(yes.type, no.type);
  if (yes === TRUE && no === FALSE) return convert(condition, 'bool');
  return folded({
    op: 'select',
    type,
    args: [convert(condition, 'bool'), convert(yes, type), convert(no, type)],
  });
}

/** The node's value if its operands are constant, and otherwise the node. */
export function folded(node: Expr): Expr {
  const [first, second, third] = node.args;
  if (node.op === 'select') return first.op === 'const' ? (first.value ? second : third) : node;
  if (first?.op !== 'const' || node.args.some(({ op }) => op !== 'const')) return node;
  if (node.op === 'convert') return convert(first, node.type);
  if (node.op === 'negate') return constant(node.type, -first.value);
  if (second?.op !== 'const' || node.op === 'call') return node;
  return constant(
    node.type,
    calculate(node.op as Operator, first.value as bigint, second.value as bigint, first.type),
  );
}

/** Folds all through, in float64, as `init` would. */
export function evaluated(node: Expr): Expr {
  return node.args.length > 0 ? folded({ ...node, args: node.args.map(evaluated) }) : node;
}

/** Real operands are numbers, on which JavaScript's operators work alike. */
function calculate(op: Operator, a: bigint, b: bigint, type: Type): bigint | number {
  const shift = (): bigint => b & BigInt(bitsOf(type) - 1);
  const results: Record<Operator, () => bigint | boolean> = {
    '+': () => a + b,
    '-': () => a - b,
    '*': () => a * b,
    '/': () => (b === 0n ? 0n : a / b),
    '%': () => (b === 0n ? 0n : a % b),
    '&': () => a & b,
    '|': () => a | b,
    '^': () => a ^ b,
    '<<': () => a << shift(),
    '>>': () => a >> shift(),
    '<': () => a < b,
    '<=': () => a <= b,
    '>': () => a > b,
    '>=': () => a >= b,
    '==': () => a === b,
    '!=': () => a !== b,
  };
  const result = results[op]();
  return typeof result === 'boolean' ? Number(result) : result;
}
