import type { Fact, Space } from '@pecos/core';
import { membersOf } from './members.js';
import { mergedUniverse, SYMMETRIC_DIFFERENCE, without } from './operators.js';
import { SetRelation } from './relation.js';
import type { SetExpr } from './set-expr.js';
import { SizeLaws } from './size-laws.js';
import { isSame } from './universe.js';

/** `left = right`, as two clauses per element, or none if a variable can share the other side's views. Consistent on the bounds of both. */
export class Equal extends SetRelation {
  readonly kind = 'equal';

  evaluate([left, right]: readonly (readonly unknown[])[]): boolean {
    return left.length === right.length && without(left, right).length === 0;
  }

  override post(space: Space): void {
    const [left, right] = this.operands;
    for (const [inner, outer] of [this.operands, [right, left]]) {
      const needed = membersOf(space, outer, inner.universe);
      for (const [at, view] of space.views(inner).entries()) space.clause([view.atMost(0), needed[at]]);
    }
    SizeLaws.of(space).exactly([space.views(left), space.views(right)], [1, -1]);
  }

  violations(space: Space): Fact[] {
    return SYMMETRIC_DIFFERENCE.members(space, this.operands, mergedUniverse(this.operands));
  }

  override unify(space: Space): boolean {
    const [left, right] = this.operands;
    return alias(space, left, right) || alias(space, right, left);
  }

  override format([left, right]: readonly string[]): string {
    return `${left} = ${right}`;
  }

  override formatNegation([left, right]: readonly string[]): string {
    return `${left} ≠ ${right}`;
  }
}

function alias(space: Space, variable: SetExpr, other: SetExpr): boolean {
  if (variable.variableIndex < 0 || space.compiled(variable)) return false;
  const views = space.views(other);
  // The other side may be made of the variable itself.
  if (space.compiled(variable)) return false;
  if (isSame(variable.universe, other.universe)) {
    space.define(variable, views);
    return true;
  }
  const own = membersOf(space, other, variable.universe).map((fact) => space.indicator(fact));
  space.define(variable, own);
  for (const [at, view] of views.entries()) if (variable.indexOf(other.universe[at]) < 0) space.require(view.atMost(0));
  SizeLaws.of(space).exactly([own, views], [1, -1]);
  return true;
}
