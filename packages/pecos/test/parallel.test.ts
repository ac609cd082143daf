import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { connectPool } from '../../parallel/dist/redis.js';
import { Cluster } from '../../parallel/test/cluster.js';
import { moduleUrl, queens } from '../../parallel/test/support.js';
import { COMMAND, CONFIG, execute, lacks, PACKAGE, scratch } from './programs.js';

const { folder, write } = scratch();
const pecos = (args, options = {}) => execute(process.execPath, [COMMAND, ...args], options);
const sorted = ({ stdout }) => stdout.split('----------\n').sort();

const MODEL = `var 1..9: x :: output_var; var 1..9: y :: output_var; var 1..9: hidden; var 0..99: cost :: output_var;
  constraint int_lt(x, y); constraint int_ne(hidden, x); constraint int_lin_eq([3, -2, -1], [x, y, cost], -20);`;
const all = write('all.fzn', `${MODEL} solve satisfy;`);
const best = write('best.fzn', `${MODEL} solve :: int_search([x], input_order, indomain_min, complete) maximize cost;`);
const BEST = 'x = 8;\ny = 9;\ncost = 26;\n----------\n==========\n';

it("runs the manual's example", () => {
  const manual = readFileSync(join(PACKAGE, '../../docs/parallel.md'), 'utf8');
  for (const [, name, code] of manual.matchAll(/^```js\n\/\/ (\S+)\n(.*?)^```/gms)) write(name, code);
  write('package.json', '{ "type": "module" }');
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(PACKAGE, join(folder, 'node_modules/pecos'));
  symlinkSync(join(PACKAGE, 'node_modules/@pecos'), join(folder, 'node_modules/@pecos'));
  const { stdout, stderr } = execute(process.execPath, [join(folder, 'main.js')], { env: { NO_COLOR: '1' } });
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^optimal 25 \[.*\]\n$/s), '']);
});

describe('pecos -p', () => {
  it('prints the solutions that one thread does', () => {
    const run = pecos(['-p', '2', '-a', all]);
    expect(run).toMatchObject({ status: 0, stderr: '' });
    expect(sorted(run)).toHaveLength(37);
    expect(sorted(run)).toEqual(sorted(pecos(['-a', all])));
    expect(pecos(['-p', '2', '-n', '3', all]).stdout).toMatch(/^([^-]+-{10}\n){3}$/);
    expect(pecos(['-p', '2', all]).stdout).toMatch(/^[^-]+-{10}\n$/);
  });

  it('proves an optimum, and that there is no solution', () => {
    expect(pecos(['-p', '3', best])).toEqual({ status: 0, stdout: BEST, stderr: '' });
    const input = Buffer.from(`${MODEL} constraint int_lt(y, x); solve satisfy;`, 'utf16le');
    expect(pecos(['-p', '2', '-'], { input }).stdout).toBe('=====UNSATISFIABLE=====\n');
  });

  it('reports a fault in the file as one thread does', () => {
    const broken = write('broken.fzn', 'var 1..3 x;');
    expect(pecos(['-p', '2', broken])).toEqual(pecos([broken]));
  });

  it('stops at a signal, without claiming to be complete', async () => {
    const endless = write('endless.fzn', 'var 1..1000000000: x :: output_var; solve satisfy;');
    const child = spawn(process.execPath, [COMMAND, '-p', '2', '-a', endless]);
    let tail = '';
    child.stdout.on('data', (chunk) => {
      if (!tail) child.kill('SIGINT');
      tail = `${tail}${chunk}`.slice(-11);
    });
    expect([(await once(child, 'close'))[0], tail]).toEqual([0, '----------\n']);
  });

  it.skipIf(lacks('minizinc'))('is passed on by MiniZinc', () => {
    const model = write('model.mzn', 'var 1..9: x; var 1..9: y; constraint x * y = 12; solve maximize x - y;');
    const { stdout, stderr } = execute('minizinc', ['--solver', CONFIG, '-p', '2', model]);
    expect([stdout, stderr]).toEqual(['x = 6;\ny = 2;\n----------\n==========\n', '']);
  });
});

describe('pecos worker', () => {
  const env = { ...process.env, PECOS_REDIS_URL: '' };

  it.each([
    [['worker'], /--redis URL/],
    [['worker', 'redis://:sesame@127.0.0.1'], /--redis URL/],
    [['worker', '--redis', 'x', '-p', '0'], /whole number/],
    [['worker', '--reddis=redis://:sesame@127.0.0.1'], /--reddis/],
    [['--reddis=redis://:sesame@127.0.0.1', all], /--reddis/],
    [['--queue', 'a', all], /--queue needs --redis/],
  ])('refuses %j', (args, message) => {
    const { status, stderr } = pecos(args, { env });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toContain('sesame');
  });

  it('prints its help', () => {
    expect(pecos(['worker', '-h']).stdout).toContain('Usage: pecos worker');
  });

  describe.skipIf(lacks('redis-server'))('with a server', () => {
    let cluster;
    beforeAll(async () => {
      cluster = await Cluster.start();
    });
    afterAll(() => cluster?.stop());

    it('serves FlatZinc and the listed modules until a signal', async () => {
      const args = [COMMAND, 'worker', '--queue', 'mine', '-p', '2', fileURLToPath(moduleUrl('queens'))];
      const worker = spawn(process.execPath, args, { env: { ...env, PECOS_REDIS_URL: cluster.url } });
      const exit = once(worker, 'exit');
      try {
        expect(`${await once(worker.stderr, 'data')}`).toBe('Waiting for jobs.\n');
        const remote = ['--redis', cluster.url, '--queue', 'mine'];
        expect(pecos([...remote, best]).stdout).toBe(BEST);
        expect(sorted(pecos([...remote, '-a', all]))).toEqual(sorted(pecos(['-a', all])));
        const pool = await connectPool({ url: cluster.url, queue: 'mine' });
        expect((await pool.count(await queens({ size: 6 }))).count).toBe(4);
        await pool.close();
      } finally {
        worker.kill('SIGTERM');
      }
      expect(await exit).toEqual([0, null]);
    });

    it('fails without showing the password if the server refuses it', () => {
      const { status, stderr } = pecos(['worker', '--redis', `redis://:not-sesame@127.0.0.1:${cluster.port}`]);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/^pecos: Redis at .* could not be reached/)]);
      expect(stderr).not.toContain('sesame');
    });
  });
});
