import { Constraint, checkList, or, type Space, unexpected, type View } from '@pecos/core';
import type { Choice, IntExpr, IntLike } from '@pecos/intervals';
import { BoundsDifferent } from './all-different-bounds.js';
import { DomainDifferent } from './all-different-domain.js';
import { ValueDifferent } from './all-different-value.js';
import { distinctCount } from './distinct-count.js';
import { checkOptions, coded, unionOf, viewsOf } from './operands.js';

/** How hard {@link allDifferent} filters. Each strength also does what `'value'` does. */
export type Strength = 'value' | 'bounds' | 'domain';

/** The options of {@link allDifferent}. */
export interface AllDifferentOptions<Value = number> {
  /** How hard to filter. It changes the speed of a search, never its solutions. */
  strength?: Strength;
  /** Values that any number of the variables may take. */
  except?: Iterable<Value>;
}

const enum Size {
  /** A permutation up to this long gets a clause for each value. */
  Permutation = 512,
  /** A permutation up to this long is filtered at domain strength by default. */
  Matching = 32,
  /** Up to this many operands, the negation lists the pairs. */
  Pairs = 64,
}

/** No two operands are equal, unless their value is excepted. The three demons name their algorithms. */
class AllDifferent extends Constraint {
  readonly kind = 'allDifferent';
  declare readonly operands: readonly IntExpr[];

  constructor(
    operands: readonly IntExpr[],
    private readonly strength: Strength | undefined,
    private readonly except: ReadonlySet<number> | undefined,
  ) {
    super(operands);
  }

  evaluate(values: readonly number[]): boolean {
    const counted = values.filter((value) => !this.except?.has(value));
    return new Set(counted).size === counted.length;
  }

  override post(space: Space): void {
    postAllDifferent(space, viewsOf(space, this.operands), this.strength, this.except);
  }

  override negation(): Constraint | undefined {
    const { operands, except } = this;
    if (operands.length > Size.Pairs) return except ? undefined : distinctCount(operands).lt(operands.length);
    return or(
      operands.map((x, at) => {
        const repeats = or(operands.slice(0, at).map((y) => x.eq(y)));
        return except ? repeats.and(x.in(except).not()) : repeats;
      }),
    );
  }
}

/** Posts that the views differ, whenever the guard holds. */
export function postAllDifferent(
  space: Space,
  views: readonly View[],
  strength?: Strength,
  except?: ReadonlySet<number>,
): void {
  const { engine } = space;
  const count = views.length;
  if (count < 2) return;
  const union = except ? undefined : unionOf(views, Math.min(count, Size.Permutation));
  const repeats = !except && new Set(views.map((view) => `${view.cell} ${view.offset}`)).size < count;
  if (repeats || (union && union.length < count)) {
    space.clause([]);
    return;
  }
  space.add(new ValueDifferent(engine, views, except));
  if (union && engine.explaining) for (const value of union) space.clause(views.map((view) => view.equals(value)));
  // Matching pays where values are scarce, but under learning the clauses above find most of what it would.
  const isTight = union !== undefined && count <= Size.Matching && !engine.explaining;
  const chosen = strength ?? (except ? 'value' : isTight ? 'domain' : 'bounds');
  if (chosen === 'bounds' && !except) space.add(new BoundsDifferent(engine, views));
  else if (chosen !== 'value') space.add(new DomainDifferent(engine, views, [...(except ?? [])]));
}

/** Holds when no two of the integers are equal. */
export function allDifferent(xs: Iterable<IntLike>, options?: AllDifferentOptions): Constraint;
/** Holds when no two of the choices take the same value. They may choose from different lists. */
export function allDifferent<Value>(xs: Iterable<Choice<Value>>, options?: AllDifferentOptions<Value>): Constraint;
export function allDifferent(xs: Iterable<unknown>, options: AllDifferentOptions<unknown> = {}): Constraint {
  const { operands, codeOf } = coded(xs, 'The variables of allDifferent', true);
  checkOptions(options, 'allDifferent', ['strength', 'except']);
  const { strength } = options;
  if (strength !== undefined && !['value', 'bounds', 'domain'].includes(strength)) {
    throw unexpected(strength, 'a strength', "Use 'value', 'bounds' or 'domain'.");
  }
  const except = checkList(options.except ?? [], 'The excepted values').map((value) =>
    codeOf(value, 'Each excepted value'),
  );
  return new AllDifferent(operands, strength, except.length > 0 ? new Set(except) : undefined);
}
