import { Term } from '@pecos/core';

/** A value of any domain as text. Equal values give equal texts, whatever the order of a set or of an object's keys. */
export function show(value: unknown, depth = 4): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Object.is(value, -0)) return '-0';
  if (typeof value !== 'object' || value === null || value instanceof Term) return String(value);
  if (depth === 0) return '…';
  const inner = (item: unknown): string => show(item, depth - 1);
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  if (value instanceof Date) return `Date(${value.getTime()})`;
  const parts =
    value instanceof Set || value instanceof Map
      ? Array.from(value as Iterable<unknown>, inner)
      : Object.entries(value).map(([key, item]) => `${key}: ${inner(item)}`);
  return `{${parts.sort().join(', ')}}`;
}
