import { pecos } from 'pecos';
import type { CpSat } from '../peers/cp-sat-api.js';
import { check, type Plan, type Problem } from './problem.js';

/** A solution as its solver reported it. */
interface Report {
  readonly seconds: number;
  readonly objective: number;
  readonly plan: Plan;
}

/** The time and the cost of each solution. */
export type Trace = readonly (readonly [seconds: number, cost: number])[];

/** Checks the solutions once the run is over, so that it takes none of the solver's time. */
function verify(problem: Problem, reports: readonly Report[]): Trace {
  return reports.map(({ seconds, objective, plan }) => {
    const cost = problem.cost(plan);
    // A peer's model may charge for more than a plan breaks.
    check(cost <= objective, 'it costs no more than its solver says');
    return [seconds, cost];
  });
}

export function runPecos(problem: Problem, seconds: number, options: { lns?: boolean }): Trace {
  const model = pecos();
  const { minimize, read } = problem.pecos(model);
  const found: (() => Report)[] = [];
  model.solve({
    ...options,
    minimize,
    timeLimit: seconds * 1000,
    onSolution(solution, { time, objective = Number.NaN }) {
      found.push(() => ({ seconds: time / 1000, objective, plan: read(solution) }));
    },
  });
  return verify(
    problem,
    found.map((report) => report()),
  );
}

export async function runCpSat(problem: Problem, seconds: number, library: CpSat, parameters: object): Promise<Trace> {
  const model = new library.CpModel();
  const read = problem.cpSat(model, library);
  const reports: Report[] = [];
  const reader = new library.CpSolverSolutionCallback();
  reader.onSolutionCallback = () => {
    reports.push({ seconds: reader.wallTime, objective: Math.round(reader.objectiveValue), plan: read(reader) });
  };
  const solver = new library.CpSolver();
  Object.assign(solver.parameters, { ...parameters, numWorkers: 1, maxTimeInSeconds: seconds });
  await solver.solve(model, reader);
  return verify(problem, reports);
}
