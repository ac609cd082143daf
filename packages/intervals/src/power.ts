// Powers. Clauses settle the sign of the result, and a monotone demon its magnitude.
import { type Space, TRUE, type View } from '@pecos/core';
import { magnitude } from './abs.js';
import { postRemainder } from './division.js';
import { Monotone } from './monotone.js';
import { postSquare } from './square.js';

/**
 * The power of a base from zero up: exact within the safe range, as `**` need not be, and beyond that range
 * otherwise. Zero to a negative power is ruled out elsewhere. It counts as one, to keep the function monotone.
 */
export function powerOf(base: number, exponent: number): number {
  if (base < 2) return exponent > 0 ? base : 1;
  let power = exponent < 0 ? 0 : 1;
  for (let left = exponent; left > 0 && power <= Number.MAX_SAFE_INTEGER; left--) power *= base;
  return power;
}

/** Posts `result = base ^ exponent`, which fails for zero to a negative power. */
export function postPower(space: Space, result: View, base: View, exponent: View): void {
  if (exponent.isFixed() && exponent.min() === 2) {
    postSquare(space, result, base);
    return;
  }
  if (exponent.min() < 0) space.clause([base.equals(0).not(), exponent.atLeast(0)]);
  space.clause([base.atMost(-1), result.atLeast(0)]);
  if (base.min() < 0) {
    const odd = exponent.isFixed() ? space.constant(Math.abs(exponent.min() % 2)) : space.newView(0, 1);
    if (!odd.isFixed())
      space.under(TRUE, () => postRemainder(space, odd, magnitude(space, exponent), space.constant(2)));
    space.clause([odd.atLeast(1), result.atLeast(0)]);
    space.clause([odd.atMost(0), base.atLeast(0), result.atMost(0)]);
  }
  space.add(new Monotone(magnitude(space, result), magnitude(space, base), exponent, powerOf));
}
