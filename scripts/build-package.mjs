// Builds the package in the current folder: one ES module per entry point, and its declarations.
// One file loads several times faster than many, and bundling inlines the `const enum` layouts of hot arrays.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);
const entries = process.argv.length > 2 ? process.argv.slice(2) : ['src/index.ts'];
const manifest = require.resolve('typescript/package.json');
const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.tsc);

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: entries,
  outdir: 'dist',
  bundle: true,
  splitting: entries.length > 1,
  packages: 'external',
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
});
const unchecked = process.env.PECOS_NO_CHECK ? ['--noCheck'] : [];
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.json', ...unchecked], { stdio: 'inherit' });
