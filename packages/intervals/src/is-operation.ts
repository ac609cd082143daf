import { Constraint, type Space } from '@pecos/core';
import { asInt, type IntLike } from './int-expr.js';
import { type Operator, POW, TIMES } from './operators.js';

/** `result = x ∘ y` as a relation, which needs no bounds for `x ∘ y` itself. */
class IsOperation extends Constraint {
  readonly kind: string;

  constructor(
    private readonly operator: Operator,
    operands: readonly IntLike[],
  ) {
    super(operands.map(asInt));
    this.kind = operator.kind;
  }

  evaluate([result, x, y]: readonly number[]): boolean {
    return this.operator.evaluate(x, y) === result;
  }

  override post(space: Space): void {
    const [result, x, y] = this.operands.map((operand) => space.view(operand));
    this.operator.post(space, result, x, y);
  }

  override format([result, x, y]: readonly string[]): string {
    return `${result} = ${this.kind}(${x}, ${y})`;
  }
}

/** `result = a × b`. Unlike `a.times(b)`, it accepts factors whose bounds multiply past 2^53, and stays exact. */
export function isProduct(result: IntLike, a: IntLike, b: IntLike): Constraint {
  return new IsOperation(TIMES, [result, a, b]);
}

/** `result = base ^ exponent`. Unlike `base.pow(exponent)`, it accepts bounds that lead past 2^53, and stays exact. */
export function isPower(result: IntLike, base: IntLike, exponent: IntLike): Constraint {
  return new IsOperation(POW, [result, base, exponent]);
}
