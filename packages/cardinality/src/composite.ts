import { and, Constraint, type Space } from '@pecos/core';

/** A constraint that means the conjunction of its parts, and strengthens them with something that they imply. */
export class Composite extends Constraint {
  declare readonly operands: readonly Constraint[];

  constructor(
    readonly kind: string,
    parts: readonly Constraint[],
    private readonly postImplied: (space: Space) => void,
  ) {
    super(parts);
  }

  evaluate(parts: readonly boolean[]): boolean {
    return !parts.includes(false);
  }

  override post(space: Space): void {
    // The last to be posted is compiled first, so the parts choose the views that the implied constraints read.
    this.postImplied(space);
    for (const part of this.operands) space.post(part);
  }

  override negation(): Constraint {
    return and(this.operands).not();
  }
}
