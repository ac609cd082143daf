// What both forms of FlatZinc are read into. A `place` is a byte offset in the source.

import type { Term } from '@pecos/core';
import type { Strength } from '@pecos/globals';
import type { Builtin } from './arguments.js';
import type { FlatZincError, Source } from './source.js';

/** A constant set of integers. */
export class IntSet {
  /** `runs` must be sorted and non-empty each, with gaps between them. The outer ends may be infinite. */
  constructor(readonly runs: readonly (readonly [min: number, max: number])[]) {}

  static range(min: number, max: number): IntSet {
    return new IntSet(min <= max ? [[min, max]] : []);
  }

  /** The union of runs that come in any order. */
  static of(given: [number, number][]): IntSet {
    const runs: [number, number][] = [];
    for (const run of given.filter(([min, max]) => min <= max).sort((a, b) => a[0] - b[0])) {
      const last = runs[runs.length - 1];
      if (last && run[0] <= last[1] + 1) last[1] = Math.max(last[1], run[1]);
      else runs.push(run);
    }
    return new IntSet(runs);
  }

  get min(): number {
    return this.runs.length > 0 ? this.runs[0][0] : 1;
  }

  get max(): number {
    return this.runs.length > 0 ? this.runs[this.runs.length - 1][1] : 0;
  }

  get size(): number {
    return this.runs.reduce((size, [min, max]) => size + max - min + 1, 0);
  }

  within(low: number, high: number): IntSet {
    if (this.min >= low && this.max <= high) return this;
    return IntSet.of(this.runs.map(([min, max]) => [Math.max(min, low), Math.min(max, high)]));
  }
}

/** A literal that only annotations have a use for: a float, a set of floats or a string. */
export class Literal {
  constructor(
    readonly type: 'float' | 'string',
    readonly value: number = Number.NaN,
  ) {}
}

export class Annotation {
  constructor(
    readonly name: string,
    readonly args: readonly Value[],
  ) {}
}

export type VariableType = 'int' | 'bool' | 'set';

export class Variable {
  /** How often the variable occurs, and how many of those occurrences can only gain from a larger value. */
  uses = 0;
  risingUses = 0;
  /** The constraint whose term stands in for the variable, until that term is made. */
  definition: Call | undefined = undefined;
  term: Term | undefined = undefined;

  constructor(
    readonly type: VariableType,
    /** The values of an integer or the universe of a set; none if it is unbounded. */
    public domain: IntSet | undefined,
    readonly place: number,
  ) {}
}

export type Value = number | boolean | IntSet | Variable | Literal | Annotation | readonly Value[];

/** How a predicate's last argument relates to the rest: not at all, as their truth, or as implying them. */
export type Form = 'plain' | 'reif' | 'imp';

/** What a constraint's name means. */
export interface Predicate {
  readonly name: string;
  /** The name without `_reif` or `_imp`. */
  readonly base: string;
  readonly form: Form;
  readonly build: Builtin;
  /** The same predicate in the form `reif`, and its number of arguments, if it has that form under the same name. */
  readonly overload?: { readonly count: number; readonly predicate: Predicate };
}

/** The strength that an annotation asks for, if it is about one. */
export function strengthOf(word: unknown): Strength | undefined {
  if (word === 'domain' || word === 'domain_propagation') return 'domain';
  if (word === 'bounds' || word === 'bounds_propagation') return 'bounds';
  return word === 'value_propagation' ? 'value' : undefined;
}

/** A constraint item. */
export class Call {
  /** How hard an annotation asks to filter. */
  strength: Strength | undefined = undefined;
  /** Whether the model has it already. */
  done = false;
  readonly predicate: Predicate;

  constructor(
    predicate: Predicate,
    readonly args: readonly Value[],
    readonly place: number,
  ) {
    this.predicate = predicate.overload?.count === args.length ? predicate.overload.predicate : predicate;
  }
}

export interface Output {
  readonly name: string;
  readonly value: Value;
  /** The index sets of an array. */
  readonly dimensions?: readonly IntSet[];
  readonly place: number;
}

export interface SolveItem {
  readonly method: 'satisfy' | 'minimize' | 'maximize';
  readonly objective: Value | undefined;
  readonly annotations: readonly Value[];
  readonly place: number;
}

export interface Program {
  readonly source: Source;
  readonly variables: readonly Variable[];
  readonly calls: readonly Call[];
  readonly outputs: readonly Output[];
  readonly solve: SolveItem;
}

export function isList(value: unknown): value is readonly Value[] {
  return Array.isArray(value);
}

export function refuseFloats(source: Source, place: number): FlatZincError {
  return source.error(
    place,
    'Pecos has no float variables or constraints. Scale the values to integers, such as cents for euros, or use another solver.',
    'unsupported',
  );
}

/** Through names, a short file could otherwise build an array of any depth and of exponential size. */
export function refuseNesting(source: Source, place: number): FlatZincError {
  return source.error(place, 'An array stands where a single value must. Flatten it.');
}
