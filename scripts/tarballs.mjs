// Packs the built packages as they would be published, into the folder given or into `tarballs`.
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { packages, root, run } from './workspace.mjs';

const folder = resolve(process.argv[2] ?? join(root, 'tarballs'));
await Promise.all(
  packages().map(({ id, folder: cwd }) => {
    const file = join(folder, `${id}.tgz`);
    rmSync(file, { force: true });
    return run('pnpm', ['pack', '--out', file], { cwd });
  }),
);
console.log(`Packed every package into ${folder}`);
