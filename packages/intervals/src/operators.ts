import type { Constraint, Space, View } from '@pecos/core';
import { postAbs } from './abs.js';
import { postQuotient, postRemainder } from './division.js';
import type { IntExpr } from './int-expr.js';
import { postPower, powerOf } from './power.js';
import { postProduct } from './product.js';

/** What an expression needs to know of an arithmetic operator. One of a single operand ignores `y`. */
export interface Operator {
  readonly kind: string;
  /** What is written between the operands; without it, the operator is written as a call. */
  readonly symbol?: string;
  /** Numbers whose least and greatest enclose every value. */
  extremes(x: IntExpr, y: IntExpr): number[];
  /** The constraint under which there is a value, unless there always is. */
  condition?(x: IntExpr, y: IntExpr): Constraint | undefined;
  evaluate(x: number, y: number): number | undefined;
  post(space: Space, result: View, x: View, y: View): void;
}

const spansZero = (x: IntExpr): boolean => x.min <= 0 && x.max >= 0;
const reach = (x: IntExpr): number => Math.max(x.max, 0 - x.min);
const nonZeroDivisor = (_: IntExpr, y: IntExpr): Constraint | undefined => (spansZero(y) ? y.ne(0) : undefined);

export const TIMES: Operator = {
  kind: 'times',
  symbol: '·',
  extremes: (x, y) => [x.min * y.min, x === y ? 0 : x.min * y.max, x === y ? 0 : x.max * y.min, x.max * y.max],
  evaluate: (x, y) => x * y + 0,
  post: postProduct,
};

export const DIV: Operator = {
  kind: 'div',
  symbol: ' div ',
  extremes: (x, y) =>
    [y.min || 1, y.max || -1, ...(y.min < 0 && y.max > 0 ? [-1, 1] : [])].flatMap((by) => [
      Math.trunc(x.min / by),
      Math.trunc(x.max / by),
    ]),
  condition: nonZeroDivisor,
  evaluate: (x, y) => (y === 0 ? undefined : Math.trunc(x / y) + 0),
  post: postQuotient,
};

export const MOD: Operator = {
  kind: 'mod',
  symbol: ' mod ',
  extremes: (x, y) => [0, x.min, x.max].map((end) => Math.sign(end) * Math.min(Math.abs(end), (reach(y) || 1) - 1)),
  condition: nonZeroDivisor,
  evaluate: (x, y) => (y === 0 ? undefined : (x % y) + 0),
  post: postRemainder,
};

export const POW: Operator = {
  kind: 'pow',
  symbol: '^',
  extremes(x, y) {
    const most = Math.max(1, powerOf(reach(x), y.max));
    if (x.min >= 0) return [y.min < 0 ? 0 : powerOf(x.min, x.min ? y.min : y.max), most];
    return [y.min === y.max && y.min % 2 === 0 ? 0 : 0 - Math.max(1, powerOf(0 - x.min, y.max)), most];
  },
  condition: (x, y) => (spansZero(x) && y.min < 0 ? x.ne(0).or(y.ge(0)) : undefined),
  evaluate: (x, y) => (x === 0 && y < 0 ? undefined : (x < 0 && y % 2 ? -1 : 1) * powerOf(Math.abs(x), y) + 0),
  post: postPower,
};

export const ABS: Operator = {
  kind: 'abs',
  extremes: (x) => [Math.max(0, x.min, 0 - x.max), reach(x)],
  evaluate: (x) => Math.abs(x),
  post: postAbs,
};
