// Truncating division and its remainder. Clauses settle the sign of the result, and the rest works on magnitudes.
import type { Space, View } from '@pecos/core';
import { magnitude } from './abs.js';
import { postDifference } from './differences.js';
import { postLinear } from './linear.js';
import { viewForm } from './linear-form.js';
import { Monotone } from './monotone.js';
import { postProduct } from './product.js';

/** Up to this size, a dividend and its parts can be added up exactly by a linear constraint. */
const LINEAR_LIMIT = 2 ** 50;

/** A divisor of zero is ruled out elsewhere. It counts as one, to keep the function monotone. */
const quotientOf = (x: number, y: number): number => Math.floor(x / (y || 1));
const sumOf = (x: number, y: number): number => x + y;

/** Posts `result = x div y`, given that `y ≠ 0`. */
export function postQuotient(space: Space, result: View, x: View, y: View): void {
  for (const top of [x, x.negated()]) {
    const signed = top === x ? result : result.negated();
    space.clause([top.atMost(-1), y.atMost(-1), signed.atLeast(0)]);
    space.clause([top.atMost(-1), y.atLeast(1), signed.atMost(0)]);
  }
  const [quotient, dividend, divisor] = [result, x, y].map((view) => magnitude(space, view));
  const by = divisor.max();
  if (divisor.isFixed() && by * (quotient.max() + 1) + dividend.max() < LINEAR_LIMIT) {
    postLinear(space, viewForm(space, [quotient, dividend], [by, -1]), '≤');
    postLinear(space, viewForm(space, [quotient, dividend], [0 - by, 1], 1 - by), '≤');
  } else {
    space.add(new Monotone(quotient, dividend, divisor, quotientOf));
  }
}

/** Posts `result = x mod y`, given that `y ≠ 0`. */
export function postRemainder(space: Space, result: View, x: View, y: View): void {
  space.clause([x.atMost(-1), result.atLeast(0)]);
  space.clause([x.atLeast(1), result.atMost(0)]);
  const [rest, dividend, divisor] = [result, x, y].map((view) => magnitude(space, view));
  const quotient = space.newView(quotientOf(dividend.min(), divisor.max()), quotientOf(dividend.max(), divisor.min()));
  const isSmall = dividend.max() + rest.max() + divisor.max() < LINEAR_LIMIT;
  const isScaled = isSmall && divisor.isFixed();
  const multiple = isScaled ? quotient : space.newView(0, dividend.max());
  postDifference(space, rest.shifted(1), divisor);
  if (!isScaled) postProduct(space, multiple, quotient, divisor);
  if (isSmall)
    postLinear(space, viewForm(space, [multiple, rest, dividend], [isScaled ? divisor.min() : 1, 1, -1]), '=');
  else space.add(new Monotone(dividend, multiple, rest, sumOf));
}
