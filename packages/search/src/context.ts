import { type Engine, type Fact, Random, type Space, type Term, type View } from '@pecos/core';
import { defaultBrancher } from './default-strategy.js';
import { Domains } from './domains.js';
import { type Brancher, type GoalLike, Strategy } from './goal.js';
import { Guide } from './guide.js';
import type { Observer } from './options.js';
import { Projection } from './projection.js';
import { Weights } from './weights.js';

/** The work done by a search, and the amounts at which it must pause. Its explorers share one. */
export class Effort {
  /** Decisions taken. */
  nodes = 0;
  /** Dead ends met. */
  failures = 0;
  /** Returns to the root. */
  restarts = 0;
  /** Nogoods learned. */
  nogoods = 0;
  /** The most decisions that were open at once. */
  depth = 0;
  /** The number of nodes at which to pause. */
  nodeBudget = Number.POSITIVE_INFINITY;
  /** The number of failures at which to pause. */
  failureBudget = Number.POSITIVE_INFINITY;

  /** Whether an explorer must pause before its next decision. */
  get isSpent(): boolean {
    return this.nodes >= this.nodeBudget || this.failures >= this.failureBudget;
  }
}

/** What a {@link SearchContext} is made from. */
export interface ContextOptions {
  /** The user's goal. */
  goal?: GoalLike | undefined;
  /** Whether the goal, if it is a strategy, is mere advice. */
  free?: boolean | undefined;
  /** The seed of random choices. */
  seed?: number | undefined;
  /** Whether values should be picked at random where nothing else guides the choice. */
  varied?: boolean | undefined;
  /** For an enumeration: the terms whose assignments are each reported once. */
  distinct?: readonly Term[] | undefined;
  /** The user's hooks. */
  observer?: Observer | undefined;
  /** The counters to add to. */
  effort?: Effort | undefined;
}

/** What strategies and explorers share during one search of one space. Make it at the space's root. */
export class SearchContext {
  /** The space's engine. */
  readonly engine: Engine;
  /** The source of every random choice. */
  readonly random: Random;
  /** The present domains, as users read them. */
  readonly domains: Domains;
  /** The values to steer towards. */
  readonly guide: Guide;
  /** The counters and budgets. */
  readonly effort: Effort;
  /** The user's goal, if any. */
  readonly goal: GoalLike | undefined;
  /** Whether the explorer is left to its own strategy. */
  readonly free: boolean;
  /** Whether values should be picked at random where nothing else guides the choice. */
  readonly varied: boolean;
  /** In an enumeration, the terms that are enumerated. */
  readonly distinct: readonly Term[] | undefined;
  /** In an enumeration, what keeps solutions from repeating. */
  readonly projection: Projection | undefined;
  /** Decisions that come before all others while it is set, such as those of a hint. */
  opening: Brancher | undefined = undefined;
  /** The view to minimise, if any. */
  objective: View | undefined = undefined;
  /** Set by a goal that gives up part of the search, so that nothing is claimed to be proved. */
  incomplete = false;
  /** How many levels the explorer opens before its first decision. They do not count towards the depth. */
  baseLevel = 0;
  /** @internal For each wide cell on which the default strategy has tried a single value, what it knows of that try. */
  readonly leaps = new Map<number, { min: number; max: number; halvings: number; owed: number }>();
  private readonly observer: Observer | undefined;
  private readonly branchers = new Map<Strategy, Brancher>();
  private failureWeights: Weights | undefined = undefined;

  constructor(
    readonly space: Space,
    options: ContextOptions = {},
  ) {
    this.engine = space.engine;
    this.random = new Random(options.seed ?? 0);
    this.domains = new Domains(space);
    this.guide = new Guide(space.engine);
    this.effort = options.effort ?? new Effort();
    this.goal = options.goal;
    this.free = options.goal === undefined || (options.free === true && options.goal instanceof Strategy);
    this.varied = options.varied ?? false;
    this.distinct = options.distinct;
    this.observer = options.observer;
    const views = options.distinct?.flatMap((term) => space.views(term));
    this.projection = views && new Projection(space.engine, views);
    if (options.goal instanceof Strategy) this.brancherOf(options.goal);
  }

  /** @internal */
  get isEnumerating(): boolean {
    return this.projection !== undefined;
  }

  /** @internal Failures are charged only from the first time that a strategy asks for weights. */
  get weights(): Weights {
    this.failureWeights ??= new Weights(this.space);
    return this.failureWeights;
  }

  /** The brancher of a strategy in this search. */
  brancherOf(strategy: Strategy): Brancher {
    let brancher = this.branchers.get(strategy);
    if (!brancher) {
      brancher = strategy.start(this);
      this.branchers.set(strategy, brancher);
      this.engine.onBacktrack(() => this.branchers.delete(strategy));
    }
    return brancher;
  }

  /** A brancher that fixes everything that is open, as plain search does when it is given no strategy. */
  defaultBrancher(): Brancher {
    return defaultBrancher(this);
  }

  /** Opens a level with a decision, and counts it. */
  decide(fact: Fact): void {
    const { engine, effort } = this;
    this.projection?.choosing(fact.cell);
    const depth = engine.level - this.baseLevel;
    this.observer?.onDecision?.(this.domains, depth);
    engine.decide(fact.cell, fact.value);
    effort.nodes++;
    if (depth >= effort.depth) effort.depth = depth + 1;
  }

  /** Counts a dead end. Pass whether the engine reported it, and so can say why. */
  failed(byPropagation: boolean): void {
    this.effort.failures++;
    if (byPropagation && this.engine.level > 0) this.failureWeights?.charge();
    this.observer?.onFailure?.(Math.max(0, this.engine.level - this.baseLevel));
  }

  /** Counts a restart. */
  restarted(): void {
    this.effort.restarts++;
    this.observer?.onRestart?.();
  }
}
