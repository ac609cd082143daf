import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, cpSync, existsSync, openSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMAND, execute, lacks, PACKAGE, scratch } from './programs.js';

const { folder, write } = scratch();
const pecos = (args, options = {}) => execute(process.execPath, [COMMAND, ...args], options);
const SMALL = 'var 1..3: x :: output_var; solve :: int_search([x], input_order, indomain_min, complete) satisfy;';
const small = write('small.fzn', SMALL);
const shown = (...values) => values.map((value) => `x = ${value};\n----------\n`).join('');

const pigeons = Array.from({ length: 30 }, (_, at) => `p${at}`);
/** Thirty pigeons fit in thirty holes at once, and the proof that they need them all never ends. */
const hard = write(
  'hard.fzn',
  `var 1..30: x :: output_var; ${pigeons.map((p) => `var 1..30: ${p};`).join('')}
  ${pigeons.map((p) => `constraint int_le(${p}, x);`).join('')}
  ${pigeons.flatMap((p, at) => pigeons.slice(0, at).map((q) => `constraint int_lin_ne([2, -2, 1], [${p}, ${q}, x], 30);`)).join('')}
  ${pigeons.flatMap((p, at) => pigeons.slice(0, at).map((q) => `constraint int_ne(${p}, ${q});`)).join('')}
  solve :: int_search([x], input_order, indomain_max, complete) minimize x;`,
);
const endless = write(
  'endless.fzn',
  'var 1..1000000: x :: output_var; var 1..1000000: y :: output_var; solve satisfy;',
);

function start(args) {
  const child = spawn(process.execPath, [COMMAND, ...args]);
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => {
      seen[name] += chunk;
    });
  }
  return { child, seen, ended: once(child, 'close').then(([status]) => ({ status, ...seen })) };
}

it.each([
  [[], shown(1)],
  [['-a'], `${shown(1, 2, 3)}==========\n`],
  [['-n', '2'], shown(1, 2)],
  [['-n2', '--no-learning', '-r', '-5', '--time-limit=60000', '-p', '1', '-i', '--'], shown(1, 2)],
  [['--num-solutions', '0', '-r', '18446744073709551615'], `${shown(1, 2, 3)}==========\n`],
])('solves a file with the flags %j', (flags, stdout) => {
  expect(pecos([...flags, small])).toEqual({ status: 0, stdout, stderr: '' });
});

it('reads standard input', () => {
  expect(pecos(['-'], { input: SMALL }).stdout).toBe(shown(1));
});

it('prints statistics to standard output and its log to standard error', () => {
  const { stdout, stderr } = pecos(['-s', '-v', '-f', small]);
  expect(stdout).toMatch(/^x = \d;\n-{10}\n(%%%mzn-stat: \w+=[\d.]+\n)+%%%mzn-stat-end\n$/);
  expect(stdout).toContain('failures=0');
  expect(stderr).toContain('Read 1 variables');
});

it('prints help and its version', () => {
  expect(pecos(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--time-limit') });
  expect(pecos(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\S*\n$/);
});

it.each([
  [[], 2, 'pecos: Give a FlatZinc file.'],
  [['--fast', small], 2, 'pecos: There is no option --fast.'],
  [['-n', 'many', small], 2, 'pecos: -n needs a whole number from 0 up, but got "many".'],
  [[small, '-t'], 2, 'pecos: -t needs a whole number'],
  [[small, small], 2, 'pecos: Give one file'],
  [['absent.fzn'], 1, 'pecos: absent.fzn: There is no such file.'],
  [[folder], 1, 'This is a folder.'],
  [['model.mzn'], 1, 'minizinc --solver pecos model.mzn'],
  [[write('cut.fzn', 'var 1..3: x;\nconstraint int_eq(x,')], 1, 'cut.fzn:2:21: Expected a value, but the file ends.'],
  [[write('float.fzn', 'var float: f;')], 1, 'float.fzn:1:1: Pecos has no float variables'],
])('reports bad input %# in one line', (args, status, message) => {
  const result = pecos(args);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr.trimEnd()).not.toContain('\n');
});

it('stops at the time limit', () => {
  expect(pecos(['-t', '300', hard])).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^(x = 30;\n-{10}|=====UNKNOWN=====)\n$/),
    stderr: '',
  });
});

describe.skipIf(process.platform === 'win32')('on POSIX', () => {
  it.each(['SIGINT', 'SIGTERM'])('prints the best solution so far on %s', async (signal) => {
    const { child, seen, ended } = start(['-v', hard]);
    while (!seen.stderr.includes('best 30')) await once(child.stderr, 'data');
    child.kill(signal);
    expect(await ended).toMatchObject({ status: 0, stdout: shown(30) });
  });

  it.each([[[]], [['--no-learning']]])('ends an enumeration at a whole solution on SIGINT with %j', async (flags) => {
    const { child, ended } = start(['-a', ...flags, endless]);
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    const { status, stdout } = await ended;
    expect([status, stdout.slice(-13)]).toEqual([0, ';\n----------\n']);
  });

  it('stops quietly when its reader has gone', async () => {
    const { child, ended } = start(['-a', endless]);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });

  it.skipIf(!existsSync('/dev/full'))('fails when its output cannot be written', () => {
    const full = openSync('/dev/full', 'w');
    const result = pecos([small], { stdio: ['ignore', full, 'pipe'] });
    closeSync(full);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('no space left') });
  });

  it.skipIf(process.platform !== 'linux' || lacks('script'))('shows progress on a terminal, and only there', () => {
    const line = `"${process.execPath}" "${COMMAND}" -t 3000 "${hard}" > "${folder}/out.txt"`;
    const terminal = execute('script', ['-qec', line, '/dev/null'], { env: { ...process.env, TERM: 'xterm' } });
    expect(terminal.stdout).toMatch(/s: best 30, bound \d+, \d+ nodes/);
    expect(execute('cat', [join(folder, 'out.txt')]).stdout).toBe(shown(30));
  });
});

it('runs with a missing or a damaged bytecode cache', () => {
  const copy = join(folder, 'copy');
  for (const file of ['bin/pecos.cjs', 'dist/command.js']) cpSync(join(PACKAGE, file), join(copy, file));
  const solve = () => execute(process.execPath, [join(copy, 'bin', 'pecos.cjs'), small]).stdout;
  expect(solve()).toBe(shown(1));
  const caches = readdirSync(join(copy, 'dist')).filter((name) => name.endsWith('.cache'));
  expect(caches).toHaveLength(1);
  expect(solve()).toBe(shown(1));
  writeFileSync(join(copy, 'dist', caches[0]), 'damaged');
  expect(solve()).toBe(shown(1));
});
