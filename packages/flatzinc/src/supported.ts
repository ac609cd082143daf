import { Constraint, type Fact, type Space, type View } from '@pecos/core';
import type { IntExpr } from '@pecos/intervals';

const enum Tuples {
  Most = 16_384,
}

function valuesOf(view: View): number[] {
  const values: number[] = [];
  for (let value = view.min(); value <= view.max(); value = view.next(value)) values.push(value);
  return values;
}

/**
 * A linear equality in which the widest variable determines the others, as the position in a flattened matrix does
 * its row and column. Domain consistent, by the support encoding (Gent, 2002): each value of that variable implies
 * its tuple, and each value of another needs one of its tuples. Any other equality is posted as it is.
 */
class Supported extends Constraint {
  readonly kind = 'linear';

  constructor(
    private readonly equality: Constraint,
    private readonly weights: readonly number[],
    terms: readonly IntExpr[],
    private readonly total: number,
  ) {
    super(terms);
  }

  evaluate(values: readonly number[]): boolean {
    return values.reduce((total, value, at) => total + this.weights[at] * value, 0) === this.total;
  }

  override negation(): Constraint {
    return this.equality.not();
  }

  override post(space: Space): void {
    const views = this.operands.map((term) => space.view(term));
    const key = views.reduce((widest, view, at) => (view.size() > views[widest].size() ? at : widest), 0);
    const tuples = this.tuples(views, key);
    if (!tuples) {
      space.post(this.equality);
      return;
    }
    views.forEach((view, at) => {
      const supports = new Map<number, Fact[]>(valuesOf(view).map((value) => [value, []]));
      for (const tuple of tuples) {
        const chosen = views[key].equals(tuple[key]);
        supports.get(tuple[at])?.push(chosen);
        if (at !== key) space.clause([chosen.not(), view.equals(tuple[at])]);
      }
      for (const [value, facts] of supports) space.clause([view.equals(value).not(), ...facts]);
    });
  }

  /** The solutions, unless they are too many or two of them agree on the key. */
  private tuples(views: readonly View[], key: number): number[][] | undefined {
    const { weights, total } = this;
    const count = views.reduce((product, view, at) => (at === key ? product : product * view.size()), 1);
    if (weights[key] === 0 || count > Tuples.Most || views[key].size() > Tuples.Most) return undefined;
    let tuples: number[][] = [[]];
    views.forEach((view, at) => {
      const values = at === key ? [0] : valuesOf(view);
      tuples = tuples.flatMap((tuple) => values.map((value) => [...tuple, value]));
    });
    tuples = tuples.filter((tuple) => {
      const rest = tuple.reduce((left, value, at) => left - weights[at] * value, total);
      tuple[key] = rest / weights[key] + 0;
      return rest % weights[key] === 0 && views[key].has(tuple[key]);
    });
    return new Set(tuples.map((tuple) => tuple[key])).size === tuples.length ? tuples : undefined;
  }
}

/** The same as `equality`, which is `Σ weights × terms = total`, with domain consistency where that is cheap. */
export function withSupports(
  equality: Constraint,
  weights: readonly number[],
  terms: readonly IntExpr[],
  total: number,
): Constraint {
  const isShift = terms.length === 2 && Math.abs(weights[0] * weights[1]) === 1;
  return isShift || terms.length < 2 || terms.length > 4 ? equality : new Supported(equality, weights, terms, total);
}
