import { fstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PecosError } from '@pecos/core';
import { readFlatZinc, solveFlatZinc } from '@pecos/flatzinc';
import type { Progress } from '@pecos/search';
import { type Flags, HELP, readFlags, usageError } from './flags.js';
import type * as Parallel from './parallel.js';
import { register } from './register.js';
import { codeOf, readStandardInput, Streams } from './streams.js';

const enum Exit {
  Done = 0,
  Failed = 1,
  Usage = 2,
}

const enum Milliseconds {
  /** A run shorter than this shows no progress, and `-v` logs a line this often. */
  Quiet = 1000,
}

/** Imports the parallel commands, which are kept out of this bundle so that a plain run starts quickly. */
type LoadParallel = () => Promise<typeof Parallel>;

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'There is no such file. Check the path.',
  EISDIR: 'This is a folder. Give a FlatZinc file.',
  EACCES: 'The file may not be read. Check its permissions.',
  ERR_FS_FILE_TOO_LARGE: 'The file is larger than the limit of 2 GiB.',
};

function readInput(file: string): Uint8Array {
  if (/\.[md]zn$/i.test(file)) {
    throw new PecosError(
      'unsupported',
      `${file} is MiniZinc, not FlatZinc. Run "pecos register" once, then "minizinc --solver pecos ${file}".`,
    );
  }
  try {
    return file === '-' ? readStandardInput() : readFileSync(file);
  } catch (error) {
    throw new PecosError('state', `${file}: ${READ_FAULTS[codeOf(error) ?? ''] ?? (error as Error).message}`);
  }
}

function describe({ time, objective, bound, solutions, nodes, failures }: Progress): string {
  const found = objective === undefined ? `${solutions} solutions` : `best ${objective}`;
  const proved = bound === undefined ? '' : `, bound ${bound}`;
  return `${(time / 1000).toFixed(1)} s: ${found}${proved}, ${nodes} nodes, ${failures} failures`;
}

function progressReporter(streams: Streams, verbose: boolean): ((progress: Progress) => void) | undefined {
  if (!verbose && !fstatSync(2).isCharacterDevice()) return undefined;
  let due: number = Milliseconds.Quiet;
  return (progress) => {
    if (progress.time < due) return;
    if (verbose) {
      streams.log(`% ${describe(progress)}`);
      due = progress.time + Milliseconds.Quiet;
    } else if (process.stderr.isTTY && process.env.TERM !== 'dumb') {
      streams.progress(describe(progress).slice(0, (process.stderr.columns || 80) - 1));
    }
  };
}

async function solve(
  file: string,
  flags: Flags,
  streams: Streams,
  stop: AbortController,
  load: LoadParallel,
): Promise<void> {
  const { all, count, intermediate, statistics, free, seed, timeLimit, verbose = false } = flags;
  const [input, name] = [readInput(file), file === '-' ? 'stdin' : file];
  const isParallel = (flags.threads ?? 1) > 1 || flags.redis !== undefined;
  const parallel = isParallel ? await (await load()).prepare(input, name, flags) : undefined;
  const problem = parallel?.problem ?? readFlatZinc(input, name);
  const { variables, constraints } = problem.model;
  if (verbose) {
    streams.log(
      `% Read ${variables.length} variables and ${constraints.length} constraints in ${problem.readTime.toFixed(0)} ms`,
    );
  }
  // A signal stays handled after the first: a terminal and MiniZinc both send one for the same Ctrl-C.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  const { status, stats, objective, bound } = await solveFlatZinc(problem, {
    solver: parallel?.solver,
    all: all || count === 0,
    count: count || undefined,
    intermediate,
    statistics,
    free,
    seed,
    learning: !flags.noLearning,
    timeLimit: timeLimit ? Math.max(0, timeLimit - process.uptime() * 1000) : undefined,
    signal: stop.signal,
    onProgress: progressReporter(streams, verbose),
    write: (text) => streams.write(text),
    warn: (message) => streams.log(`Warning: ${message}`),
  });
  if (verbose) streams.log(`% ${describe({ ...stats, objective, bound })}: ${status}`);
}

/** Runs the `pecos` command of the package in a folder, and returns its exit code. */
export async function main(args: readonly string[], packageFolder: string, load: LoadParallel): Promise<number> {
  const stop = new AbortController();
  const streams = new Streams(() => stop.abort());
  let fault = Exit.Usage;
  try {
    if (args[0] === 'worker') {
      const { readWorkerFlags, work } = await load();
      const settings = readWorkerFlags(args.slice(1));
      fault = Exit.Failed;
      await work(settings, streams);
      streams.flush();
      return Exit.Done;
    }
    const flags = readFlags(args);
    const { file, help, version } = flags;
    if (file === undefined && !help && !version) throw usageError('Give a FlatZinc file.');
    if (flags.queue !== undefined && flags.redis === undefined) throw usageError('--queue needs --redis.');
    fault = Exit.Failed;
    if (help) streams.write(HELP);
    else if (version)
      streams.write(`${JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8')).version}\n`);
    else if (args[0] === 'register') streams.write(`Wrote ${register(packageFolder)}\n`);
    else await solve(file as string, flags, streams, stop, load);
    streams.flush();
    // A reader that has seen enough, as `head` does, is no fault.
    if (streams.failure && codeOf(streams.failure) !== 'EPIPE') throw streams.failure;
    return Exit.Done;
  } catch (error) {
    streams.flush();
    if (codeOf(error) === undefined) throw error;
    // A fault in a file names its place instead. The parallel commands have their own copy of its class.
    streams.log(`${'column' in (error as Error) ? '' : 'pecos: '}${(error as Error).message}`);
    return fault;
  }
}
