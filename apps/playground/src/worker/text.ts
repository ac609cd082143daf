const MOST_ITEMS = 100;

/** A value as the console and tables show it. */
export function toText(value: unknown, depth = 0): string {
  if (typeof value === 'string') return depth > 0 ? JSON.stringify(value) : value;
  if (typeof value !== 'object' || value === null) return String(value);
  const isList = Array.isArray(value) || value instanceof Set || value instanceof Map;
  if (!isList && typeof value.toString === 'function' && value.toString !== Object.prototype.toString)
    return `${value}`;
  if (depth > 3) return '…';
  const join = <Item>(items: readonly Item[], write: (item: Item) => string): string =>
    [...items.slice(0, MOST_ITEMS).map(write), ...(items.length > MOST_ITEMS ? ['…'] : [])].join(', ');
  if (isList) return `[${join([...value], (item) => toText(item, depth + 1))}]`;
  return `{ ${join(Object.entries(value), ([key, item]) => `${key}: ${toText(item, depth + 1)}`)} }`;
}
