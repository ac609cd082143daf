import { checkList, PecosError, type Space, type Term, unexpected, type View } from '@pecos/core';
import { asInt, IntExpr, type IntLike } from '@pecos/intervals';

/** The expressions of a list, which errors call `what`. */
export function checkInts(items: Iterable<IntLike>, what: string): IntExpr[] {
  return checkList(items, what).map(asInt);
}

/** Refuses anything but an object whose keys are among `names`, so that a misspelt option is not ignored. */
export function checkOptions(options: unknown, owner: string, names: readonly string[]): void {
  const remedy = `Its options are: ${names.join(', ')}.`;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw unexpected(options, `an object of options for ${owner}`, remedy);
  }
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new PecosError('argument', `${owner} has no option "${unknown}". ${remedy}`);
}

export function viewsOf(space: Space, terms: readonly Term[]): View[] {
  return terms.map((term) => space.view(term));
}

/** Makes each view an index into a list of `count` items, whenever the guard holds. */
export function requireIndices(space: Space, views: readonly View[], count: number): void {
  for (const view of views) {
    space.require(view.atLeast(0));
    space.require(view.atMost(count - 1));
  }
}

/** The values that some view has, or `undefined` if there are more than `most`. */
export function unionOf(views: readonly View[], most: number): number[] | undefined {
  const union = new Set<number>();
  for (const view of views) {
    for (let value = view.next(view.min() - 1); value <= view.max(); value = view.next(value)) {
      if (union.add(value).size > most) return undefined;
    }
  }
  return [...union];
}

/** Sorts indices by their keys. It takes linear time when the order has barely changed since the last call. */
export function resort(order: Int32Array, keys: Float64Array): void {
  for (let at = 1; at < order.length; at++) {
    const item = order[at];
    const key = keys[item];
    let to = at;
    for (; to > 0 && keys[order[to - 1]] > key; to--) order[to] = order[to - 1];
    order[to] = item;
  }
}

/** The numbers from zero up to `count`, which is left out. */
export function indices(count: number): Int32Array {
  return new Int32Array(count).map((_, at) => at);
}

/** A view as an expression, so that a decomposition can state arithmetic over views of its own. */
export class Compiled extends IntExpr {
  readonly kind = 'view';

  constructor(private readonly view: View) {
    super(view.min(), view.max());
  }

  compile(): readonly View[] {
    return [this.view];
  }
}
