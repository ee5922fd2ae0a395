import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../base/checks.ts';
import { parsePhoneNumber } from './phone-number.ts';

describe('parsePhoneNumber', () => {
  it.each([
    ['+1 (555) 010-9999', '15550109999'],
    ['555.010.9999', '5550109999'],
    ['030 / 12 34', '0301234'],
    ['\u202a(+44)\u00a020\u20117946–0018\u202c', '442079460018'],
    ['０３−１２３４ー５６＃', '03123456#'],
    ['tel:+1-555', '1555'],
    ['*70, 12#abCD', '*70,12#ABCD'],
    ['555p1P2w3W4;5', '555,1,2,,3,,4,,5'],
    ['tel:+1-555;ext=12', '1555,,12'],
  ])('reads %s', (text, keys) => expect(parsePhoneNumber(text)).toBe(keys));

  it.each([
    ['555 x12', '“x” cannot be dialled'],
    ['12📞', '“📞” cannot be dialled'],
    ['10²', '“²” cannot be dialled'],
    ['', 'Type a number'],
    ['(+) ,pw;', 'Type a number'],
    ['1'.repeat(41), 'the most is 40'],
    [' '.repeat(1e6), 'the most is 40'],
  ])('refuses case %#', (text, cause) => expect(() => parsePhoneNumber(text)).toThrow(cause));

  it('gives keys or its own error for any text', () => {
    const outcome = (text) => {
      try {
        return /^[\dA-D*#,]{1,40}$/.test(parsePhoneNumber(text));
      } catch (error) {
        return error instanceof InputError;
      }
    };
    const numberLike = fc.string({ unit: fc.constantFrom(...'019a*#, -+(') });
    fc.assert(fc.property(fc.oneof(fc.string({ unit: 'binary' }), numberLike), outcome));
  });
});
