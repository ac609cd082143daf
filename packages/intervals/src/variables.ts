import { Constraint, type Relations, type Space, type View } from '@pecos/core';
import { asInt, IntExpr, type IntLike } from './int-expr.js';
import { restrict } from './membership.js';
import type { Ranges } from './ranges.js';
import { intRelations } from './relations.js';

/** An integer variable. Make one with `model.int`. */
export class IntVar extends IntExpr {
  /** What rules can say of an integer: `=`, `!=`, `<=`, `>=`, `<`, `>` and `in`. */
  static get relations(): Relations<IntLike, IntExpr> {
    return intRelations((min, max) => new IntVar(min, max));
  }

  readonly kind = 'int';

  /** @internal */
  constructor(
    min: number,
    max: number,
    /** The runs of values, if there are gaps between them. */
    private readonly ranges?: Ranges,
  ) {
    super(min, max);
  }

  compile(space: Space): readonly View[] {
    return [space.newView(this.min, this.max, this.ranges)];
  }

  /** @internal Lets another view carry this variable, unless its gaps are better kept by a pair of its own. */
  override adopt(space: Space, view: View): boolean {
    if (this.ranges && this.max - this.min > 256) return false;
    space.define(this, [view]);
    restrict(space, view, this.ranges ?? [this.min, this.max]);
    return true;
  }
}

/** A Boolean variable. It is a constraint, which holds when it is true, and counts as 1 or 0 in arithmetic. */
export class BoolVar extends Constraint {
  readonly kind = 'bool';

  evaluate(): boolean {
    throw new TypeError('A variable is read, not evaluated.');
  }

  override compile(space: Space): readonly View[] {
    return [space.newView(0, 1)];
  }

  override post(space: Space): void {
    space.require(space.fact(this));
  }

  override named(name: string): this {
    super.named(name);
    return this;
  }

  /** `this + other` */
  plus(other: IntLike): IntExpr {
    return asInt(this).plus(other);
  }

  /** `this - other` */
  minus(other: IntLike): IntExpr {
    return asInt(this).minus(other);
  }

  /** `other` when this is true, and 0 when it is false. */
  times(other: IntLike): IntExpr {
    return asInt(this).times(other);
  }

  /** `this = other`, where true is 1 and false is 0. */
  eq(other: IntLike | boolean): Constraint {
    if (typeof other === 'boolean') return other ? this : this.not();
    return other instanceof Constraint ? this.iff(other) : asInt(this).eq(other);
  }

  /** `this ≠ other`, where true is 1 and false is 0. */
  ne(other: IntLike | boolean): Constraint {
    return this.eq(other).not();
  }

  /** `this ≤ other` */
  le(other: IntLike): Constraint {
    return asInt(this).le(other);
  }

  /** `this < other` */
  lt(other: IntLike): Constraint {
    return asInt(this).lt(other);
  }

  /** `this ≥ other` */
  ge(other: IntLike): Constraint {
    return asInt(this).ge(other);
  }

  /** `this > other` */
  gt(other: IntLike): Constraint {
    return asInt(this).gt(other);
  }
}
