import { Constraint, checkConstraint, type Model, PecosError, type Space, TRUE, type View } from '@pecos/core';
import { explorers, search } from '@pecos/search';
import { allows, Bench, type Row } from './bench.js';
import { dive } from './dives.js';
import type { CaseRandom } from './random.js';
import { ReasonChecker } from './reasons.js';
import { ConformanceError, compareSolutions, type Round, type RoundOptions, runRounds } from './rounds.js';
import { show } from './show.js';
import { type Consistency, checkConsistency, Decoder, type Read, repeatsVariable } from './truth.js';

/** A constraint over small variables, and what it should mean. */
export interface Case {
  /** The constraint under test. Do not post it. */
  readonly constraint: Constraint;
  /** Whether an assignment satisfies it, worked out without the solver. */
  readonly holds: (value: Read) => boolean;
  /** What propagation achieves in this case, in place of the options' claim. */
  readonly consistency?: Consistency | 'none' | undefined;
}

/** What {@link checkConformance} tests. */
export interface ConformanceOptions<Subject extends Model> extends RoundOptions {
  /** Makes an empty model with the plugins that the constraint needs. With the learning plugin, that is tested too. */
  model: () => Subject;
  /** Makes the variables and the constraint of one round. Every assignment is tried, so keep them to a few hundred. */
  build: (model: Subject, random: CaseRandom) => Case;
  /** What propagation achieves when no variable is used twice. */
  consistency?: Consistency | undefined;
}

/** How much a run of the kit has seen. */
export interface Coverage {
  /** Assignments that satisfy the predicate. */
  solutions: number;
  /** Assignments that do not. */
  violations: number;
  /** Reasons that were judged. */
  reasons: number;
  /** Fixpoints at which the consistency was checked. */
  fixpoints: number;
}

/** The kit's own Boolean variable, since it may assume no domain. */
class Switch extends Constraint {
  readonly kind = 'switch';

  evaluate(): boolean {
    throw new TypeError('A variable is read, not evaluated.');
  }

  override compile(space: Space): readonly View[] {
    return [space.newView(0, 1)];
  }
}

/** One way of posting a case, with the rows that it must allow. */
class Trial {
  private readonly decoder: Decoder;
  private readonly describe = (row: Row): string => this.decoder.describe(this.decoder.values(row));

  constructor(
    private readonly round: Round,
    private readonly model: Model,
    private readonly constraint: Constraint,
    private readonly expected: readonly Row[],
    private readonly coverage: Coverage,
  ) {
    this.decoder = new Decoder(model, new Bench(model, []));
    round.notes.set('posted', () => `${constraint}`);
  }

  /** Through the public search, as a user would. */
  checkSearch(): void {
    const { round, decoder } = this;
    const model = this.model.use(search);
    const variables = model.variables.slice();
    const expected = this.expected.map((row) => decoder.values(row));
    for (const learning of model.service(explorers).learning ? [false, true] : [false]) {
      const seed = round.random.chance() ? round.seed : undefined;
      round.notes.set('while', () => `enumerating with solutions(${show({ learning, seed })})`);
      const found = model.scope(() => {
        model.post(this.constraint);
        const solutions = model.solutions(seed === undefined ? { learning } : { learning, seed });
        return Array.from(solutions, (solution) => variables.map((variable) => solution.value(variable)));
      });
      compareSolutions(found, expected, show, (values) => decoder.describe(values));
    }
  }

  /** Posted first and narrowed afterwards. With a `claim`, each fixpoint must have that consistency. */
  checkPropagation(explaining: boolean, claim?: { consistency: Consistency; holds: (row: Row) => boolean }): void {
    const { round, model, coverage, describe } = this;
    round.notes.set('while', () => `narrowing after posting, ${explaining ? 'with' : 'without'} reasons`);
    const newBench = (): Bench => new Bench(model, [...model.constraints, this.constraint], explaining);
    const bench = newBench();
    const solutions = bench.solutions(round.random, true);
    const assignments = new Map(solutions.map((row) => [row.slice(0, bench.width).join(), row.slice(0, bench.width)]));
    compareSolutions([...assignments.values()], this.expected, String, describe);
    if (!bench.alive) return;
    if (claim) {
      checkConsistency(bench, claim.consistency, solutions, claim.holds);
      coverage.fixpoints++;
    }
    const reasons = new ReasonChecker(bench, solutions, describe);
    dive(round, bench, solutions, describe, (left, path) => {
      // Plain search asks for reasons too, to weigh variables by their failures.
      reasons.checkLevel(round.random);
      if (!bench.alive) return;
      if (bench.views.every((view) => view.isFixed())) {
        const row = bench.views.slice(0, bench.width).map((view) => view.min());
        if (!assignments.has(row.join())) compareSolutions([row], [], String, describe);
      }
      if (!claim) return;
      checkConsistency(bench, claim.consistency, left, claim.holds);
      coverage.fixpoints++;
      if (!round.random.chance(0.1)) return;
      const fresh = newBench();
      const alive = path.every((choices) => fresh.narrow(choices));
      if (alive && fresh.describeDomains() === bench.describeDomains()) return;
      throw new ConformanceError(
        'backtracking',
        `Earlier branches change the fixpoint: it is ${bench.describeDomains()}, but ${alive ? fresh.describeDomains() : 'a failure'} in a fresh space.`,
      );
    });
    coverage.reasons += reasons.count;
  }

  /** Narrowed first and posted afterwards: at the root, or below it as a goal does, and then taken back. */
  checkLatePost(atRoot: boolean): void {
    const { round, model } = this;
    const bench = new Bench(model, model.constraints, atRoot && round.random.chance());
    if (!bench.alive) return;
    const before = bench.describeDomains();
    // The second pass finds whatever the first has left behind.
    for (let pass = atRoot ? 1 : 0; pass < 2; pass++) {
      const choices = bench.choose(round.random, 3, bench.width);
      const place = atRoot ? 'at the root' : `below the root${pass > 0 ? ' for the second time' : ''}`;
      round.notes.set('while', () => `posting ${place}, after ${bench.describeChoices(choices) || 'no narrowing'}`);
      if (bench.narrow(choices, atRoot)) {
        bench.space.post(this.constraint, TRUE);
        bench.propagate();
      }
      const expected = this.expected.filter((row) => choices.every((choice) => allows(choice, row)));
      compareSolutions(bench.solutions(round.random), expected, String, this.describe);
      if (atRoot) return;
      bench.backtrack(0);
      if (!bench.propagate() || bench.describeDomains() !== before) {
        throw new ConformanceError('backtracking', `Backtracking past the post does not restore ${before}.`);
      }
    }
  }
}

function checkRound<Subject extends Model>(
  options: ConformanceOptions<Subject>,
  round: Round,
  coverage: Coverage,
): void {
  const { random, notes } = round;
  const model = options.model();
  const { constraint: given, holds, consistency = options.consistency } = options.build(model, random);
  const constraint = checkConstraint(given);
  const bare = new Bench(model, []);
  const domains = bare.describeDomains();
  notes.set('variables', () => domains);
  notes.set('posted', () => `${constraint}`);
  const decoder = new Decoder(model, bare);
  const solutions: Row[] = [];
  const violations: Row[] = [];
  const rows = bare.solutions(random);
  round.size = rows.length;
  for (const row of rows) {
    const value = decoder.reader(row);
    if (!model.constraints.every((posted) => value(posted))) continue;
    const expected = Boolean(holds(value));
    (expected ? solutions : violations).push(row);
    if (value(constraint) === expected) continue;
    throw new ConformanceError(
      'evaluate',
      `evaluate gives ${value(constraint)} and the predicate ${expected} for ${decoder.describe(decoder.values(row))}.`,
    );
  }
  coverage.solutions += solutions.length;
  coverage.violations += violations.length;

  const claim =
    consistency && consistency !== 'none' && !repeatsVariable(constraint)
      ? { consistency, holds: (row: Row) => holds(decoder.reader(row)) }
      : undefined;
  const plain = new Trial(round, model, constraint, solutions, coverage);
  plain.checkPropagation(false, claim);
  plain.checkPropagation(true, claim);
  plain.checkLatePost(random.chance());
  plain.checkSearch();

  // The wrappings allow most assignments and so cost the most: each round takes one, and one way of solving it.
  const wrapping = Math.abs(round.seed) % 3;
  let wrapped: Trial;
  if (wrapping === 0) {
    wrapped = new Trial(round, model, constraint.not(), violations, coverage);
  } else {
    const guard = model.declare(new Switch(), 'guard');
    const off = wrapping === 1 ? [...solutions, ...violations] : violations;
    const expected = [...solutions.map((row) => [...row, 1]), ...off.map((row) => [...row, 0])];
    const posted = wrapping === 1 ? guard.implies(constraint) : guard.iff(constraint);
    wrapped = new Trial(round, model, posted, expected, coverage);
  }
  wrapped.checkPropagation(true);
  if (random.chance()) wrapped.checkSearch();
  else wrapped.checkLatePost(random.chance());
}

/**
 * Tests a constraint against a plain predicate on small random cases, and throws a {@link ConformanceError} with the
 * smallest counterexample that it meets. It needs no test framework.
 */
export function checkConformance<Subject extends Model>(options: ConformanceOptions<Subject>): Coverage {
  const { consistency } = options;
  if (consistency !== undefined && consistency !== 'domain' && consistency !== 'bounds') {
    throw new PecosError(
      'argument',
      `${show(consistency)} is no consistency. Pass 'domain' or 'bounds', or leave it out.`,
    );
  }
  const coverage = { solutions: 0, violations: 0, reasons: 0, fixpoints: 0 };
  runRounds(options, (round) => checkRound(options, round, coverage));
  return coverage;
}
