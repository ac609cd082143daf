// The command `pnpm bench anytime`: the best cost after 1, 10 and 30 s on three problems that are too large to prove.
import { parseArgs } from 'node:util';
import { UsageError } from '../case.js';
import { checkRegion, figure, table, writeRegion } from '../markdown.js';
import { inBenchmarks } from '../paths.js';
import { cpSat, loadCpSat } from '../peers/cp-sat.js';
import { describeMachine, startRun } from '../run-file.js';
import { jobShop } from './job-shop.js';
import type { Problem } from './problem.js';
import { roster } from './roster.js';
import { routing } from './routing.js';
import { runCpSat, runPecos, type Trace } from './solvers.js';

const MARKS = [1, 10, 30];

type Contender = (problem: Problem, seconds: number) => Trace | Promise<Trace>;

const OURS: Record<string, Contender> = {
  'Pecos, default': (problem, seconds) => runPecos(problem, seconds, {}),
  'Pecos, `lns: false`': (problem, seconds) => runPecos(problem, seconds, { lns: false }),
};

/** On one worker, CP-SAT uses its own neighbourhoods only if it is told to, and does better there without its LP. */
const PEERS: Record<string, Contender> = {
  'CP-SAT': async (problem, seconds) => runCpSat(problem, seconds, await loadCpSat(), {}),
  'CP-SAT, LNS without LP': async (problem, seconds) =>
    runCpSat(problem, seconds, await loadCpSat(), { useLnsOnly: true, interleaveSearch: true, linearizationLevel: 0 }),
};

function bestBy(trace: Trace, mark: number): number {
  return Math.min(...trace.filter(([seconds]) => seconds <= mark).map(([, cost]) => cost));
}

export async function anytime(args: string[]): Promise<boolean> {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const { values } = parseArgs({ args, options: { seed: text, quick: flag, peers: flag, docs: flag } });
  const seed = Number(values.seed ?? 1);
  if (!Number.isSafeInteger(seed)) throw new UsageError(`--seed takes a whole number, not "${values.seed}".`);
  const hasPeers = values.peers || values.docs;
  if (hasPeers && !cpSat.version()) throw new UsageError(`${cpSat.name} is not installed. ${cpSat.remedy}`);
  const page = inBenchmarks('../docs/anytime.md');
  if (values.docs) checkRegion(page, 'anytime');

  const marks = values.quick ? MARKS.slice(0, 1) : MARKS;
  const seconds = Math.max(...marks);
  const run = startRun({ time: 0, timeLimit: 1000 * seconds });
  const parts: string[] = [];
  for (const problem of [jobShop(seed), routing(seed), roster(seed)]) {
    const rows: string[][] = [];
    for (const [name, solve] of Object.entries({ ...OURS, ...(hasPeers ? PEERS : {}) })) {
      const trace = await solve(problem, seconds);
      rows.push([name, ...marks.map((mark) => figure(bestBy(trace, mark)))]);
    }
    parts.push(table([problem.name, ...marks.map((mark) => `${mark} s`)], rows));
    console.log(`${parts.at(-1)}\n`);
  }
  const peer = hasPeers ? ` CP-SAT is that of ${cpSat.version()}, on one worker.` : '';
  parts.push(describeMachine(run) + peer);
  console.log(parts.at(-1));
  if (values.docs) writeRegion(page, 'anytime', parts.join('\n\n'));
  return true;
}
