import type { Constraint, Engine, Fact, KindStatistics, Model, Space, Term } from '@pecos/core';
import { Effort } from './context.js';
import type { Exploration } from './explorer.js';
import type { Settings } from './options.js';
import type { Progress, Result, Statistics, StopReason } from './result.js';
import type { Solution } from './solution.js';
import { prepareStage, type Stage } from './stage.js';

const enum Milliseconds {
  /** How long the search runs before it looks at its limits and lets the event loop turn. */
  Slice = 10,
  BetweenReports = 100,
}

/** The steps of a search: a solution when one is found, and `undefined` at the end of each slice of time. */
export type Steps<Return = void> = Generator<Solution | undefined, Return>;

/** One search from start to end: its clock, its limits, and what it has found and proved so far. */
export class Run {
  readonly effort = new Effort();
  solution: Solution | undefined = undefined;
  /** For each objective, turned into one to minimise: its value in `solution`, and a proved lower bound. */
  costs: readonly number[] = [];
  readonly bounds: number[] = [];
  /** The index of the objective that is being optimised. */
  aim = 0;
  /** Whether the search has shown that there is no further solution. */
  exhausted = false;
  conflict: readonly Constraint[] = [];
  stoppedBy: StopReason | undefined = undefined;
  /** A solution found by another search of the same model, which `adopt` has not looked at yet. */
  offered: { readonly solution: Solution; readonly costs: readonly number[] } | undefined = undefined;
  private solutions = 0;
  private giveUpAt = 0;
  private readonly engines: Engine[] = [];
  private readonly startedAt = performance.now();
  private endedAt: number | undefined = undefined;
  private readonly deadline: number;
  private sliceEnd: number;
  private reportAt: number;

  constructor(
    readonly model: Model,
    readonly settings: Settings,
  ) {
    this.deadline = this.startedAt + (settings.timeLimit ?? Number.POSITIVE_INFINITY);
    this.sliceEnd = Math.min(this.deadline, this.startedAt + Milliseconds.Slice);
    this.reportAt = this.startedAt + Milliseconds.BetweenReports;
  }

  /** Compiles the model. Returns nothing if the search was stopped meanwhile, or has no solution. */
  *prepare(settings: Settings = this.settings, read: readonly Term[] = []): Steps<Stage | undefined> {
    if (this.mustStop()) return undefined;
    const stage = yield* prepareStage(this.model, settings, read, this.effort, (space) => this.settle(space));
    if (!stage && !this.stoppedBy) {
      this.exhausted = true;
      this.effort.failures++;
    }
    return stage;
  }

  /** Explores to the next solution. `'paused'` means that the search was stopped, or `failures` more have passed. */
  *explore({ context, explorer }: Stage, failures = Number.POSITIVE_INFINITY): Steps<Exploration> {
    const { effort, settings } = this;
    this.giveUpAt = effort.failures + failures;
    while (!this.stoppedBy && effort.failures < this.giveUpAt) {
      effort.nodeBudget = settings.nodeLimit ?? Number.POSITIVE_INFINITY;
      // A limit of no failures still allows a search that meets none.
      effort.failureBudget = Math.min(this.giveUpAt, Math.max(1, settings.failureLimit ?? Number.POSITIVE_INFINITY));
      context.engine.deadline = this.sliceEnd;
      const outcome = explorer.next();
      if (outcome !== 'paused') return outcome;
      if (effort.nodes >= effort.nodeBudget) this.stoppedBy = 'nodeLimit';
      else if (effort.failures >= Math.max(1, settings.failureLimit ?? Number.POSITIVE_INFINITY))
        this.stoppedBy = 'failureLimit';
      else yield* this.breathe();
    }
    return 'paused';
  }

  /** For a brancher: makes `explore` pause in place of taking the next decision. */
  interrupt(): void {
    this.giveUpAt = this.effort.failureBudget = 0;
  }

  /** Takes the solution that is in a stage's engine as the latest, and reports it. */
  *accept(stage: Stage): Steps {
    const solution = stage.record();
    this.solution = solution;
    this.solutions++;
    if (stage.objectives.length > 0) this.costs = stage.objectives.map((view) => view.min());
    this.settings.onSolution?.(solution, this.progress());
    yield solution;
    if (this.settings.signal?.aborted) this.stoppedBy = 'signal';
  }

  /** The facts of a solution that costs at most `cost` at the present aim, and is as good as the latest at those before. */
  demands({ objectives }: Stage, cost: number): Fact[] {
    return objectives.slice(0, this.aim + 1).map((view, at) => view.atMost(at < this.aim ? this.costs[at] : cost));
  }

  /** Takes the offered solution as the latest, if it is better at the present aim and as good at those before. */
  adopt(): boolean {
    const { offered, aim, costs } = this;
    this.offered = undefined;
    if (!offered) return false;
    if (this.solution && offered.costs.findIndex((cost, at) => cost !== costs[at]) !== aim) return false;
    if (offered.costs[aim] > costs[aim]) return false;
    this.solution = offered.solution;
    this.costs = offered.costs;
    return true;
  }

  /** Ends the slice if its time is up, and notes whether a limit has been reached. */
  *breathe(): Generator<undefined> {
    if (this.mustStop() || performance.now() < this.sliceEnd) return;
    if (this.settings.onProgress && performance.now() >= this.reportAt) {
      this.reportAt = performance.now() + Milliseconds.BetweenReports;
      this.settings.onProgress(this.progress());
    }
    yield;
    this.sliceEnd = Math.min(this.deadline, performance.now() + Milliseconds.Slice);
    this.mustStop();
  }

  /** Records that a stage has no further solution under the user's assumptions. */
  exhaust({ context, explorer }: Stage): void {
    if (context.incomplete) {
      this.stoppedBy = 'strategy';
      return;
    }
    this.exhausted = true;
    if (!this.solution) this.conflict = explorer.conflict().map((at) => this.settings.assume[at]);
  }

  end(): void {
    this.endedAt ??= performance.now();
  }

  result(): Result {
    const { solution, exhausted, conflict } = this;
    const { aims } = this.settings;
    const objectives = this.costs.map((cost, at) => aims[at].sign * cost + 0);
    const stoppedBy = exhausted ? undefined : this.stoppedBy;
    const outcome = {
      objective: objectives[0],
      objectives,
      bound: this.boundOf(0),
      stoppedBy,
      conflict,
      stats: this.statistics(),
    };
    if (!solution) return { status: exhausted ? 'infeasible' : 'unknown', solution, ...outcome };
    return { status: exhausted && aims.length > 0 ? 'optimal' : 'feasible', solution, ...outcome };
  }

  /** Propagates, slice by slice. Returns false if that fails, or the search was stopped. */
  *settle(space: Space): Generator<undefined, boolean> {
    if (!this.engines.includes(space.engine)) this.engines.push(space.engine);
    while (!this.stoppedBy) {
      space.engine.deadline = this.sliceEnd;
      const outcome = space.propagate();
      if (outcome !== 'paused') return outcome === 'fixpoint';
      yield* this.breathe();
    }
    return false;
  }

  private mustStop(): boolean {
    if (this.settings.signal?.aborted) this.stoppedBy ??= 'signal';
    else if (performance.now() >= this.deadline) this.stoppedBy ??= 'timeLimit';
    return this.stoppedBy !== undefined;
  }

  private boundOf(aim: number): number | undefined {
    if (aim >= this.bounds.length || (this.exhausted && !this.solution)) return undefined;
    return this.settings.aims[aim].sign * Math.min(this.bounds[aim], this.costs[aim] ?? Number.POSITIVE_INFINITY) + 0;
  }

  private progress(): Progress {
    const { aim, costs, solutions } = this;
    const { nodes, failures } = this.effort;
    const objective = aim < costs.length ? this.settings.aims[aim].sign * costs[aim] + 0 : undefined;
    const time = (this.endedAt ?? performance.now()) - this.startedAt;
    return { objective, bound: this.boundOf(aim), time, nodes, failures, solutions };
  }

  private statistics(): Statistics {
    const { time, nodes, failures, solutions } = this.progress();
    const { restarts, nogoods, depth } = this.effort;
    const kinds = new Map<string, KindStatistics>();
    let propagations = 0;
    for (const engine of this.engines) {
      for (const [kind, work] of engine.statistics()) {
        const { demons = 0, runs = 0, failures = 0 } = kinds.get(kind) ?? {};
        kinds.set(kind, {
          demons: Math.max(demons, work.demons),
          runs: runs + work.runs,
          failures: failures + work.failures,
        });
        propagations += work.runs;
      }
    }
    return {
      time,
      nodes,
      failures,
      solutions,
      restarts,
      nogoods,
      depth,
      propagations,
      kinds: Object.fromEntries(kinds),
    };
  }
}
