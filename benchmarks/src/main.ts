// The command `pnpm bench`.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { UsageError } from './case.js';
import { checkRegion, writeRegion } from './markdown.js';
import { fromUser, inBenchmarks } from './paths.js';
import { choosePeers, installPeers } from './peers/index.js';
import { compare, report } from './report.js';
import { readRun, startRun, writeRun } from './run-file.js';
import { isFault, keepFastest, type Located, measure, selectCases } from './runner.js';

const USAGE = `pnpm bench [MODULE...]           run the suite, or the cases of the modules
  --only PATTERN                 only the cases whose names match this regular expression
  --peers all|NAME,...           also time gecode, gecode-wasm, chuffed-wasm or cp-sat-wasm
  --json FILE                    where to write the results (benchmarks/results/latest.json)
  --time MS                      repeat each case for this long (1000)
  --rounds N                     go through the cases N times, and keep the fastest of each (1)
  --limit MS                     stop a run after this long (5000 for peers, else 30000)
  --docs                         rewrite the suite's tables in docs/benchmarks.md
pnpm bench list [MODULE...]      name the cases
pnpm bench compare BEFORE AFTER  compare two JSON files
  --max-ratio R                  fail if the mean time has grown by more than this factor
pnpm bench paper                 measure the paper's results, and rewrite docs/paper.md and its plots
  --quick                        small sizes only, written to benchmarks/results
  --from FILE                    take the figures from an earlier run
pnpm bench docs                  paper, then the suite with --peers all --docs
pnpm bench install-peers         install the npm peers in $PECOS_PEERS (benchmarks/peers)
pnpm bench parallel [N]          the speed-up on threads, for docs/parallel.md
pnpm bench anytime               the best cost after 1, 10 and 30 s on three large problems
  --peers                        also CP-SAT
  --seed N                       other instances (1)
  --quick                        one second each
  --docs                         with CP-SAT, and rewrite the tables in docs/anytime.md`;

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;
const suiteModule = pathToFileURL(inBenchmarks('dist/cases/index.js')).href;

function amount(given: string | undefined, name: string, otherwise: number): number {
  if (given === undefined) return otherwise;
  if (given.trim() && Number.isFinite(Number(given)) && Number(given) >= 0) return Number(given);
  throw new UsageError(`--${name} takes a number from 0 up, not "${given}".`);
}

function select(paths: readonly string[], only = ''): Promise<Located[]> {
  const modules = paths.map(fromUser).map((path) => {
    if (existsSync(path) && statSync(path).isFile()) return pathToFileURL(path).href;
    throw new UsageError(`${path} is neither a command nor a module of cases. See \`pnpm bench --help\`.`);
  });
  let pattern: RegExp;
  try {
    pattern = new RegExp(only);
  } catch {
    throw new UsageError(`--only takes a regular expression, not "${only}".`);
  }
  return selectCases(modules.length > 0 ? modules : [suiteModule], pattern);
}

async function suite(args: string[]): Promise<boolean> {
  const options = { only: text, peers: text, json: text, time: text, rounds: text, limit: text, docs: flag };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const page = inBenchmarks('../docs/benchmarks.md');
  if (values.docs && (values.only || positionals.length > 0)) throw new UsageError('--docs takes the whole suite.');
  if (values.docs) checkRegion(page, 'suite');
  const budget = { time: amount(values.time, 'time', 1000), timeLimit: amount(values.limit, 'limit', 30_000) };
  const peerBudget = { ...budget, timeLimit: amount(values.limit, 'limit', 5000) };
  const rounds = amount(values.rounds, 'rounds', 1);
  if (!Number.isInteger(rounds) || rounds < 1) throw new UsageError('--rounds takes a whole number from 1 up.');
  const cases = await select(positionals, values.only);
  const peers = choosePeers(values.peers);

  const versions = Object.fromEntries(peers.map((peer) => [peer.name, peer.version() ?? '']));
  const run = { ...startRun(peerBudget, versions), rounds };
  for (let round = 0; round < rounds; round++) {
    for (const located of cases) {
      keepFastest(run.results, await measure(located, 'pecos', budget));
      for (const peer of peers) {
        if (located.subject[peer.model]) keepFastest(run.results, await measure(located, peer.name, peerBudget));
      }
    }
  }
  console.log(`\n${report(run)}`);
  writeRun(values.json ? fromUser(values.json) : inBenchmarks('results/latest.json'), run);
  const faults = run.results.filter(isFault);
  for (const { name, solver, status, message = '' } of faults)
    console.error(`${name} on ${solver}: ${status} ${message}`);
  if (values.docs && faults.length === 0) writeRegion(page, 'suite', report(run));
  return faults.length === 0;
}

async function paper(args: string[]): Promise<boolean> {
  const { values } = parseArgs({ args, options: { quick: flag, from: text } });
  const { reproducePaper } = await import('./paper/index.js');
  return reproducePaper(values.quick ?? false, values.from ? readRun(fromUser(values.from)) : undefined);
}

/** Runs a benchmark that is a program of its own. */
function program(path: string, args: string[]): boolean {
  return spawnSync(process.execPath, [inBenchmarks(path), ...args], { stdio: 'inherit' }).status === 0;
}

/** Each tells whether it succeeded. */
const COMMANDS: Record<string, (args: string[]) => boolean | Promise<boolean>> = {
  async list(args) {
    const { values, positionals } = parseArgs({ args, options: { only: text }, allowPositionals: true });
    for (const { subject } of await select(positionals, values.only)) console.log(subject.name);
    return true;
  },
  compare(args) {
    const { values, positionals } = parseArgs({ args, options: { 'max-ratio': text }, allowPositionals: true });
    if (positionals.length !== 2) throw new UsageError('compare takes two JSON files: before and after.');
    const most = amount(values['max-ratio'], 'max-ratio', Infinity);
    const { markdown, mean, broken } = compare(readRun(fromUser(positionals[0])), readRun(fromUser(positionals[1])));
    console.log(markdown);
    return !broken && mean !== undefined && mean <= most;
  },
  paper,
  // The paper goes first, since the WebAssembly peers leave the load average high.
  docs: async (args) => (await paper([])) && suite(['--peers', 'all', '--docs', ...args]),
  'install-peers': installPeers,
  parallel: (args) => program('dist/parallel.js', args),
  anytime: async (args) => (await import('./anytime/index.js')).anytime(args),
};

const args = process.argv.slice(2);
try {
  if (['--help', '-h', 'help'].includes(args[0])) console.log(USAGE);
  else if (!(await (Object.hasOwn(COMMANDS, args[0]) ? COMMANDS[args[0]](args.slice(1)) : suite(args))))
    process.exitCode = 1;
} catch (error) {
  const isMisuse = error instanceof UsageError || `${(error as { code?: string })?.code}`.startsWith('ERR_PARSE_ARGS');
  if (!isMisuse) throw error;
  console.error((error as Error).message);
  process.exitCode = 2;
}
