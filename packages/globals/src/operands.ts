import { checkInteger, checkList, PecosError, type Space, type Term, unexpected, type View } from '@pecos/core';
import { asInt, Choice, element, IntExpr, type IntLike } from '@pecos/intervals';

/** The expressions of a list, which errors call `what`. */
export function checkInts(items: Iterable<IntLike>, what: string): IntExpr[] {
  return checkList(items, what).map(asInt);
}

/** Integers that stand for a list of variables, and the integer that stands for each of their values. */
export interface Coded {
  readonly operands: IntExpr[];
  /** Refuses what is no value of the variables, and then calls it `what`. */
  codeOf(value: unknown, what: string): number;
}

/**
 * Integers stand for themselves. Choices, whose lists may differ, get a code for each value that one of them has. A value
 * that none has is taken for a misspelling, unless `allowsOthers`.
 */
export function coded(items: Iterable<unknown>, what: string, allowsOthers = false): Coded {
  const list = checkList(items, what);
  if (!list.every((item) => item instanceof Choice)) {
    return { operands: (list as IntLike[]).map(asInt), codeOf: checkInteger };
  }
  const codes = new Map<unknown, number>();
  const add = (value: unknown): number => codes.get(value) ?? codes.set(value, codes.size).size - 1;
  const operands = list.map(({ index, values }) => {
    const own = values.map(add);
    return own.every((code, at) => code === at) ? index : element(own, index);
  });
  const codeOf = (value: unknown): number => {
    if (allowsOthers || list.length === 0 || codes.has(value)) return add(value);
    throw unexpected(value, `a value of ${list[0]}${list.length > 1 ? ' or another of the choices' : ''}`, REMEDY);
  };
  return { operands, codeOf };
}

const REMEDY = 'Check the spelling; objects match by identity.';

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
