import type { Constraint, Fact, Space, Suggestion, Term, View } from '@pecos/core';
import type { Run, Steps } from './run.js';

const enum Survey {
  /** How many terms are read in all. Constraints that share deep terms could otherwise take quadratic time. */
  MostTerms = 2_000_000,
  /** A term with at most this many operands, of which one is ordered, is taken to be about that one. */
  MostCompanions = 4,
}

/** A view that a neighbourhood keeps or frees. */
export class Unknown {
  /** Whether suggestions are about it. Those are kept in place of its value. */
  isOrdered = false;
  /** Those that are freed with it, as a task's presence is with its start. */
  readonly companions: Unknown[] = [];
  readonly scopes: Unknown[][] = [];
  readonly constraints: Constraint[] = [];
  /** If it affects the objective: its values from the cheapest up, and what each adds to the objective's bound. */
  cheapest: readonly number[] = [];
  prices: readonly number[] = [];
  /** Its value in the solution that is being improved. */
  value = 0;
  /** The number of the last neighbourhood that freed it, and of the last that could have kept it. */
  freedIn = 0;
  keptIn = 0;

  constructor(
    readonly view: View,
    readonly family: Family,
  ) {}
}

/** Variables with the same declared maximum. They mostly play the same part, such as successors or loads. */
export class Family {
  readonly members: Unknown[] = [];
  min = Number.POSITIVE_INFINITY;

  constructor(readonly max: number) {}

  /** The member that a value stands for, if the values could be indices of the members. */
  indexed(value: number): Unknown | undefined {
    const { members, min, max } = this;
    return Math.abs(max - min + 1 - members.length) > 1 ? undefined : members[value - max + members.length - 1];
  }
}

/** A suggestion, with the unknowns that it is about. */
export interface Order {
  readonly suggestion: Suggestion;
  readonly about: readonly Unknown[];
  readonly negation: Fact;
}

/** What can be told of a model's structure without knowing its domains or constraints. */
export class Landscape {
  /** In the order of their making, after those of the user's strategy. */
  readonly families: Family[] = [];
  readonly unknowns: Unknown[] = [];
  readonly orders: Order[] = [];
  /** The unknowns of each constraint, by their number. Those of one length are often the rows of a grid. */
  readonly scopes = new Map<number, Unknown[][]>();
  private readonly byPair = new Map<number, Unknown>();

  constructor(readonly space: Space) {}

  /** The unknowns of one variable. */
  of(variable: Term): Unknown[] {
    return this.space.views(variable).map((view) => this.byPair.get(view.cell >> 1) as Unknown);
  }

  /** The terms from the given ones down, those included. */
  below(terms: Iterable<Term>): Set<Term> {
    const found = new Set(terms);
    for (const term of found) for (const operand of term.operands) found.add(operand);
    return found;
  }

  /** The unknowns of the variables among some terms. */
  among(terms: Iterable<Term>): Unknown[] {
    return [...terms].flatMap((term) => (term.variableIndex < 0 ? [] : this.of(term)));
  }

  /** `declared` is a space without constraints, and `first` has the variables that are known to be decisions. */
  *survey(run: Run, declared: Space, first: ReadonlySet<Term>): Steps {
    const { model, suggestions } = this.space;
    for (const isFirst of [true, false]) {
      const families = new Map<number, Family>();
      for (const variable of model.variables) {
        if (first.has(variable) !== isFirst) continue;
        for (const [at, bounds] of declared.views(variable).entries()) {
          const family = families.get(bounds.max()) ?? new Family(bounds.max());
          if (family.members.length === 0) this.families.push(family);
          families.set(family.max, family);
          family.min = Math.min(family.min, bounds.min());
          family.members.push(this.unknownFor(this.space.views(variable)[at], family));
        }
        if (variable.variableIndex % 256 === 0) yield* run.breathe();
        if (run.stoppedBy) return;
      }
    }
    for (const suggestion of suggestions) {
      const about = suggestion.about.map((view) => this.unknownFor(view, new Family(0)));
      for (const unknown of about) unknown.isOrdered = true;
      this.orders.push({ suggestion, about, negation: suggestion.fact.not() });
    }
    yield* this.readConstraints(run);
  }

  private unknownFor(view: View, family: Family): Unknown {
    let unknown = this.byPair.get(view.cell >> 1);
    if (!unknown) {
      unknown = new Unknown(view, family);
      this.byPair.set(view.cell >> 1, unknown);
      if (!view.isFixed()) this.unknowns.push(unknown);
    }
    return unknown;
  }

  private *readConstraints(run: Run): Steps {
    const seen = new Set<string>();
    let read = 0;
    for (const constraint of this.space.model.constraints) {
      const terms = this.below([constraint]);
      if (this.orders.length > 0) for (const term of terms) this.findCompanions(term);
      const scope = this.among(terms).filter(({ view }) => !view.isFixed());
      for (const unknown of scope) unknown.constraints.push(constraint);
      const key = scope.map(({ view }) => view.cell).join();
      if (scope.length > 1 && !seen.has(key)) {
        seen.add(key);
        if (!this.scopes.get(scope.length)?.push(scope)) this.scopes.set(scope.length, [scope]);
        for (const unknown of scope) unknown.scopes.push(scope);
      }
      read += terms.size;
      yield* run.breathe();
      if (read > Survey.MostTerms || run.stoppedBy) return;
    }
  }

  private findCompanions({ operands }: Term): void {
    if (operands.length > Survey.MostCompanions) return;
    const parts = this.among(operands).filter(({ view }) => !view.isFixed());
    const [leader, rival] = parts.filter(({ isOrdered }) => isOrdered);
    if (!leader || rival) return;
    for (const part of parts) if (part !== leader && !leader.companions.includes(part)) leader.companions.push(part);
  }
}
