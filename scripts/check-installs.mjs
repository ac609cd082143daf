// Installs the packed packages, and the last commit as a git dependency, in folders outside the checkout, and uses
// them as a user would. It needs a build, MiniZinc, and the registry for dependencies from outside.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { packages, report, root, run, temporaryFolder, tsc, write } from './workspace.mjs';

const work = temporaryFolder();
const tarball = (id) => join(work, 'tarballs', `${id}.tgz`);
// pnpm passes its own settings to scripts, and a user's shell has none of them.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(.*registry|.*proxy|cache|cafile))/.test(name)),
);

async function install(name, specs) {
  const cwd = join(work, name);
  write(join(cwd, 'package.json'), { private: true, type: 'module' });
  await run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...specs], { cwd, env });
  return cwd;
}

async function compileAndRun(cwd, program, expected) {
  cpSync(join(root, 'scripts/consumers', `${program}.ts`), join(cwd, 'main.ts'));
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', skipLibCheck: false, types: [] };
  write(join(cwd, 'tsconfig.json'), { compilerOptions, files: ['main.ts'] });
  await run(process.execPath, [tsc], { cwd });
  assert.equal(await run(process.execPath, ['main.js'], { cwd, env: { ...env, NO_COLOR: '1' } }), `${expected}\n`);
}

async function useAlone(ids, program, expected) {
  const cwd = await install(program, ids.map(tarball));
  assert.deepEqual(readdirSync(join(cwd, 'node_modules/@pecos')).sort(), ids);
  await compileAndRun(cwd, program, expected);
}

async function useEverything(name, specs) {
  const cwd = await install(name, specs);
  await compileAndRun(cwd, 'everything', '0,2,1 5 too much');
  const home = { cwd, env: { ...env, HOME: join(cwd, 'home') } };
  const pecos = (...args) => run(join(cwd, 'node_modules/.bin/pecos'), args, home);
  write(join(cwd, 'a.fzn'), 'var 1..9: x :: output_var;\nconstraint int_lt(x, 7);\nsolve maximize x;\n');
  assert.match(await pecos('a.fzn'), /x = 6;\n-+\n=+\n$/);
  assert.match(await pecos('-p', '2', 'a.fzn'), /x = 6;\n-+\n=+\n$/);

  await pecos('register');
  const model = 'include "globals.mzn"; array[1..3] of var 1..3: x; constraint alldifferent(x);';
  write(join(cwd, 'a.mzn'), `${model} solve maximize 100 * x[1] + 10 * x[2] + x[3]; output [show(x)];`);
  assert.match(await run('minizinc', ['--solver', 'pecos', 'a.mzn'], home), /\[3, 2, 1\]\n-+\n=+\n$/);
}

async function useTwoCores() {
  const cwd = await install('two-cores', ['core', 'intervals'].map(tarball));
  cpSync(join(cwd, 'node_modules/@pecos/core'), join(cwd, 'node_modules/other-core'), { recursive: true });
  const imports = "import { createModel } from 'other-core'; import { intervals } from '@pecos/intervals';";
  write(join(cwd, 'main.js'), `${imports} createModel().use(intervals);`);
  await assert.rejects(run(process.execPath, ['main.js'], { cwd }), /Two copies of @pecos\/core/);
}

async function lint({ id, manifest }) {
  const files = (await run('tar', ['-tzf', tarball(id)])).split('\n');
  for (const name of ['LICENSE', 'README.md']) assert.ok(files.includes(`package/${name}`), `${id} has no ${name}`);
  assert.equal(manifest.sideEffects, false, `${id} must set sideEffects to false`);
  const own = Object.keys(manifest.dependencies ?? {}).filter((name) => name.startsWith('@pecos/'));
  assert.ok(id === 'pecos' || own.length === 0, `${id} must have ${own} as peers, so that one copy loads`);

  const data = new Uint8Array(readFileSync(tarball(id)));
  const { messages, pkg } = await publint({ pack: { tarball: data.buffer }, level: 'warning' });
  assert.deepEqual(
    messages.map((message) => `${id}: ${formatMessage(message, pkg)}`),
    [],
  );
  const entrypoints = Object.keys(manifest.exports).filter((path) => manifest.exports[path].types);
  const { types, problems } = await checkPackage(createPackageFromTarballData(data), { entrypoints });
  assert.ok(types, `${id} has no types`);
  // The packages are ES modules only, so what `require` and Node 10 would make of them does not count.
  const counts = ({ resolutionKind }) => resolutionKind !== 'node10' && resolutionKind !== 'node16-cjs';
  assert.deepEqual(problems.filter(counts), [], `${id}: ${JSON.stringify(problems.filter(counts))}`);
}

const faults = [];
async function check(name, action) {
  try {
    await action();
    console.log(`ok  ${name}`);
  } catch (error) {
    faults.push(`FAILED  ${name}\n${error.message}`);
  }
}

// The slowest runs beside the others.
const git = check('git dependency, its command and MiniZinc', () =>
  useEverything('git', [`git+${pathToFileURL(root).href.replace(/\/$/, '')}`]),
);
await run(process.execPath, ['scripts/tarballs.mjs', join(work, 'tarballs')]);
await check('core + intervals + search', () => useAlone(['core', 'intervals', 'search'], 'queens', '92'));
await check('core + sets + search', () => useAlone(['core', 'search', 'sets'], 'teams', '8'));
await check('two copies of core', useTwoCores);
const needed = packages().filter(({ id }) => id !== 'testing');
await check('pecos, its command and MiniZinc', () =>
  useEverything(
    'all',
    needed.map(({ id }) => tarball(id)),
  ),
);
for (const each of packages()) await check(`publint and types of ${each.manifest.name}`, () => lint(each));
await git;
report(faults, 'Every way to install works.');
