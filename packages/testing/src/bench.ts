import {
  type Cell,
  type Constraint,
  type Fact,
  type Model,
  PecosError,
  type Random,
  Space,
  TRUE,
  View,
} from '@pecos/core';
import { ConformanceError } from './rounds.js';

/** A value for each view of a bench, or for the first so many, which are those of the variables. */
export type Row = readonly number[];

/** A narrowing that can be repeated on another bench of the same model. */
export interface Choice {
  readonly view: number;
  readonly relation: '≤' | '≥' | '=' | '≠';
  readonly value: number;
}

const enum Limit {
  Assignments = 100_000,
  /** How many ways of fixing the auxiliary pairs are kept for one assignment of the variables. */
  Completions = 16,
  /** A larger domain is halved, and is not listed. */
  Listed = 64,
  Milliseconds = 30_000,
}

/** The values that a view has left. */
export function valuesOf(view: View): number[] {
  const values: number[] = [];
  for (let value = view.min(); value <= view.max(); value = view.next(value)) values.push(value);
  return values;
}

export function allows({ view, relation, value }: Choice, row: Row): boolean {
  if (relation === '≤') return row[view] <= value;
  return relation === '≥' ? row[view] >= value : (row[view] === value) === (relation === '=');
}

/** A space that the kit drives by hand, so that its checks rest on no search. */
export class Bench {
  readonly space: Space;
  /** The views of the variables, and then one for each pair of the space. */
  readonly views: View[];
  /** How many of the views are the variables'. */
  readonly width: number;
  /** False after a failure, until the next backtrack. */
  alive = true;
  private readonly names: string[];

  constructor(model: Model, constraints: readonly Constraint[], explaining = false) {
    this.space = new Space(model, { constraints, explaining });
    this.propagate();
    this.views = model.variables.flatMap((variable) => this.space.views(variable));
    this.names = model.variables.flatMap((variable) =>
      this.space.views(variable).map((_, at, all) => (all.length > 1 ? `${variable}.views[${at}]` : `${variable}`)),
    );
    this.width = this.views.length;
    for (const pair of this.space.pairs) this.views.push(new View(this.space.engine, pair));
  }

  propagate(): boolean {
    const { engine } = this.space;
    engine.deadline = performance.now() + Limit.Milliseconds;
    const outcome = this.space.propagate();
    if (outcome === 'paused') throw new Error('Propagation does not come to an end.');
    for (let cell = 0; cell < engine.cellCount; cell++) {
      if (Number.isInteger(engine.values[cell])) continue;
      throw new ConformanceError('integers', `A bound is no integer: ${this.describeFact(cell, engine.values[cell])}.`);
    }
    this.alive = outcome === 'fixpoint';
    return this.alive;
  }

  /** Makes all the choices at once, on a new level unless `inPlace`, and propagates. */
  narrow(choices: readonly Choice[], inPlace = false): boolean {
    const { engine } = this.space;
    const facts = choices.map((choice) => this.factOf(choice));
    if (!inPlace) engine.decide(TRUE.cell, TRUE.value);
    for (const { cell, value } of facts) engine.impose(cell, value);
    return this.propagate();
  }

  backtrack(level: number): void {
    this.space.engine.backtrack(level);
    this.alive = true;
  }

  /** Up to `most` random choices about different unknowns, among the first `width` views. None if those are fixed. */
  choose(random: Random, most: number, width = this.views.length): Choice[] {
    const { engine } = this.space;
    const choices = new Map<Cell, Choice>();
    const open = this.views.flatMap((view, at) => (at < width && !view.isFixed() ? [at] : []));
    for (let left = open.length > 0 ? random.int(1, most) : 0; left > 0; left--) {
      const at = random.pick(open);
      const view = this.views[at];
      const value =
        view.size() <= Limit.Listed ? random.pick(valuesOf(view)) : view.next(random.int(view.min(), view.max()) - 1);
      const relation = random.pick(['≤', '≥', '=', '≠', '≠'] as const);
      const idle = (relation === '≤' && value === view.max()) || (relation === '≥' && value === view.min());
      choices.set(engine.subjectOf(view.cell), { view: at, relation: idle ? '=' : relation, value });
    }
    return [...choices.values()];
  }

  /** Every solution below the present node: one row for each assignment, and with `full`, one for each completion. */
  solutions(random: Random, full = false): Row[] {
    const { engine, pairs } = this.space;
    const rows: Row[] = [];
    const variables = random.shuffled(this.views.slice(0, this.width));
    const auxiliaries = pairs.map((pair) => new View(engine, pair));
    const kept = full ? this.views : this.views.slice(0, this.width);
    let room = 0;
    const split = (view: View, visit: () => void, goOn: () => boolean): void => {
      const middle = view.size() > 4 ? Math.floor(view.min() / 2 + view.max() / 2) : view.min();
      const lower = view.atMost(Math.min(middle, view.max() - 1));
      const level = engine.level;
      for (const fact of random.next() < 0.5 ? [lower, lower.not()] : [lower.not(), lower]) {
        if (!goOn()) return;
        engine.decide(fact.cell, fact.value);
        if (this.propagate()) visit();
        this.backtrack(level);
      }
    };
    const complete = (): void => {
      const view = auxiliaries.find((each) => !each.isFixed());
      if (view) {
        split(view, complete, () => room > 0);
      } else {
        room--;
        rows.push(kept.map((each) => each.min()));
      }
    };
    let assignments = 0;
    const assign = (): void => {
      const view = variables.find((each) => !each.isFixed());
      if (view) {
        split(view, assign, () => true);
      } else if (++assignments > Limit.Assignments) {
        throw new PecosError(
          'limit',
          `There are over ${Limit.Assignments} assignments. Use fewer or smaller variables.`,
        );
      } else {
        room = full ? Limit.Completions : 1;
        complete();
      }
    };
    if (this.alive) assign();
    return rows;
  }

  /** Whether every value of a row is still in its domain. */
  admits(row: Row): boolean {
    return row.every((value, at) => this.views[at].has(value));
  }

  /** The test of a fact on full rows. */
  testOf(cell: Cell, value: number): (row: Row) => boolean {
    const { engine, pairs } = this.space;
    const subject = engine.subjectOf(cell);
    const at = this.width + pairs.indexOf(subject);
    const sign = cell & 1 ? -1 : 1;
    const numberIn = (row: Row): number => (subject === 0 ? 0 : row[at]);
    if (subject === (cell & ~1)) return (row) => sign * numberIn(row) >= value;
    const point = new View(engine, subject).removedBy(cell);
    return (row) => (numberIn(row) === point ? sign : 0) >= value;
  }

  describeFact(cell: Cell, value: number): string {
    const { engine } = this.space;
    const subject = engine.subjectOf(cell);
    if (cell <= 1) return `${value <= 0}`;
    if (subject === 0) return `a constant ${cell & 1 ? '≠' : '='} its value`;
    const at = this.views?.findIndex((view) => (view.cell & ~1) === subject) ?? -1;
    const view = at < 0 ? new View(engine, subject) : this.views[at];
    const name = at < 0 ? `auxiliary#${subject / 2}` : this.nameOf(at);
    if (subject !== (cell & ~1)) return `${name} ${cell & 1 ? '≠' : '='} ${view.removedBy(cell)}`;
    return cell === view.cell ? `${name} ≥ ${value + view.offset}` : `${name} ≤ ${view.offset - value}`;
  }

  describeChoices(choices: readonly Choice[]): string {
    return choices.map(({ view, relation, value }) => `${this.nameOf(view)} ${relation} ${value}`).join(' and ');
  }

  /** The domains of the variables' views. */
  describeDomains(): string {
    const domains = this.views.slice(0, this.width).map((view, at) => {
      const values = view.size() > Limit.Listed ? `${view.min()}..${view.max()}` : valuesOf(view).join(', ');
      return `${this.nameOf(at)} ∈ {${values}}`;
    });
    return domains.join(', ');
  }

  /** Throws if a view's size is not the number of its values, or if a bound is not one of them. */
  checkSizes(): void {
    for (const [at, view] of this.views.entries()) {
      const counted = view.size() > Limit.Listed || view.size() === valuesOf(view).length;
      if (counted && view.has(view.min()) && view.has(view.max())) continue;
      throw new ConformanceError('backtracking', `The bounds, holes and size of ${this.nameOf(at)} disagree.`);
    }
  }

  nameOf(view: number): string {
    const { cell, offset } = this.views[view];
    const same =
      view < this.width ? view : this.views.findIndex((each) => each.cell === cell && each.offset === offset);
    return this.names[same] ?? `auxiliary#${cell >> 1}`;
  }

  private factOf({ view: at, relation, value }: Choice): Fact {
    const view = this.views[at];
    if (relation === '≤') return view.atMost(value);
    if (relation === '≥') return view.atLeast(value);
    return relation === '=' ? view.equals(value) : view.equals(value).not();
  }
}
