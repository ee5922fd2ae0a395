import { quote } from '../../base/checks.ts';
import { fail, type Place } from '../errors.ts';
import { bitsOf, constant, type Expr, type IntegerType, isSigned } from '../tree.ts';

const REAL = /^((?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+|\d+(?=f))[fl]?$/i;
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i;

/** A number as C types it: an integer takes the first type that holds it. */
export function literal(text: string, at: Place): Expr {
  const real = REAL.exec(text)?.[1];
  if (real)
    return Number.isFinite(Number(real))
      ? constant('f64', Number(real))
      : fail(at, `${quote(text)} is too large.`);
  const [, digits, suffix] = INTEGER.exec(text) ?? fail(at, `${quote(text)} is not a number.`);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const isUnsigned = /u/i.test(suffix);
  const fits = (type: IntegerType): boolean =>
    value < 1n << BigInt(bitsOf(type) - Number(isSigned(type))) &&
    (isSigned(type) ? !isUnsigned : isUnsigned || digits[0] === '0' || type === 'u64') &&
    (bitsOf(type) === 64 || !/ll/i.test(suffix));
  const type = (['i32', 'u32', 'i64', 'u64'] as const).find(fits);
  return constant(type ?? fail(at, `${quote(text)} is too large for a 64-bit integer.`), value);
}
