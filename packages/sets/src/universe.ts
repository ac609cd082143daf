import { PecosError, Term, unexpected } from '@pecos/core';

const enum Limit {
  Elements = 1_000_000,
}

const enum Text {
  Elements = 8,
}

function checkSize(size: number): void {
  if (size <= Limit.Elements) return;
  throw new PecosError(
    'limit',
    `A set has at most ${Limit.Elements} possible elements. List only those that can occur, or use integer variables.`,
  );
}

/** The distinct values of a list, in order. It stops reading at the limit, so an endless iterable is refused too. */
export function toUniverse<T>(values: Iterable<T>): T[] {
  if (typeof values !== 'object' || values === null || !(Symbol.iterator in values)) {
    throw unexpected(values, 'a set or a list of elements', 'Pass an array, as in [1, 2, 3].');
  }
  const distinct = new Set<T>();
  for (const value of values) checkSize(distinct.add(checkElement(value)).size);
  return [...distinct];
}

/** Any value can be an element, except the two that usually come from a mistake. */
export function checkElement<T>(value: T): T {
  if (value !== undefined && !Number.isNaN(value)) return value;
  throw unexpected(value, 'an element', 'Check the index or calculation that produced it.');
}

export function allOfType(values: readonly unknown[], type: 'number' | 'string'): boolean {
  return values.every((value) => typeof value === type);
}

/** The elements of all the universes: in the order of first appearance, but ascending if numbers had to be merged. */
export function merge<T>(universes: readonly (readonly T[])[]): readonly T[] {
  const first = universes[0] ?? [];
  if (universes.every((universe) => isSame(universe, first))) return first;
  const distinct = new Set<T>();
  for (const universe of universes) for (const element of universe) checkSize(distinct.add(element).size);
  if (distinct.size === first.length) return first;
  const merged = [...distinct];
  return allOfType(merged, 'number') ? merged.sort((a, b) => (a as number) - (b as number)) : merged;
}

/** Whether two universes have the same elements in the same order. */
export function isSame(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left === right || (left.length === right.length && left.every((element, at) => element === right[at]));
}

export function writeElement(element: unknown): string {
  if (typeof element === 'string') return JSON.stringify(element);
  if (typeof element === 'function') return 'function';
  if (typeof element !== 'object' || element === null || element instanceof Term) return String(element);
  return 'name' in element && typeof element.name === 'string' ? element.name : 'object';
}

export function writeElements(elements: readonly unknown[]): string {
  const texts = elements.slice(0, Text.Elements).map(writeElement);
  return `{${texts.join(', ')}${elements.length > Text.Elements ? ', …' : ''}}`;
}
