import { checkInteger, checkList, PecosError, unexpected } from '@pecos/core';
import type { Store } from './store.js';

const enum Limit {
  /** A domain with more values than this is not gone through; its rule waits. */
  Scanned = 4096,
  Range = 1 << 22,
}

type Elements = ReadonlySet<number>;

/** Refuses a result that may have been rounded. Infinity, the least element of no elements, is exact. */
export function exact(store: Store, value: number): number {
  const size = Math.abs(value);
  return size <= Number.MAX_SAFE_INTEGER || size === Number.POSITIVE_INFINITY ? value : overflow(store, value);
}

function overflow(store: Store, value: number): never {
  throw new PecosError(
    'overflow',
    `The arithmetic of ${store.title} reached ${value}, and is exact only below 2^53. Give the variables tighter bounds, or use a larger unit.`,
  );
}

function divisor(store: Store, value: number): number {
  if (value !== 0) return value;
  throw new PecosError('argument', `A rule of ${store.title} divided by zero. Add a guard such as b > 0 to it.`);
}

/** The last value of a range that is about to be gone through. */
export function lastOf(store: Store, first: number, last: number): number {
  if (first <= last && !(last - first < Limit.Range)) {
    throw new PecosError('limit', `A rule of ${store.title} goes through more than 2^22 values. Narrow its range.`);
  }
  if (last > first) store.engine.spend((last - first) >> 3);
  return last;
}

function membersWhere(store: Store, set: number, keeps: (slot: number) => boolean): Elements {
  const { elements, start } = store.tables[store.cells[set]];
  store.engine.spend(elements.length >> 2);
  return new Set(elements.filter((_, at) => keeps(start + at)));
}

function lower(store: Store, set: number): Elements {
  return membersWhere(store, set, (slot) => store.min(slot) === 1);
}

function between(store: Store, first: number, last: number): number[] {
  return Array.from({ length: first > last ? 0 : lastOf(store, first, last) - first + 1 }, (_, at) => first + at);
}

function callUser(store: Store, id: number, args: readonly (number | Elements)[]): unknown {
  const decode = (element: number): unknown => (element % 1 === 0.5 ? store.others[element - 0.5] : element + 0);
  const values = args.map((arg) => (typeof arg === 'number' ? decode(arg) : new Set(Array.from(arg, decode))));
  const call = store.functions[id][1];
  return call(...(values as never[]));
}

function resultOf(store: Store, id: number): string {
  return `The result of ${store.functions[id][0]} in ${store.title}`;
}

/** What each operation means. Generated code and the interpreter both call these, but for a few that they spell out. */
export const OPERATIONS = {
  // Slots and views.
  item: (store: Store, array: number, position: number, width: number) => store.cells[array] + (position | 0) * width,
  next: (_: Store, slot: number, view: number) => slot + view,
  slotOf: (store: Store, set: number, element: number) => store.tables[store.cells[set]].slotOf(element),
  constant: (store: Store, slot: number) => store.offsets[slot],
  min: (store: Store, slot: number) => store.min(slot),
  max: (store: Store, slot: number) => store.max(slot),
  isFixed: (store: Store, slot: number) => store.min(slot) === store.max(slot),
  isNarrow: (store: Store, slot: number) => store.max(slot) - store.min(slot) < Limit.Scanned,
  lacks: (store: Store, slot: number, value: number) => !store.has(slot, value),

  // Numbers.
  add: (store: Store, a: number, b: number) => exact(store, a + b),
  subtract: (store: Store, a: number, b: number) => exact(store, a - b),
  multiply: (store: Store, a: number, b: number) => exact(store, a * b + 0),
  floorDiv: (store: Store, a: number, b: number) => exact(store, Math.floor(a / divisor(store, b)) + 0),
  ceilDiv: (store: Store, a: number, b: number) => exact(store, Math.ceil(a / divisor(store, b)) + 0),
  mod(store: Store, a: number, b: number): number {
    const rest = exact(store, a % divisor(store, b));
    return rest + (rest * b < 0 ? b : 0);
  },
  abs: (_: Store, a: number) => Math.abs(a),
  lesser: (_: Store, a: number, b: number) => Math.min(a, b),
  greater: (_: Store, a: number, b: number) => Math.max(a, b),
  equal: (_: Store, a: number, b: number) => a === b,
  unequal: (_: Store, a: number, b: number) => a !== b,
  atLeast: (_: Store, a: number, b: number) => a >= b,
  below: (_: Store, a: number, b: number) => a < b,
  within: (_: Store, a: number, first: number, last: number) => a >= first && a <= last && a % 1 === 0,

  // What loops go through.
  universe: (store: Store, set: number) => store.tables[store.cells[set]].elements,
  values(store: Store, slot: number): number[] {
    if (store.cells[slot] === 0) return [store.offsets[slot]];
    const view = store.views[slot];
    const values: number[] = [];
    if (view.size() > Limit.Scanned) return values;
    // Between the runs of demons the size may lag behind the bounds, so it is not relied on.
    for (let value = view.min(); value <= view.max(); value = view.next(value)) {
      if (values.push(value) > Limit.Scanned) return [];
    }
    return values;
  },

  // Whole sets, for the rules that cannot be taken element by element.
  lower,
  given: lower,
  upper: (store: Store, set: number) => membersWhere(store, set, (slot) => store.max(slot) === 1),
  domain: (store: Store, slot: number) =>
    new Set(between(store, store.min(slot), store.max(slot)).filter((value) => store.has(slot, value))),
  range: (store: Store, first: number, last: number) => new Set(between(store, first, last)),
  setOf: (_: Store, ...elements: number[]) => new Set(elements),
  union: (_: Store, a: Elements, b: Elements) => new Set([...a, ...b]),
  inter: (_: Store, a: Elements, b: Elements) => new Set([...a].filter((element) => b.has(element))),
  diff: (_: Store, a: Elements, b: Elements) => new Set([...a].filter((element) => !b.has(element))),
  subset: (_: Store, a: Elements, b: Elements) => [...a].every((element) => b.has(element)),
  contains: (_: Store, set: Elements, element: number) => set.has(element),
  excludes: (_: Store, set: Elements, element: number) => !set.has(element),
  size: (_: Store, set: Elements) => set.size,
  least: (_: Store, set: Elements) => [...set].reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY),
  greatest: (_: Store, set: Elements) => [...set].reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY),

  // The user's functions.
  call(store: Store, id: number, ...args: (number | Elements)[]): number {
    const result = callUser(store, id, args);
    return Number.isSafeInteger(result) ? (result as number) + 0 : checkInteger(result, resultOf(store, id));
  },
  callTest(store: Store, id: number, ...args: (number | Elements)[]): boolean {
    const result = callUser(store, id, args);
    if (typeof result === 'boolean') return result;
    throw unexpected(result, 'true or false', `${resultOf(store, id)} is a premise, so return a Boolean.`);
  },
  callSet(store: Store, id: number, ...args: (number | Elements)[]): Elements {
    const what = resultOf(store, id);
    const elements = checkList(callUser(store, id, args) as unknown[], what);
    return new Set(elements.map((element) => checkInteger(element, `${what} has an element that`)));
  },
};

/** The name of an operation. */
export type Operation = keyof typeof OPERATIONS;
