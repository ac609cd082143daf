import { Constraint, Not } from './constraint.js';
import { Sentry, Tester } from './core-demons.js';
import type { Demon } from './demon.js';
import { Engine, type Propagation } from './engine.js';
import { PecosError } from './errors.js';
import { type Cell, type Fact, TRUE } from './fact.js';
import type { Model } from './model.js';
import { postClause } from './post-clause.js';
import { conditionsOf, type Term, walk } from './term.js';
import { View } from './view.js';

/** How to compile a model. */
export interface SpaceOptions {
  /** Whether the search will ask for reasons. The default is false. */
  explaining?: boolean;
  /** The constraints to post, in place of the model's own. */
  constraints?: readonly Constraint[];
}

/** A choice that matters more than the values of the variables it is about, as the order of two tasks does. */
export interface Suggestion {
  /** The fact to decide, one way or the other. */
  readonly fact: Fact;
  /** The views that the choice is about. A neighbourhood keeps the choice, rather than their values. */
  readonly about: readonly View[];
  /** Whether the fact looks better than its negation in the present domains. */
  prefers(): boolean;
}

const enum Compile {
  /** Terms up to this deep are compiled by recursion. */
  Shallow = 32,
  /** Constraints up to this deep are simply posted again when several others share them. */
  Repeatable = 6,
  /** Constraints posted between looks at the clock. */
  Batch = 64,
  /** A batch ends early once it has made this many cells, as a few large constraints do. */
  BatchCells = 4096,
}

/** A constraint that is to hold whenever the guard does; and, if `exact`, only then. */
interface Job {
  readonly constraint: Constraint;
  readonly guard: Fact;
  readonly exact: boolean;
}

/**
 * A model compiled for one search: the views of its terms, and the demons and clauses of its constraints, in an
 * engine of their own. Nothing that happens in a space changes the model.
 */
export class Space {
  /** The engine that runs this space. */
  readonly engine: Engine;
  /** The fact under which the present constraint is being posted; `TRUE` if it simply must hold. */
  guard: Fact = TRUE;
  /** The even cell of every pair that must be fixed in a solution. */
  readonly pairs: Cell[] = [];
  /** The choices on which constraints advise the search to branch before the model's variables. */
  readonly suggestions: Suggestion[] = [];
  /** Quick ways to a first solution: each gives an open fact to decide, or nothing. The search drops them if they fail often. */
  readonly openings: (() => Fact | undefined)[] = [];

  private readonly variableViews: (readonly View[] | undefined)[];
  private readonly termViews = new Map<Term, readonly View[]>();
  private readonly facts = new Map<Constraint, Fact>();
  private readonly guards = new Map<Constraint, Fact>();
  /** The deep constraints that have been posted, each with its first guard. */
  private readonly posted = new Map<Constraint, Fact>();
  private readonly indicators = new Map<string, View>();
  private readonly singletons = new Map<unknown, unknown>();
  /** Constraints wait here, so that nesting of any depth needs no recursion. */
  private readonly waiting: Job[] = [];
  private readonly steps: Iterator<void>;
  private compiling = true;
  private current: Constraint | undefined;
  /** Whether the present constraint has added a demon that sleeps until the guard holds. */
  private sleeper = false;

  /** Nothing is compiled until `propagate` is called. */
  constructor(
    readonly model: Model,
    options: SpaceOptions = {},
  ) {
    this.engine = new Engine(options.explaining ?? false);
    this.variableViews = model.variables.map(() => undefined);
    this.steps = this.compile(model.variables.slice(), options.constraints ?? model.constraints.slice());
  }

  /** Compiles whatever has been posted, then propagates. Like `Engine.propagate`, it pauses at the deadline. */
  propagate(): Propagation {
    while (this.compiling || this.waiting.length > 0) {
      if (this.waiting.length > 0) this.postWaiting();
      else this.compiling = !this.steps.next().done;
      if (performance.now() >= this.engine.deadline) return 'paused';
    }
    if (this.singletons.size > 0) this.singletons.clear();
    return this.engine.propagate();
  }

  /** A new integer unknown. If it has gaps, `ranges` lists the first and last value of each run of values, in order. */
  newView(min: number, max: number, ranges?: readonly number[]): View {
    if (this.engine.explaining && this.engine.level > 0) {
      throw new PecosError(
        'state',
        'A new expression cannot be compiled during a search with learning. Read only variables there, or pass learning: false.',
      );
    }
    if (min > max) this.engine.impose(0, 1);
    if (min >= max) return this.constant(min);
    const cell = this.engine.newPair(min, max);
    if (ranges && ranges.length > 2) this.engine.points.setRanges(cell, ranges);
    this.pairs.push(cell);
    if (this.engine.level > 0) this.engine.onBacktrack(() => this.pairs.pop());
    return new View(this.engine, cell);
  }

  /** A new fact that may be true or false. */
  newFact(): Fact {
    return this.newView(0, 1).atLeast(1);
  }

  /** A view with one value. */
  constant(value: number): View {
    return new View(this.engine, 0, value);
  }

  /** A view that is 1 when the fact holds and 0 when it does not. */
  indicator(fact: Fact): View {
    const { engine } = this;
    const { cell, value } = fact;
    if (engine.holds(fact) || engine.excludes(fact)) return this.constant(engine.holds(fact) ? 1 : 0);
    // A pair of two values serves as it is, unless its offset would be too large for demons to add up exactly.
    const isBit = engine.values[cell] + engine.values[cell ^ 1] === -1 && Math.abs(value) < 2 ** 48;
    if (isBit) return new View(engine, cell, 1 - value);
    if (cell & 1) return this.indicator(fact.not()).negated().shifted(1);
    const key = `${cell} ${value}`;
    let view = this.indicators.get(key);
    if (!view) {
      view = this.remember(this.indicators, key, this.newView(0, 1));
      postClause(engine, [fact], view.atLeast(1));
      postClause(engine, [view.atLeast(1)], fact);
    }
    return view;
  }

  /** The views that carry a term, compiled on first use. */
  views(term: Term): readonly View[] {
    const known = this.compiled(term);
    if (known) return known;
    if (term.depth > Compile.Shallow) this.compileOperands(term);
    return this.compileTerm(term);
  }

  /** The one view of an integer term or a constraint. */
  view(term: Term): View {
    return this.views(term)[0];
  }

  /** The views of a term, if it has been compiled. */
  compiled(term: Term): readonly View[] | undefined {
    if (term.variableIndex < 0) return this.termViews.get(term);
    if (this.model.variables[term.variableIndex] !== term) this.model.checkOwns(term);
    return this.variableViews[term.variableIndex];
  }

  /** Lets existing views carry a term that has not been compiled. They must equal it in every solution. */
  define(term: Term, views: readonly View[]): void {
    if (term.variableIndex >= 0) this.variableViews[term.variableIndex] = views;
    else this.remember(this.termViews, term, views);
  }

  /** The fact that is equivalent to a constraint, if that needs no new Boolean. */
  knownFact(constraint: Constraint): Fact | undefined {
    if (constraint.variableIndex >= 0) return this.view(constraint).atLeast(1);
    return this.facts.get(constraint) ?? (constraint.hasPartialOperand ? undefined : constraint.asFact(this));
  }

  /** A fact that holds exactly when the constraint does. */
  fact(constraint: Constraint): Fact {
    const known = this.knownFact(constraint);
    if (known) return known;
    if (constraint instanceof Not) return this.fact(constraint.inner).not();
    const fact = this.newFact();
    this.reify(constraint, fact);
    return fact;
  }

  /** A fact that makes the constraint hold, and may be false regardless. It costs half of what `fact` does. */
  guardFor(constraint: Constraint): Fact {
    let guard = this.knownFact(constraint) ?? this.guards.get(constraint);
    if (!guard) {
      guard = this.remember(this.guards, constraint, this.newFact());
      this.post(constraint, guard);
    }
    return guard;
  }

  /** @internal Makes a fact equivalent to a constraint that has none yet. */
  reify(constraint: Constraint, fact: Fact): void {
    this.remember(this.facts, constraint, fact);
    this.waiting.push({ constraint, guard: fact, exact: true });
  }

  /** @internal */
  isReified(constraint: Constraint): boolean {
    return this.facts.has(constraint);
  }

  /** Makes a constraint hold whenever the guard does. It is compiled by the next `propagate`. */
  post(constraint: Constraint, guard: Fact = this.guard): void {
    this.waiting.push({ constraint, guard, exact: false });
  }

  /** Makes a fact hold whenever the guard does. */
  require(fact: Fact, guard: Fact = this.guard): void {
    if (guard === TRUE) this.engine.impose(fact.cell, fact.value);
    else postClause(this.engine, [fact], guard);
  }

  /** Makes one of the facts hold whenever the guard does. */
  clause(facts: readonly Fact[], guard: Fact = this.guard): void {
    postClause(this.engine, facts, guard);
  }

  /**
   * Adds a demon that sleeps unless the guard holds, and whose reasons get the guard added. A demon that reads
   * `space.guard` itself, to falsify it early, is added under `TRUE`.
   */
  add(demon: Demon, guard: Fact = this.guard): void {
    const { engine } = this;
    if (engine.excludes(guard)) return;
    const awake = engine.holds(guard);
    demon.kind ||= this.current?.kind ?? 'demon';
    engine.register(demon, awake);
    if (awake) return;
    demon.guard = guard;
    engine.register(new Sentry(demon), true);
    if (guard === this.guard) this.sleeper = true;
  }

  /** Runs `action` with another guard in place of the present one. */
  under<Result>(guard: Fact, action: () => Result): Result {
    const { guard: outer, sleeper } = this;
    this.guard = guard;
    const result = action();
    this.guard = outer;
    this.sleeper = sleeper;
    return result;
  }

  /** Requires that terms have values, as an objective must. */
  requireValues(terms: readonly Term[]): void {
    for (const condition of conditionsOf(terms)) this.post(condition);
  }

  /** One object per `factory` for all the constraints compiled together, such as a demon that holds many edges. */
  shared<Shared>(factory: (space: Space) => Shared): Shared {
    if (!this.singletons.has(factory)) this.singletons.set(factory, factory(this));
    return this.singletons.get(factory) as Shared;
  }

  /** Advises the default search to make a choice before it branches on the model's variables. */
  suggest(suggestion: Suggestion): void {
    if (this.engine.level === 0) this.suggestions.push(suggestion);
  }

  /** @internal Enforces a constraint, or its negation, by evaluating it. */
  test(constraint: Constraint, expected: boolean, alone = true): void {
    const operands = constraint.operands.map((operand) => this.views(operand));
    this.add(new Tester(this.engine, constraint, operands, expected, this.guard, alone), TRUE);
  }

  /** @internal Makes a constraint fail whenever the guard holds. */
  refute(constraint: Constraint): void {
    if (constraint.hasPartialOperand) {
      const escapes = conditionsOf(constraint.operands).map((condition) => this.fact(condition).not());
      const valued = this.newFact();
      this.clause([valued, ...escapes]);
      this.guard = valued;
    }
    const negation = constraint.negation();
    if (negation) this.post(negation);
    else this.test(constraint, false);
  }

  private *compile(variables: readonly Term[], constraints: readonly Constraint[]): Generator<void> {
    const rest: Constraint[] = [];
    for (let at = 0; at < constraints.length; at++) {
      if (constraints[at].hasPartialOperand || !constraints[at].unify(this)) rest.push(constraints[at]);
      if (at % (Compile.Batch * 16) === 0) yield;
    }
    for (let at = 0; at < variables.length; at++) {
      this.views(variables[at]);
      if (at % (Compile.Batch * 16) === 0) yield;
    }
    for (let at = rest.length - 1; at >= 0; at--) this.post(rest[at], TRUE);
  }

  private postWaiting(): void {
    const { waiting, engine } = this;
    const mostCells = engine.cellCount + Compile.BatchCells;
    for (let left = Compile.Batch; left > 0 && waiting.length > 0 && engine.cellCount < mostCells; left--) {
      const { constraint, guard, exact } = waiting.pop() as Job;
      if (exact) {
        this.enforce(constraint, guard);
        this.guard = guard.not();
        this.current = constraint;
        if (!engine.holds(guard)) this.refute(constraint);
      } else {
        const fact = this.knownFact(constraint) ?? this.sharedGuard(constraint, guard);
        if (fact) this.require(fact, guard);
        else this.enforce(constraint, guard);
      }
      this.guard = TRUE;
    }
  }

  /** A guard for a deep constraint that is posted again. Posting it anew could double the work at each level. */
  private sharedGuard(constraint: Constraint, guard: Fact): Fact | undefined {
    if (constraint.depth <= Compile.Repeatable || this.guards.get(constraint) === guard) return undefined;
    const first = this.posted.get(constraint);
    if (first) return this.engine.holds(first) ? TRUE : this.guardFor(constraint);
    this.remember(this.posted, constraint, guard);
    return undefined;
  }

  private enforce(constraint: Constraint, guard: Fact): void {
    if (this.engine.excludes(guard)) return;
    this.guard = this.engine.holds(guard) ? TRUE : guard;
    this.current = constraint;
    this.sleeper = false;
    if (constraint.hasPartialOperand) {
      for (const condition of conditionsOf(constraint.operands)) this.require(this.fact(condition));
    }
    constraint.post(this);
    // Without this, only the search could find that a sleeping constraint is false.
    if (this.sleeper) this.test(constraint, true, false);
  }

  private compileTerm(term: Term): readonly View[] {
    const { guard, sleeper } = this;
    this.guard = TRUE;
    const views = term.compile(this);
    this.guard = guard;
    this.sleeper = sleeper;
    this.define(term, views);
    return views;
  }

  /** Compiles from the leaves up, so that the recursion from `root` stays shallow. */
  private compileOperands(root: Term): void {
    const passed = new Set<Term>();
    walk(
      root,
      (term) => term.depth <= Compile.Shallow || passed.has(term) || this.compiled(term) !== undefined,
      (term, parent) => {
        const deferred = term instanceof Constraint && parent instanceof Constraint;
        if (term === root || deferred || (term.isTransparent && parent?.isTransparent)) passed.add(term);
        else this.compileTerm(term);
      },
    );
  }

  /** Caches a result, for as long as the level that it was made on lasts. */
  private remember<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value): Value {
    cache.set(key, value);
    if (this.engine.level > 0) this.engine.onBacktrack(() => cache.delete(key));
    return value;
  }
}
