import { evaluate, type Model, PecosError, type Space, type Term, unexpected, type View } from '@pecos/core';
import { mapTerms } from './nested.js';

/** The type of what `Solution.value` returns: each term in `T` replaced by its value. */
export type ValueOf<T> =
  T extends Term<infer Value> ? Value : T extends object ? { -readonly [K in keyof T]: ValueOf<T[K]> } : T;

/** Where each variable's numbers stand in the solutions of one search. */
export interface Layout {
  readonly model: Model;
  readonly variables: readonly Term[];
  readonly starts: readonly number[];
}

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** A value for every variable. It is a snapshot: later searches and changes to the model leave it as it is. */
export class Solution {
  /** @internal */
  constructor(
    private readonly layout: Layout,
    /** @internal */
    readonly numbers: readonly number[],
  ) {}

  /** The value of a variable, an expression or a constraint, or of any nesting of arrays and records of them. */
  value<const T>(terms: T): ValueOf<T> {
    if (terms === undefined) throw unexpected(terms, 'a variable', 'Check the index or key that produced it.');
    const known = new Map<Term, unknown>();
    return mapTerms(terms, (term) => this.readTerm(term, known)) as ValueOf<T>;
  }

  /** The value of each variable under its name. One whose name is missing or taken gets its position, as in `int#3`. */
  toJSON(): Record<string, unknown> {
    const values = new Map<string, unknown>();
    for (const variable of this.layout.variables) {
      let key = `${variable}`;
      while (values.has(key)) key += `#${variable.variableIndex}`;
      values.set(key, this.readVariable(variable));
    }
    return Object.fromEntries(values);
  }

  /** @internal Keeps Node's `console.log` from printing the whole model. */
  [INSPECT](): object {
    return this.toJSON();
  }

  /** @internal */
  get model(): Model {
    return this.layout.model;
  }

  /** @internal The value of each view of a variable, if the variable existed when the solution was found. */
  numbersOf(variable: Term): readonly number[] | undefined {
    const { variables, starts } = this.layout;
    const index = variable.variableIndex;
    return variables[index] === variable ? this.numbers.slice(starts[index], starts[index + 1]) : undefined;
  }

  private readTerm(term: Term, known: Map<Term, unknown>): unknown {
    if (term.variableIndex >= 0) return this.readVariable(term);
    const value = evaluate(term, (variable) => this.readVariable(variable), known);
    if (value !== undefined) return value;
    throw new PecosError(
      'argument',
      `${term} has no value in this solution, as after a division by zero or with an index out of range. Post a constraint on it, which makes it have one.`,
    );
  }

  private readVariable(variable: Term): unknown {
    const numbers = this.numbersOf(variable);
    if (numbers) return variable.decode(numbers);
    this.layout.model.checkOwns(variable);
    throw new PecosError('foreign', `${variable} did not exist when this solution was found. Solve again to read it.`);
  }
}

/** Returns a function that records the present values of a space's variables, which must all be fixed. */
export function solutionRecorder(space: Space): () => Solution {
  const variables = space.model.variables.slice();
  const views: View[] = [];
  const starts = [0];
  for (const variable of variables) {
    for (const view of space.views(variable)) views.push(view);
    starts.push(views.length);
  }
  const layout = { model: space.model, variables, starts };
  return () =>
    new Solution(
      layout,
      views.map((view) => view.min()),
    );
}
