// CP-SAT from the npm package or-tools-wasm, on one worker.
import { pathToFileURL } from 'node:url';
import type { Verdict } from '../case.js';
import type { CpModel, CpSat, Linear } from './cp-sat-api.js';
import { INSTALL_PEERS, npmVersion, type Peer, peerFile } from './peer.js';

/** Fills a `CpModel`, given the package's exports, and returns the expressions whose values are the answer. */
export type CpSatModel = (model: CpModel, exports: CpSat) => readonly Linear[];

export async function loadCpSat(): Promise<CpSat> {
  const api: CpSat = await import(pathToFileURL(peerFile('or-tools-wasm', 'build/javascript/node/cp-sat.js')).href);
  // The first solve loads the WebAssembly module.
  await new api.CpSolver().solve(new api.CpModel(), { numSearchWorkers: 1 });
  return api;
}

export const cpSat: Peer = {
  name: 'cp-sat-wasm',
  model: 'cpSat',
  remedy: INSTALL_PEERS,
  version: () => npmVersion('or-tools-wasm'),
  async load({ name, cpSat: fill }) {
    if (!fill) throw new Error(`${name} has no CP-SAT model.`);
    const api = await loadCpSat();
    return async ({ timeLimit }) => {
      const model = new api.CpModel();
      const answer = fill(model, api);
      const solver = new api.CpSolver();
      const code = await solver.solve(model, { numSearchWorkers: 1, maxTimeInSeconds: timeLimit / 1000 });
      const said = solver.statusName(code).toLowerCase();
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
