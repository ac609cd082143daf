// Makes `npm install git+…` of this repository give the package `pecos`. npm knows nothing of the pnpm workspace: it
// installs the root's dependencies, runs this, and packs the root's `files`. So this builds each package, and then
// points their imports of each other at relative paths, which leaves one package with one copy of everything.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { filesUnder, packages, root } from './workspace.mjs';

const modules = join(root, 'node_modules');
const done = join(modules, '.pecos-prepared');
// Under pnpm this is the workspace, which `pnpm build` builds. npm runs `prepare` twice: to install, and to pack.
if (existsSync(join(modules, '.pnpm')) || existsSync(done)) process.exit(0);

const needed = packages().filter(({ id }) => id !== 'testing');
const scope = join(modules, '@pecos');
rmSync(scope, { recursive: true, force: true });
mkdirSync(scope);
for (const { id, folder, manifest } of needed) {
  symlinkSync(folder, join(scope, id), 'junction');
  // The optional peers are absent here, so their types cannot be checked.
  execSync(manifest.scripts.build, { cwd: folder, stdio: 'inherit', env: { ...process.env, PECOS_NO_CHECK: '1' } });
}
rmSync(scope, { recursive: true });

const IMPORT = /(?<=\b(?:from |import ?\(?)["'])@pecos\/(\w+)(\/[\w-]+)?(?=["'])/g;
for (const { folder } of needed) {
  for (const file of filesUnder(join(folder, 'dist'), /\.(js|d\.ts)$/)) {
    const linked = readFileSync(file, 'utf8').replace(IMPORT, (_, id, subpath = '') => {
      const target = needed.find((each) => each.id === id);
      const entry = join(target.folder, target.manifest.exports[`.${subpath}`].default);
      return relative(dirname(file), entry).replaceAll(sep, '/');
    });
    writeFileSync(file, linked);
  }
}
writeFileSync(done, '');
