import { checkList, FALSE, PecosError, type Space, TRUE, type View } from '@pecos/core';
import { asInt, type IntExpr, type IntLike } from '@pecos/intervals';
import { asSet, SetExpr, type SetLike, SizeLaws, union } from '@pecos/sets';
import { both } from './both.js';

/**
 * `sets[index]`, as clauses for each element and position. Consistent on the domain of the index and the bounds of
 * the sets. With an index out of range it has no value, and its views are those of the empty set.
 */
class SetElement<T> extends SetExpr<T> {
  readonly kind = 'setElement';

  constructor(
    private readonly sets: readonly SetExpr<T>[],
    private readonly index: IntExpr,
  ) {
    const inRange = index.min >= 0 && index.max < sets.length;
    super(union(sets).universe, [index, ...sets], inRange ? undefined : index.in([[0, sets.length - 1]]));
  }

  compile(space: Space): readonly View[] {
    const index = space.view(this.index);
    const valued = this.condition ? space.fact(this.condition) : TRUE;
    const options = this.sets.flatMap((set, at) =>
      index.has(at) ? [{ set, members: space.views(set), chosen: index.equals(at) }] : [],
    );
    const result = this.universe.map((element) => {
      const held = options.map(({ set, members }) => members[set.indexOf(element)]?.atLeast(1) ?? FALSE);
      const has = space.newFact();
      const including = options.map(({ chosen }, at) => both(space, chosen, held[at]));
      const excluding = options.map(({ chosen }, at) => both(space, chosen, held[at].not()));
      for (const fact of including) space.require(has, fact);
      for (const fact of excluding) space.require(has.not(), fact);
      space.clause(including, has);
      space.clause([has, ...excluding], valued);
      return space.indicator(has);
    });
    const laws = SizeLaws.of(space);
    for (const { members, chosen } of options) space.under(chosen, () => laws.exactly([result, members], [1, -1]));
    return result;
  }

  override evaluate(values: readonly unknown[]): T[] | undefined {
    const index = values[0] as number;
    if (index < 0 || index >= this.sets.length) return undefined;
    const elements = new Set(values[1 + index] as T[]);
    return this.universe.filter((element) => elements.has(element));
  }

  override format([index, ...sets]: readonly string[]): string {
    return `[${sets.join(', ')}][${index}]`;
  }
}

/** The set at a position of a list, counted from zero. It has no value if the index is out of range. */
export function setElement<T>(sets: Iterable<SetLike<T>>, index: IntLike): SetExpr<T> {
  const listed = checkList(sets, 'The sets').map(asSet);
  if (listed.length === 0)
    throw new PecosError('argument', 'setElement has no sets to choose from. Give at least one.');
  return new SetElement(listed, asInt(index));
}
