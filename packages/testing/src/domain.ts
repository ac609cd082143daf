import type { Model, Term } from '@pecos/core';
import { branch, search, type ValueOrder } from '@pecos/search';
import { Bench, type Row } from './bench.js';
import type { CaseRandom } from './random.js';
import { ConformanceError, compareSolutions, type Round, type RoundOptions, runRounds } from './rounds.js';
import { show } from './show.js';

/** A variable, and the values that it should have. */
export interface DomainCase<Value> {
  /** The model's only variable. */
  readonly variable: Term<Value>;
  /** Its values, in any order. They are compared by content. */
  readonly values: Iterable<Value>;
}

/** What {@link checkDomain} tests. */
export interface DomainOptions<Subject extends Model, Value> extends RoundOptions {
  /** Makes an empty model with the domain's plugin. */
  model: () => Subject;
  /** Makes the variable of one round. */
  build: (model: Subject, random: CaseRandom) => DomainCase<Value>;
}

const ORDERS: readonly (ValueOrder | undefined)[] = [
  undefined,
  'min',
  'max',
  'median',
  'middle',
  'random',
  'lowerHalf',
  'upperHalf',
  'excludeMin',
  'excludeMax',
];

/** Follows `decide` into both branches of every choice that it makes. */
function checkDecisions(bench: Bench, variable: Term, order: ValueOrder | undefined): void {
  const { engine } = bench.space;
  const views = bench.space.views(variable);
  const view = views.find((each) => !each.isFixed());
  if (!view) return;
  const fact = variable.decide(views, order) ?? view.atMost(view.min());
  if (!Number.isInteger(fact.value) || engine.holds(fact) || engine.excludes(fact)) {
    throw new ConformanceError(
      'decide',
      `decide returns ${bench.describeFact(fact.cell, fact.value)}, which is not open in ${bench.describeDomains()}.`,
    );
  }
  const { level } = engine;
  for (const { cell, value } of [fact, fact.not()]) {
    engine.decide(cell, value);
    if (bench.propagate()) checkDecisions(bench, variable, order);
    bench.backtrack(level);
  }
}

function checkRound<Subject extends Model, Value>(options: DomainOptions<Subject, Value>, round: Round): void {
  const { random, notes } = round;
  const subject = options.model();
  const { variable, values } = options.build(subject, random);
  const model = (subject as Model).use(search);
  const expected = [...values];
  const bench = new Bench(model, model.constraints, random.chance());
  const domains = bench.describeDomains();
  notes.set('variables', () => domains);
  round.size = expected.length;
  const places = bench.space.views(variable).map((view) => bench.views.indexOf(view));
  const rows: Row[] = bench.solutions(random).map((row) => places.map((at) => row[at]));
  const found = rows.map((row) => variable.decode(row));
  compareSolutions(found, expected, show);
  for (const [at, value] of found.entries()) {
    const numbers = variable.encode(value);
    if (numbers?.join() === rows[at].join()) continue;
    throw new ConformanceError(
      'encode',
      `${show(rows[at])} decodes to ${show(value)}, which encodes to ${show(numbers)}.`,
    );
  }
  for (const order of ORDERS) {
    notes.set('while', () => `branching with the value order ${order}`);
    if (bench.alive) checkDecisions(bench, variable, order);
    const solutions = model.solutions({ search: branch([variable], order ? { value: order } : {}) });
    compareSolutions(
      Array.from(solutions, (solution) => solution.value(variable)),
      expected,
      show,
    );
  }
}

/**
 * Tests a new kind of variable: its views take exactly the expected values, each in one way; `encode` inverts
 * `decode`; and `decide` returns open facts under which the search finds every value once.
 */
export function checkDomain<Subject extends Model, Value>(options: DomainOptions<Subject, Value>): void {
  runRounds(options, (round) => checkRound(options, round));
}
