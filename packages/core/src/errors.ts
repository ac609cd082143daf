/** What kind of mistake a {@link PecosError} reports. */
export type ErrorCode =
  /** An argument has the wrong type or an impossible value. */
  | 'argument'
  /** Arithmetic could leave the range in which numbers are exact. */
  | 'overflow'
  /** A variable belongs to another model, or to a scope that has ended. */
  | 'foreign'
  /** A plugin is missing, clashes with another, or uses another copy of the core. */
  | 'plugin'
  /** The call is not allowed at this moment, such as a change during the model's own search. */
  | 'state'
  /** The input is past a stated limit. */
  | 'limit'
  /** A text is malformed. */
  | 'syntax'
  /** The input is well formed but asks for something that Pecos does not do. */
  | 'unsupported'
  /** A worker or the connection to it failed. */
  | 'worker';

/** The error that Pecos throws on bad input. Its message names the cause and the remedy; the model stays usable. */
export class PecosError extends Error {
  override name = 'PecosError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A short rendering of any value, for error messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object' || value === null) return String(value);
  return value.toString === Object.prototype.toString || !value.toString ? 'an object' : value.toString();
}

/** Returns `value` if it is a safe integer, and otherwise throws an error that calls it `what`. */
export function checkInteger(value: unknown, what: string): number {
  if (Number.isSafeInteger(value)) return (value as number) + 0;
  const start = `${what} must be an integer, but is ${describe(value)}.`;
  if (value instanceof Date) throw new PecosError('argument', `${start} Pass date.getTime().`);
  if (typeof value !== 'number') throw new PecosError('argument', `${start} Pass a whole number.`);
  if (Number.isNaN(value)) throw new PecosError('argument', `${start} Check the calculation that produced it.`);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new PecosError('overflow', `${start} Use a finite value within ±Number.MAX_SAFE_INTEGER.`);
  }
  throw new PecosError('argument', `${start} Round it, or scale to a smaller unit, such as cents for euros.`);
}

/** Returns a copy of `value` if it is a list, and otherwise throws an error that calls it `what`. */
export function checkList<T>(value: Iterable<T>, what: string): T[] {
  if (typeof value === 'object' && value !== null && Symbol.iterator in value) return Array.from(value);
  throw new PecosError('argument', `${what} must be a list, but is ${describe(value)}. Pass an array, as in [a, b].`);
}
