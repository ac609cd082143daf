// Builds the package in the current folder: its declarations, and one ES module per entry point with a source map.
// One file loads several times faster than many, and bundling inlines the `const enum` layouts of hot arrays.
import { rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { shortNames } from './short-names.mjs';
import { readJson, run, tsc } from './workspace.mjs';

const { values, positionals } = parseArgs({ options: { 'keep-names': { type: 'boolean' } }, allowPositionals: true });
const entries = positionals.length > 0 ? positionals : ['src/index.ts'];

rmSync('dist', { recursive: true, force: true });
const unchecked = process.env.PECOS_NO_CHECK ? ['--noCheck'] : [];
const listing = await run(process.execPath, [tsc, '--listFiles', ...unchecked], { cwd: process.cwd() }).catch(
  (error) => {
    console.error(error.message.replace(/^\S+\.ts\r?\n/gm, ''));
    process.exit(1);
  },
);
const platformFiles = listing.split(/\r?\n/).filter((file) => /\/lib\.[\w.]+\.d\.ts$/.test(file));
if (platformFiles.length === 0) throw new Error('The compiler listed no declarations of the platform.');

function shorteningOptions() {
  const { texts, names } = shortNames(readJson('package.json').name, platformFiles);
  const load = ({ path }) => {
    if (!texts.has(path)) throw new Error(`${path} is not among the sources of the package.`);
    return { contents: texts.get(path), loader: 'ts' };
  };
  return {
    plugins: [{ name: 'short-names', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) }],
    mangleProps: new RegExp(`^(${Object.keys(names).join('|').replaceAll('$', '\\$')})$`),
    mangleCache: names,
  };
}
// The packages that send objects between threads keep their names.
const shortening = values['keep-names'] ? {} : shorteningOptions();

await build({
  entryPoints: entries,
  outdir: 'dist',
  bundle: true,
  splitting: entries.length > 1,
  packages: 'external',
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
  sourcemap: true,
  ...shortening,
});
