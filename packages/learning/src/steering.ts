import type { Fact } from '@pecos/core';
import { type Brancher, luby, type RestartPolicy, type SearchContext, Strategy } from '@pecos/search';
import type { Activity } from './activity.js';

const enum Runs {
  /** Failures in the shortest run of a free search. */
  Scale = 100,
  /** One run in this many follows the given strategy, or plain search's default, in place of activity. */
  Guided = 4,
  /** For this many failures after a solution, an enumeration just backtracks. */
  Coasting = 300,
}

/** Chooses the decisions of a learning search, and the moments at which it restarts. */
export class Steering {
  private readonly given: Brancher | undefined;
  private readonly fallback: Brancher;
  private readonly policy: RestartPolicy | undefined;
  private lead: Brancher;
  private runs = 0;
  private restartAt = Number.POSITIVE_INFINITY;
  private coastUntil = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly activity: Activity,
  ) {
    const strategy = context.goal instanceof Strategy ? context.goal : undefined;
    this.given = strategy && context.brancherOf(strategy);
    this.fallback = context.defaultBrancher();
    this.policy = context.free ? luby(Runs.Scale) : strategy?.restarts;
    this.lead = this.given ?? this.fallback;
    activity.isActive = context.free;
    this.schedule();
  }

  /** Whether solutions are so dense that nogoods would cost more than the few failures that they could save. */
  get isCoasting(): boolean {
    return this.context.effort.failures < this.coastUntil;
  }

  /** Notes that an enumeration is moving on from a solution. */
  coast(): void {
    this.coastUntil = this.context.effort.failures + Runs.Coasting;
    this.lead = this.given ?? this.fallback;
  }

  /** Whether the present run has used up its failures; if so, the next one begins. */
  restarts(): boolean {
    const { context } = this;
    if (context.effort.failures < this.restartAt || this.isCoasting) return false;
    this.runs++;
    this.schedule();
    if (context.free) {
      const isGuided = this.runs % Runs.Guided === 0 && (this.given !== undefined || context.objective === undefined);
      this.lead = isGuided ? (this.given ?? this.fallback) : this.activity;
    }
    return true;
  }

  /** The next decision, or nothing at a solution. */
  next(): Fact | undefined {
    const led = this.context.opening?.next() ?? this.lead.next();
    if (led) return led;
    const fact = (this.isCoasting ? undefined : this.activity.next()) ?? this.fallback.next();
    // A given strategy that leaves work undone hands over to activity.
    if (fact) this.activity.isActive = true;
    return fact;
  }

  private schedule(): void {
    if (this.policy) this.restartAt = this.context.effort.failures + this.policy(this.runs);
  }
}
