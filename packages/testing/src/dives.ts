import { allows, type Bench, type Choice, type Row } from './bench.js';
import { ConformanceError, type Round } from './rounds.js';

const enum Dive {
  Steps = 14,
  /** Several choices on one level make a demon meet several events in one run. */
  MostChoices = 2,
}

/**
 * Walks a bench through random choices and backjumps, checking that no solution is lost and that domains are restored.
 * `visit` is called after each step, failed or not, with the solutions that are left and the choices of each level.
 */
export function dive(
  round: Round,
  bench: Bench,
  solutions: readonly Row[],
  describe: (row: Row) => string,
  visit: (left: readonly Row[], path: readonly (readonly Choice[])[]) => void,
): void {
  const { random, notes } = round;
  const path: Choice[][] = [];
  const levels: { solutions: readonly Row[]; domains: string }[] = [];
  const history: (Choice[] | number)[] = [];
  notes.set('steps', () =>
    history
      .map((step) => (typeof step === 'number' ? `back to level ${step}` : bench.describeChoices(step)))
      .join('; '),
  );
  let left = solutions;
  const backjump = (level: number): void => {
    history.push(level);
    bench.backtrack(level);
    if (!bench.propagate() || bench.describeDomains() !== levels[level].domains) {
      throw new ConformanceError('backtracking', `Backtracking does not restore ${levels[level].domains}.`);
    }
    left = levels[level].solutions;
    path.length = levels.length = level;
  };
  for (let step = 0; step < Dive.Steps; step++) {
    const choices = bench.choose(random, Dive.MostChoices, random.chance(0.8) ? bench.width : undefined);
    if (choices.length > 0) {
      levels.push({ solutions: left, domains: bench.describeDomains() });
      path.push(choices);
      history.push(choices);
      left = left.filter((row) => choices.every((choice) => allows(choice, row)));
      const alive = bench.narrow(choices);
      const lost = left.find((row) => !alive || !bench.admits(row));
      if (lost) throw new ConformanceError('solutions', `A solution is lost: ${describe(lost)}.`);
      if (alive) bench.checkSizes();
      visit(left, path);
    }
    const stuck = choices.length === 0 || !bench.alive;
    if (path.length > 0 && (stuck || random.chance(0.2))) backjump(random.int(0, path.length - 1));
  }
  if (path.length > 0) backjump(0);
  notes.delete('steps');
}
