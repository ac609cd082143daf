import { type Constraint, type Fact, PecosError, type Space, Term, type View } from '@pecos/core';
import { Disjoint } from './disjoint.js';
import { Equal } from './equal.js';
import { Has } from './has.js';
import { applyOperator, DIFFERENCE, INTERSECTION, type Operator, SYMMETRIC_DIFFERENCE, UNION } from './operators.js';
import { Order } from './order.js';
import { type Cursors, outermostOpen, Scan } from './outermost-open.js';
import { Subset } from './subset.js';
import { checkElement, toUniverse, writeElements } from './universe.js';

/** Whatever can stand for a set: a set expression, or any list of constant elements. */
export type SetLike<T = unknown> = SetExpr<T> | Iterable<T>;

/**
 * A set variable, or an expression over such. It has one 0/1 view for each element of its universe, in that order,
 * and its value is the array of the elements whose views are 1. Elements are compared as a `Map` compares keys.
 */
export abstract class SetExpr<T = unknown> extends Term<T[]> {
  private positions: Map<unknown, number> | undefined = undefined;
  private cursors: Cursors | undefined = undefined;

  constructor(
    /** The elements that the set could have, each once. */
    readonly universe: readonly T[],
    operands?: readonly Term[],
    condition?: Constraint,
  ) {
    super(operands, condition);
  }

  /** The position of a value in the universe, or -1. */
  indexOf(value: unknown): number {
    this.positions ??= new Map(this.universe.map((element, at) => [element, at]));
    return this.positions.get(value) ?? -1;
  }

  decode(numbers: readonly number[]): T[] {
    return this.universe.filter((_, at) => numbers[at] === 1);
  }

  override encode(value: T[]): readonly number[] | undefined {
    if (typeof value !== 'object' || value === null || !(Symbol.iterator in value)) return undefined;
    const numbers = this.universe.map(() => 0);
    for (const element of value) {
      const at = this.indexOf(element);
      if (at < 0) return undefined;
      numbers[at] = 1;
    }
    return numbers;
  }

  /** Includes the first or last undecided element, or excludes it. Other orders are left to the search. */
  override decide(views: readonly View[], order = 'min'): Fact | undefined {
    const fromEnd = order === 'max' || order === 'excludeMax';
    if (!fromEnd && order !== 'min' && order !== 'excludeMin') return undefined;
    if (views.length > Scan.Longest) this.cursors ??= new WeakMap();
    const view = outermostOpen(views, fromEnd, this.cursors);
    return order === 'min' || order === 'max' ? view?.atLeast(1) : view?.atMost(0);
  }

  override named(name: string): this {
    super.named(name);
    return this;
  }

  /** `value ∈ this`, for a constant. A variable is taken as an element; for its value, use `member`. */
  has(value: T): Constraint {
    const { universe } = this;
    const isTerm = (element: unknown): boolean => element instanceof Term;
    if (isTerm(value) && universe.length > 0 && this.indexOf(value) < 0 && !universe.some(isTerm)) {
      throw new PecosError(
        'argument',
        `${this} is no set of variables, so it cannot have ${value}. To put a variable's value in a set, write member(x, set), from @pecos/cardinality.`,
      );
    }
    return new Has(this, checkElement(value), true);
  }

  /** `this ⊆ other` */
  subsetOf(other: SetLike<T>): Constraint {
    return new Subset([this, asSet(other)]);
  }

  /** `this ⊇ other` */
  supersetOf(other: SetLike<T>): Constraint {
    return new Subset([asSet(other), this]);
  }

  /** `this = other` */
  eq(other: SetLike<T>): Constraint {
    return new Equal([this, asSet(other)]);
  }

  /** `this ≠ other` */
  ne(other: SetLike<T>): Constraint {
    return new Equal([this, asSet(other)]).negation();
  }

  /** The two sets have no element in common. */
  disjointFrom(other: SetLike<T>): Constraint {
    return new Disjoint([this, asSet(other)]);
  }

  /**
   * `this < other`, comparing the sorted lists of elements as a dictionary does: {} < {1} < {1, 2} < {2}. Numbers
   * and strings sort as JavaScript's `<` has them; any other elements sort as they stand in the universe.
   */
  lt(other: SetLike<T>): Constraint {
    return new Order(this, asSet(other), true);
  }

  /** `this ≤ other`, in the order of `lt`. For inclusion, use `subsetOf`. */
  le(other: SetLike<T>): Constraint {
    return new Order(this, asSet(other), false);
  }

  /** `this ∪ other` */
  union<U = T>(other: SetLike<U>): SetExpr<T | U> {
    return new Operation(UNION, [this, asSet(other)]);
  }

  /** `this ∩ other` */
  intersection(other: SetLike): SetExpr<T> {
    return new Operation(INTERSECTION, [this, asSet(other)]);
  }

  /** The elements of this set that are not in the other. */
  difference(other: SetLike): SetExpr<T> {
    return new Operation(DIFFERENCE, [this, asSet(other)]);
  }

  /** The elements that are in exactly one of the two sets. */
  symmetricDifference<U = T>(other: SetLike<U>): SetExpr<T | U> {
    return new Operation(SYMMETRIC_DIFFERENCE, [this, asSet(other)]);
  }
}

// The expressions that the methods above make stand beside them, because they extend the class.

export class Operation<T> extends SetExpr<T> {
  readonly kind: string;
  declare readonly operands: readonly SetExpr[];

  constructor(
    private readonly operator: Operator,
    operands: readonly SetExpr[],
  ) {
    super(operator.universe(operands) as readonly T[], operands);
    this.kind = operator.kind;
  }

  compile(space: Space): readonly View[] {
    return applyOperator(space, this.operator, this.operands, this.universe);
  }

  override evaluate(values: readonly (readonly unknown[])[]): T[] {
    const elements = new Set(this.operator.evaluate(values));
    return this.universe.filter((element) => elements.has(element));
  }

  override format(texts: readonly string[]): string {
    return `(${texts.join(` ${this.operator.symbol} `)})`;
  }
}

class ConstantSet<T> extends SetExpr<T> {
  readonly kind = 'constant';

  compile(space: Space): readonly View[] {
    const one = space.constant(1);
    return this.universe.map(() => one);
  }

  override evaluate(): T[] {
    return this.universe.slice();
  }

  override format(): string {
    return writeElements(this.universe);
  }
}

/** The set expression that a list of constants or an expression stands for. */
export function asSet<T>(value: SetLike<T>): SetExpr<T> {
  return value instanceof SetExpr ? value : new ConstantSet(toUniverse(value));
}
