// Compiles the benchmarks and runs their command. Packages stay outside the bundle, so what is measured is their
// published build, in plain Node with no loader.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const entries = ['main', 'child', 'cases/index', 'paper/cases', 'parallel', 'anytime/main'];
await build({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: entries.map((name) => `src/${name}.ts`).filter((path) => existsSync(new URL(path, import.meta.url))),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  // The root's tsconfig.json would map the packages to their sources.
  tsconfig: '../tsconfig.base.json',
});
await import('./dist/main.js');
