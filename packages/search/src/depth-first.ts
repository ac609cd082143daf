import { Constraint, Fact, TRUE } from '@pecos/core';
import type { SearchContext } from './context.js';
import type { Exploration, Explorer } from './explorer.js';
import { type Brancher, checkGoal, Goal, type Task } from './goal.js';
import { geometric, type RestartPolicy } from './restarts.js';

/** The work that is left on a branch, as a list that choice points share. */
interface Continuation {
  readonly task: Task | Alternatives | undefined;
  readonly brancher: Brancher | undefined;
  readonly rest: Continuation | undefined;
}

/** The alternatives of an `or` that have not been tried. */
class Alternatives {
  constructor(
    readonly tasks: readonly Task[],
    readonly next: number,
  ) {}
}

/** Depth-first search over goals, with chronological backtracking and no recursion. */
export class DepthFirst implements Explorer {
  private readonly root: Continuation;
  private todo: Continuation | undefined;
  /** For each level above the base, the choice that opened it and the work that was left then. */
  private readonly choices: (Fact | Alternatives)[] = [];
  private readonly continuations: (Continuation | undefined)[] = [];
  private readonly required: Fact[] = [];
  private assumptions: readonly Fact[] = [];
  private phase: 'root' | 'searching' | 'stuck' | 'solved' | 'exhausted' = 'root';
  private policy: RestartPolicy | undefined;
  private runs = 0;
  private restartAt = Number.POSITIVE_INFINITY;

  constructor(private readonly context: SearchContext) {
    const { goal, free } = context;
    context.baseLevel = 1;
    const completion = { task: undefined, brancher: context.defaultBrancher(), rest: undefined };
    this.root = free ? completion : { task: goal, brancher: undefined, rest: completion };
    this.policy = free ? geometric(200, 2) : goal instanceof Goal ? goal.restarts : undefined;
  }

  start(assumptions: readonly Fact[]): void {
    this.assumptions = assumptions;
    this.runs = 0;
    this.toRoot();
  }

  confine(facts: readonly Fact[]): void {
    this.start(this.assumptions.concat(facts));
  }

  require(fact: Fact): void {
    const at = this.required.findIndex(({ cell }) => cell === fact.cell);
    if (at < 0) this.required.push(fact);
    else if (fact.value > this.required[at].value) this.required[at] = fact;
    if (this.phase === 'root' || this.phase === 'searching') this.context.engine.impose(fact.cell, fact.value);
  }

  conflict(): readonly number[] {
    return this.assumptions.map((_, at) => at);
  }

  next(): Exploration {
    const { context } = this;
    const { space, effort, projection } = context;
    if (this.phase === 'solved') this.leaveSolution();
    while (this.phase !== 'exhausted') {
      if (this.phase === 'stuck') {
        if (effort.nodes >= effort.nodeBudget) return 'paused';
        this.backtrack();
      }
      const outcome = space.propagate();
      if (outcome === 'paused') return 'paused';
      if (outcome === 'failed') {
        context.failed(true);
        this.giveUp();
      } else if (this.phase === 'root') {
        this.leaveRoot();
      } else if (!this.todo) {
        if (!projection || projection.isNew()) {
          this.phase = 'solved';
          return 'solution';
        }
        this.leaveSolution();
      } else if (effort.failures >= this.restartAt) {
        context.restarted();
        this.toRoot();
      } else if (!this.advance(this.todo)) {
        return 'paused';
      }
      if (effort.failures >= effort.failureBudget && (this.phase as string) !== 'exhausted') return 'paused';
    }
    return 'exhausted';
  }

  private toRoot(): void {
    this.context.engine.backtrack(0);
    this.choices.length = 0;
    this.continuations.length = 0;
    this.phase = 'root';
    this.imposeRequired();
  }

  /** Assumptions and whatever goals post live on level one, so that the root stays true to the model. */
  private leaveRoot(): void {
    const { engine, effort } = this.context;
    engine.decide(TRUE.cell, TRUE.value);
    for (const { cell, value } of this.assumptions) engine.impose(cell, value);
    this.todo = this.root;
    this.phase = 'searching';
    this.restartAt = this.policy ? effort.failures + this.policy(this.runs++) : Number.POSITIVE_INFINITY;
  }

  private leaveSolution(): void {
    const { projection } = this.context;
    if (projection) {
      // A restart would find the same solutions again.
      this.restartAt = Number.POSITIVE_INFINITY;
      const open = projection.lastLevel() - 1;
      if (open < this.choices.length) this.choices.length = this.continuations.length = open;
    }
    this.giveUp();
  }

  /** Does the first piece of work. Returns false if that needs a decision, and the effort is spent. */
  private advance(todo: Continuation): boolean {
    const { context } = this;
    const { task, brancher, rest } = todo;
    if (brancher) {
      const fact = context.opening?.next() ?? brancher.next();
      if (!fact) this.todo = rest;
      else if (context.effort.isSpent) return false;
      else this.choose(fact, fact, todo);
      return true;
    }
    if (context.effort.isSpent) return false;
    this.todo = rest;
    if (task instanceof Fact) {
      context.engine.impose(task.cell, task.value);
    } else if (task instanceof Constraint) {
      context.space.post(task, TRUE);
    } else if (task instanceof Alternatives) {
      this.tryAlternative(task);
    } else if (task instanceof Goal) {
      this.expand(task);
    } else if (task) {
      const result = task(context.domains);
      if (result !== undefined) this.push(checkGoal(result));
    }
    return true;
  }

  private expand(goal: Goal): void {
    const step = goal.expand(this.context);
    if ('brancher' in step) {
      this.todo = { task: undefined, brancher: step.brancher, rest: this.todo };
    } else if ('all' in step) {
      for (let at = step.all.length - 1; at >= 0; at--) this.push(step.all[at]);
    } else if (step.any.length > 0) {
      this.tryAlternative(new Alternatives(step.any, 0));
    } else {
      this.context.failed(false);
      this.giveUp();
    }
  }

  private push(task: Task | Alternatives): void {
    this.todo = { task, brancher: undefined, rest: this.todo };
  }

  private tryAlternative({ tasks, next }: Alternatives): void {
    if (next + 1 < tasks.length) {
      this.context.projection?.choosing();
      this.choose(TRUE, new Alternatives(tasks, next + 1), this.todo);
    }
    this.push(tasks[next]);
  }

  private choose(fact: Fact, choice: Fact | Alternatives, todo: Continuation | undefined): void {
    this.context.decide(fact);
    this.choices.push(choice);
    this.continuations.push(todo);
  }

  /** Ends the present branch. Taking the next is a node, so that waits for the budget. */
  private giveUp(): void {
    this.phase = this.choices.length > 0 ? 'stuck' : 'exhausted';
  }

  private backtrack(): void {
    const { engine, effort } = this.context;
    const choice = this.choices.pop() as Fact | Alternatives;
    this.phase = 'searching';
    this.todo = this.continuations.pop();
    engine.backtrack(this.choices.length + 1);
    if (choice instanceof Fact) {
      effort.nodes++;
      engine.impose(choice.cell ^ 1, 1 - choice.value);
    } else {
      // The next alternative opens its level once the bounds imposed below have been propagated.
      this.push(choice);
    }
    this.imposeRequired();
  }

  private imposeRequired(): void {
    for (const { cell, value } of this.required) this.context.engine.impose(cell, value);
  }
}
