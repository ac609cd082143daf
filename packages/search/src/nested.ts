import { Term, unexpected } from '@pecos/core';

/** A copy of any nesting of arrays and records, with each term replaced by what `replace` makes of it. */
export function mapTerms(item: unknown, replace: (term: Term) => unknown): unknown {
  if (item instanceof Term) return replace(item);
  if (typeof item !== 'object' || item === null) return item;
  if (Array.isArray(item)) return item.map((inner) => mapTerms(inner, replace));
  const prototype = Object.getPrototypeOf(item);
  if (prototype !== Object.prototype && prototype !== null) {
    throw unexpected(item, 'a variable, or an array or plain object of variables', 'Pass its variables instead.');
  }
  return Object.fromEntries(Object.entries(item).map(([key, inner]) => [key, mapTerms(inner, replace)]));
}
