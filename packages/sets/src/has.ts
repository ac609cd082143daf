import { Constraint, type Fact, type Space } from '@pecos/core';
import { membersOf } from './members.js';
import type { SetExpr } from './set-expr.js';
import { writeElement } from './universe.js';

/** `element ∈ set`, or `element ∉ set`. It is one of the set's own facts. */
export class Has extends Constraint {
  readonly kind = 'has';

  constructor(
    private readonly set: SetExpr,
    private readonly element: unknown,
    private readonly expected: boolean,
  ) {
    super([set]);
  }

  evaluate([elements]: readonly (readonly unknown[])[]): boolean {
    return elements.includes(this.element) === this.expected;
  }

  override post(space: Space): void {
    space.require(this.asFact(space));
  }

  override negation(): Constraint {
    return new Has(this.set, this.element, !this.expected);
  }

  override asFact(space: Space): Fact {
    const [fact] = membersOf(space, this.set, [this.element]);
    return this.expected ? fact : fact.not();
  }

  override format([set]: readonly string[]): string {
    return `${writeElement(this.element)} ${this.expected ? '∈' : '∉'} ${set}`;
  }
}
