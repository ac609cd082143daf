import { evaluate, type Model, Term } from '@pecos/core';
import type { ValueOf } from '@pecos/search';
import { type Bench, type Row, valuesOf } from './bench.js';
import { ConformanceError } from './rounds.js';
import { show } from './show.js';

/** Reads a variable, or any nesting of arrays and records of variables, in the assignment that is being judged. */
export type Read = <const T>(terms: T) => ValueOf<T>;

/**
 * What propagation achieves. With `'domain'`, every value that is left is part of a solution. With `'bounds'`, every
 * bound is part of an integer solution within the other bounds, in which holes count as values.
 */
export type Consistency = 'domain' | 'bounds';

const enum Limit {
  /** A bound is given the benefit of the doubt if the other bounds enclose more assignments than this. */
  Box = 200_000,
}

/** Turns rows into the values of a model's variables. */
export class Decoder {
  private readonly variables: readonly Term[];
  private readonly starts = [0];

  constructor(model: Model, bench: Bench) {
    this.variables = model.variables.slice();
    for (const [at, variable] of this.variables.entries()) {
      this.starts.push(this.starts[at] + bench.space.views(variable).length);
    }
  }

  values(row: Row): unknown[] {
    return this.variables.map((variable, at) => variable.decode(row.slice(this.starts[at], this.starts[at + 1])));
  }

  reader(row: Row): Read {
    const values = this.values(row);
    const lookUp = (variable: Term): unknown => values[variable.variableIndex];
    const read = (item: unknown): unknown => {
      if (item instanceof Term) return item.variableIndex >= 0 ? lookUp(item) : evaluate(item, lookUp);
      if (Array.isArray(item)) return item.map(read);
      if (typeof item !== 'object' || item === null || Object.getPrototypeOf(item) !== Object.prototype) return item;
      return Object.fromEntries(Object.entries(item).map(([key, inner]) => [key, read(inner)]));
    };
    return read as Read;
  }

  describe(values: readonly unknown[]): string {
    return values.map((value, at) => `${this.variables[at]} = ${show(value)}`).join(', ') || 'the empty assignment';
  }
}

/** Whether a variable occurs twice in a term, in which case no constraint promises a consistency. */
export function repeatsVariable(root: Term): boolean {
  const seen = new Set<Term>();
  const visit = (term: Term): boolean => {
    if (term.model === undefined) return false;
    return seen.has(term) || (seen.add(term) && term.operands.some(visit));
  };
  return visit(root);
}

/** Throws if a bench at its fixpoint has kept a value that the consistency forbids. `solutions` only saves work. */
export function checkConsistency(
  bench: Bench,
  consistency: Consistency,
  solutions: readonly Row[],
  holds: (row: Row) => boolean,
): void {
  const views = bench.views.slice(0, bench.width);
  const isSupported = (fixed: number, value: number): boolean => {
    if (solutions.some((row) => row[fixed] === value)) return true;
    const box = views.reduce((size, view, at) => (at === fixed ? size : size * (view.max() - view.min() + 1)), 1);
    if (consistency === 'bounds' && box > Limit.Box) return true;
    const row: number[] = [];
    const extend = (at: number): boolean => {
      if (at === views.length) return holds(row);
      const view = views[at];
      const last = at === fixed ? value : view.max();
      for (row[at] = at === fixed ? value : view.min(); row[at] <= last; ) {
        if (extend(at + 1)) return true;
        row[at] = consistency === 'domain' ? view.next(row[at]) : row[at] + 1;
      }
      return false;
    };
    return extend(0);
  };
  for (const [at, view] of views.entries()) {
    for (const value of consistency === 'domain' ? valuesOf(view) : [view.min(), view.max()]) {
      if (isSupported(at, value)) continue;
      throw new ConformanceError(
        'consistency',
        `Propagation is not ${consistency} consistent: ${bench.nameOf(at)} = ${value} has no support in ${bench.describeDomains()}.`,
      );
    }
  }
}
