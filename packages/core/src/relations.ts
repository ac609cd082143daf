import type { Model } from './model.js';
import type { Term } from './term.js';

/** One part of a {@link Relation}: a view of the term compared with the relation's argument. */
export interface RelationPart {
  /** The position of the view among those that the term compiles to. */
  readonly view: number;
  /** How the view compares with the argument, which is an integer; or for `'in'`, a set of integers. */
  readonly is: '=' | '!=' | '<=' | '>=' | '<' | '>' | 'in';
  /** If the argument is a record: the field to compare with. Fields are listed in the order of their first mention. */
  readonly field?: string;
}

/**
 * What a rule can say of a term: a list of parts that all hold; or, for a domain with `members`, that the term has or
 * lacks one element, or is a superset or a subset of a set. Like any fact, it must stay true as domains narrow.
 */
export type Relation = readonly RelationPart[] | 'has' | 'lacks' | 'superset' | 'subset';

/**
 * What a domain brings to the rule language, as the static `relations` of its variables' class. Its terms must define
 * `encode`, through which the rules judge values.
 */
export interface Relations<Argument = never, Variable extends Term = Term> {
  /** Returns the term that an argument stands for, or throws a `PecosError`. */
  accept(argument: Argument): Variable;
  /** Declares a variable with a handful of values, more as `size` goes from 1 to 3, on which rules can be checked. */
  sample(model: Model, size: number): Term;
  /** For a term whose views are 1 or 0 as it has or lacks an element: the element of each view. */
  members?(term: Variable): readonly unknown[];
  /** The relations, by the word or ASCII operator that rules use for them. */
  readonly named: Readonly<Record<string, Relation>>;
}
