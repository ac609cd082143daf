import { type Space, unexpected, type View } from '@pecos/core';
import { asInt, type IntExpr, IntFunction, type IntLike, sum } from '@pecos/intervals';
import { asSet, type SetExpr, type SetLike } from '@pecos/sets';
import { Carried } from './carried.js';

/** The total weight of a set's elements, as a linear constraint over its members. Bounds consistent as that is. */
class SumOver extends IntFunction {
  readonly kind = 'sumOver';
  private readonly total: IntExpr;

  constructor(
    private readonly set: SetExpr,
    weights: readonly IntExpr[],
  ) {
    const terms = weights.map((weight, at) => {
      const has = new Carried(0, 1, (space) => space.views(set)[at]);
      const { min, max } = weight;
      return has.times(min === max ? min : new Carried(min, max, (space) => space.view(weight)));
    });
    const total = sum(terms);
    super(total.min, total.max, [set, ...weights]);
    this.total = total;
  }

  evaluate(values: readonly unknown[]): number {
    const elements = values[0] as unknown[];
    return elements.reduce((total: number, element) => total + (values[1 + this.set.indexOf(element)] as number), 0);
  }

  link(space: Space, result: View): void {
    for (const operand of this.operands) space.views(operand);
    space.post(this.total.eq(new Carried(this.min, this.max, () => result)));
  }

  override format([set]: readonly string[]): string {
    return `sumOver(${set}, …)`;
  }
}

/** The sum of `weight(element)` over the elements of a set. The function is called once for each possible element. */
export function sumOver<T>(set: SetLike<T>, weight: (element: T) => IntLike): IntExpr {
  const elements = asSet(set);
  if (typeof weight !== 'function') throw unexpected(weight, 'a function', 'Write sumOver(set, (element) => …).');
  const weights = elements.universe.map((element) => asInt(weight(element)));
  return new SumOver(elements, weights);
}
