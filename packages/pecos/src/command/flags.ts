import { PecosError } from '@pecos/core';

export const HELP = `Usage: pecos [options] model.fzn   Solve FlatZinc, as text or JSON; "-" reads standard input
       pecos worker --redis URL    Take jobs from Redis; see "pecos worker --help"
       pecos register              Make "minizinc --solver pecos" work for this user

Options:
  -a, --all-solutions      Print every solution; with an objective, every improving one
  -n, --num-solutions N    Stop after N solutions
  -i, --intermediate       With an objective, print every improving solution
  -f, --free-search        Treat the search annotations as advice
  -t, --time-limit MS      Stop after MS milliseconds, reading included
  -r, --random-seed N      Seed the random choices
  -p, --parallel N         Search on N threads
      --redis URL          Search on the workers that take jobs from this Redis
      --queue NAME         With --redis, the queue of those workers
  -s, --statistics         Print statistics at the end
  -v, --verbose            Log progress to standard error
      --no-learning        Search without learning from failures
  -h, --help               Print this text
      --version            Print the version

Ctrl-C stops the search and prints the best solution so far.
To solve a MiniZinc model, run: minizinc --solver pecos model.mzn
`;

/** What the command line asks for. */
export interface Flags {
  file?: string;
  all?: boolean;
  intermediate?: boolean;
  free?: boolean;
  statistics?: boolean;
  verbose?: boolean;
  noLearning?: boolean;
  help?: boolean;
  version?: boolean;
  count?: number;
  timeLimit?: number;
  seed?: number;
  threads?: number;
  redis?: string;
  queue?: string;
}

/** Each option's field, its names, and for one that takes a value, `'text'` or the least number. */
const OPTIONS: readonly [field: keyof Flags, names: readonly string[], least?: number | 'text'][] = [
  ['all', ['-a', '--all-solutions']],
  ['intermediate', ['-i', '--intermediate']],
  ['free', ['-f', '--free-search']],
  ['statistics', ['-s', '--statistics']],
  ['verbose', ['-v', '--verbose']],
  ['noLearning', ['--no-learning']],
  ['help', ['-h', '--help']],
  ['version', ['--version']],
  ['count', ['-n', '--num-solutions'], 0],
  ['timeLimit', ['-t', '--time-limit'], 0],
  ['seed', ['-r', '--random-seed'], Number.NEGATIVE_INFINITY],
  ['threads', ['-p', '--parallel'], 1],
  ['redis', ['--redis'], 'text'],
  ['queue', ['--queue'], 'text'],
];

export function usageError(message: string): PecosError {
  return new PecosError('argument', `${message} See "pecos --help".`);
}

function readText(name: string, text: string | undefined): string {
  if (text) return text;
  throw usageError(`${name} needs a value.`);
}

function readNumber(name: string, text: string | undefined, least: number): number {
  if (text === undefined || !/^[-+]?\d+$/.test(text) || Number(text) < least) {
    const range = Number.isFinite(least) ? ` from ${least} up` : '';
    throw usageError(`${name} needs a whole number${range}${text === undefined ? '' : `, but got "${text}"`}.`);
  }
  // MiniZinc passes seeds as 64-bit numbers.
  return Number.isSafeInteger(Number(text)) ? Number(text) : Number(BigInt.asUintN(52, BigInt(text)));
}

/** Reads the command line. `util.parseArgs` would refuse a negative seed, and takes longer to load than this to run. */
export function readFlags(args: readonly string[]): Flags {
  const flags: Record<string, unknown> = {};
  let ended = false;
  for (let at = 0; at < args.length; at++) {
    const arg = args[at];
    if (ended || arg === '-' || !arg.startsWith('-')) {
      if (flags.file !== undefined) throw usageError(`Give one file, not both "${flags.file}" and "${arg}".`);
      flags.file = arg;
    } else if (arg === '--') {
      ended = true;
    } else {
      const cut = arg.startsWith('--') ? `${arg}=`.indexOf('=') : 2;
      const name = arg.slice(0, cut);
      const joined = cut < arg.length ? arg.slice(arg[cut] === '=' ? cut + 1 : cut) : undefined;
      const [field, , least] = OPTIONS.find(([, names]) => names.includes(name)) ?? [];
      // The value of a misspelt --redis may hold a password.
      if (!field) throw usageError(`There is no option ${arg.split('=')[0]}.`);
      if (least === undefined && joined !== undefined) throw usageError(`There is no option ${arg}.`);
      if (least === 'text') flags[field] = readText(name, joined ?? args[++at]);
      else flags[field] = least === undefined || readNumber(name, joined ?? args[++at], least);
    }
  }
  return flags;
}
