// Compiles the benchmarks and runs their command. Packages stay outside the bundle, so what is measured is their
// published build, in plain Node with no loader.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const entries = ['main', 'child', 'cases/index', 'paper/cases', 'parallel'];
await build({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: entries.map((name) => `src/${name}.ts`),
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
