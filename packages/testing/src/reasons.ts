import type { Random, Reason } from '@pecos/core';
import type { Bench, Row } from './bench.js';
import { ConformanceError } from './rounds.js';

/** Asks a bench for reasons, and judges them against the full solutions of its space. */
export class ReasonChecker {
  /** How many reasons were judged. */
  count = 0;

  constructor(
    private readonly bench: Bench,
    private readonly solutions: readonly Row[],
    private readonly describe: (row: Row) => string,
  ) {}

  /** Checks the entries of the newest level, a few older ones, and the failure if there is one. */
  checkLevel(random: Random): void {
    const { engine } = this.bench.space;
    const start = engine.startOf(engine.level);
    if (!this.bench.alive) this.judge(engine.explainFailure(), engine.entryCount, 0, 1);
    for (let entry = start; entry < engine.entryCount; entry++) this.checkEntry(entry, random);
    for (let left = Math.min(start, 6); left > 0; left--) this.checkEntry(random.int(0, start - 1), random);
  }

  private checkEntry(entry: number, random: Random): void {
    const { engine } = this.bench.space;
    if (engine.isDecision(entry)) return;
    const cell = engine.cellOf(entry);
    const after = engine.valueAfter(entry);
    const least = engine.valueAt(cell, entry) + 1;
    this.judge(engine.explain(entry, after), entry, cell, after);
    if (least === after) return;
    const weaker = random.int(least, after - 1);
    this.judge(engine.explain(entry, weaker), entry, cell, weaker);
  }

  private judge(why: Reason, entry: number, cell: number, value: number): void {
    const { bench } = this;
    const { engine } = bench.space;
    const facts = Array.from({ length: why.length }, (_, at) => [why.cells[at], why.values[at]] as const);
    const fault = (problem: string): ConformanceError => {
      const isFailure = entry === engine.entryCount;
      const kind = isFailure ? undefined : engine.demonOf(entry)?.kind;
      const subject = isFailure ? 'a failure' : bench.describeFact(cell, value);
      const reason = facts.map((fact) => bench.describeFact(...fact)).join(', ');
      return new ConformanceError(
        'reason',
        `The reason [${reason}] for ${subject}${kind ? ` by ${kind}` : ''} ${problem}.`,
      );
    };
    this.count++;
    for (const fact of facts) {
      const text = (): string => bench.describeFact(...fact);
      if (!Number.isInteger(fact[1])) throw fault(`has a bound that is no integer: ${text()}`);
      if (!(engine.values[fact[0]] >= fact[1])) throw fault(`is not true: ${text()} does not hold`);
      if (engine.valueAt(fact[0], entry) < fact[1]) throw fault(`is not earlier on the trail: ${text()} came later`);
    }
    const conclusion = bench.testOf(cell, value);
    const premises = facts.map((fact) => bench.testOf(...fact));
    const witness = this.solutions.find((row) => !conclusion(row) && premises.every((holds) => holds(row)));
    if (witness) throw fault(`is not sufficient: it holds in the solution ${this.describe(witness)}`);
  }
}
