// CP-SAT from the npm package or-tools-wasm, on one worker. The package is no dependency, so the part of its interface
// that the models use is declared here.
import { pathToFileURL } from 'node:url';
import type { Verdict } from '../case.js';
import { INSTALL_PEERS, npmVersion, type Peer, peerFile } from './peer.js';

/** A variable or linear expression. */
export interface Linear {
  plus(other: Linear | number): Linear;
  minus(other: Linear | number): Linear;
  eq(other: Linear | number): object;
  le(other: Linear | number): object;
}

interface CpModel {
  newIntVar(min: number, max: number): Linear;
  newBoolVar(): Linear;
  newFixedSizeIntervalVar(start: Linear, size: number): object;
  add(comparison: object): void;
  addAllDifferent(values: readonly Linear[]): void;
  addAtMostOne(literals: readonly Linear[]): void;
  addExactlyOne(literals: readonly Linear[]): void;
  addCircuit(arcs: readonly (readonly [from: number, to: number, taken: Linear])[]): void;
  addNoOverlap(intervals: readonly object[]): void;
  addCumulative(intervals: readonly object[], demands: readonly number[], capacity: number): void;
  minimize(objective: Linear): void;
  maximize(objective: Linear): void;
  hasObjective(): boolean;
}

/** Fills a `CpModel`, given the package's exports, and returns the expressions whose values are the answer. */
export type CpSatModel = (
  model: CpModel,
  exports: { weightedSum(terms: readonly Linear[], weights: readonly number[]): Linear },
) => readonly Linear[];

export const cpSat: Peer = {
  name: 'cp-sat-wasm',
  model: 'cpSat',
  remedy: INSTALL_PEERS,
  version: () => npmVersion('or-tools-wasm'),
  async load({ name, cpSat: fill }) {
    if (!fill) throw new Error(`${name} has no CP-SAT model.`);
    const api = await import(pathToFileURL(peerFile('or-tools-wasm', 'build/javascript/node/cp-sat.js')).href);
    // The first solve loads the WebAssembly module.
    await new api.CpSolver().solve(new api.CpModel(), { numSearchWorkers: 1 });
    return async ({ timeLimit }) => {
      const model: CpModel = new api.CpModel();
      const answer = fill(model, api);
      const solver = new api.CpSolver();
      const code = await solver.solve(model, { numSearchWorkers: 1, maxTimeInSeconds: timeLimit / 1000 });
      const said: string = solver.statusName(code).toLowerCase();
      if (said === 'model_invalid') throw new Error(`CP-SAT refused the model: ${solver.solutionInfo()}`);
      const status = (said === 'optimal' && !model.hasObjective() ? 'feasible' : said) as Verdict['status'];
      const isSolved = status === 'optimal' || status === 'feasible';
      return {
        answer: { status, values: isSolved ? answer.map((each) => solver.value(each)) : [] },
        stats: { nodes: solver.numBranches, failures: solver.numConflicts },
        stoppedBy: status === 'unknown' || (status === 'feasible' && model.hasObjective()) ? 'timeLimit' : undefined,
        time: 1000 * solver.wallTime,
      };
    };
  },
};
