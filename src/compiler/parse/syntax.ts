// A text as it was written. Names are not yet resolved, and expressions have no types.

import type { Place } from '../errors.ts';
import type { Type } from '../tree.ts';

export type Expression = { readonly at: Place } & (
  | { readonly kind: 'number'; readonly text: string; readonly isFromMacro?: boolean }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'index'; readonly name: string; readonly index: Expression }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: 'cast'; readonly type: Type; readonly operand: Expression }
  | { readonly kind: 'sizeof'; readonly operand: Expression }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'chain'; readonly first: Expression; readonly links: readonly Link[] }
  | {
      readonly kind: 'conditional';
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  | {
      readonly kind: 'assign';
      /** Empty for a plain `=`. */
      readonly operator: string;
      readonly target: Expression;
      readonly value: Expression;
      readonly givesOldValue?: boolean;
    }
);

/** One step of `a + b − c`. A chain is a list, so that a long sum is not a deep tree. */
export interface Link {
  readonly at: Place;
  readonly operator: string;
  readonly operand: Expression;
}

export interface Declaration {
  readonly kind: 'declaration';
  readonly at: Place;
  readonly name: string;
  readonly type: Type;
  readonly isConst?: boolean;
  readonly isStatic?: boolean;
  readonly array?: { readonly length?: Expression };
  readonly values?: readonly Expression[];
}

export interface Loop {
  readonly kind: 'loop';
  readonly at: Place;
  readonly test?: Expression;
  readonly step?: Expression;
  readonly body: Statement;
  readonly testsLast?: boolean;
}

export interface Switch {
  readonly kind: 'switch';
  readonly at: Place;
  readonly value: Expression;
  /** The default has no label. */
  readonly cases: readonly { readonly label?: Expression; readonly body: Statement[] }[];
}

export type Statement =
  | Declaration
  | Loop
  | Switch
  | ({ readonly at: Place } & (
      | { readonly kind: 'expression'; readonly value: Expression }
      | { readonly kind: 'block'; readonly body: readonly Statement[] }
      | { readonly kind: 'if'; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
      | { readonly kind: 'return' | 'break' | 'continue'; readonly value?: Expression }
    ));

export interface FunctionDefinition {
  readonly at: Place;
  readonly name: string;
  /** Undefined for void. */
  readonly type?: Type;
  readonly parameters: readonly Declaration[];
  readonly body: readonly Statement[];
}

export interface Syntax {
  readonly functions: ReadonlyMap<string, FunctionDefinition>;
  readonly init: readonly Statement[];
  readonly loop: readonly Statement[];
}

type Part = Expression | Statement;

/** Calls `visit` on every expression and statement within `root`. */
export function eachPart(root: unknown, visit: (part: Part) => void): void {
  if (typeof root !== 'object' || root === null) return;
  if ('kind' in root) visit(root as Part);
  for (const [field, child] of Object.entries(root)) if (field !== 'at') eachPart(child, visit);
}
