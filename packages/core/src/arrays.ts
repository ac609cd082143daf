type Numbers = Int32Array<ArrayBuffer> | Float64Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;

/** A copy of `array` with room for at least `length` items, at least doubled so that growth takes linear time. */
export function grown<T extends Numbers>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** The index of the first item of a sorted list that is at least `value`, or the list's length. */
export function firstAtLeast(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Shows V8 at once that the numbers and arrays of some objects will be replaced. It takes a field for constant until
 * that first happens, and then throws away all the code that it has optimised to read it.
 */
export function loosen(...objects: readonly object[]): void {
  for (const object of objects as Record<string, unknown>[]) {
    for (const [key, value] of Object.entries(object)) {
      if (typeof value === 'number') object[key] = value === 0 ? 1 : 0;
      else if (typeof value === 'boolean') object[key] = !value;
      else if (ArrayBuffer.isView(value)) object[key] = (value as Numbers).slice(0, 0);
      object[key] = value;
    }
  }
}
