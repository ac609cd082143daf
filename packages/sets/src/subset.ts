import type { Fact, Space } from '@pecos/core';
import { membersOf } from './members.js';
import { DIFFERENCE, without } from './operators.js';
import { SetRelation } from './relation.js';
import { SizeLaws } from './size-laws.js';

/** `left ⊆ right`, as one clause per element: the two rules of Puget (1992), §2. Consistent on the bounds of both. */
export class Subset extends SetRelation {
  readonly kind = 'subset';

  evaluate([left, right]: readonly (readonly unknown[])[]): boolean {
    return without(left, right).length === 0;
  }

  override post(space: Space): void {
    const [left, right] = this.operands;
    const outer = membersOf(space, right, left.universe);
    for (const [at, inner] of membersOf(space, left, left.universe).entries()) space.clause([inner.not(), outer[at]]);
    SizeLaws.of(space).atMost([space.views(left), space.views(right)], [1, -1]);
  }

  violations(space: Space): Fact[] {
    return DIFFERENCE.members(space, this.operands, this.operands[0].universe);
  }

  override format([left, right]: readonly string[]): string {
    return `${left} ⊆ ${right}`;
  }
}
