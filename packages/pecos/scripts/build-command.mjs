// Bundles the command with the sources of every package, as one function for bin/pecos.cjs to load.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const path = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

const { outputFiles } = await build({
  entryPoints: [path('src/command/main.ts')],
  absWorkingDir: path('..'),
  tsconfig: path('../../tsconfig.json'),
  bundle: true,
  write: false,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  charset: 'ascii',
});
const { text } = outputFiles[0];
const hash = createHash('sha256').update(text).digest('hex').slice(0, 16);
const bundle = path('dist/command.js');
mkdirSync(path('dist'), { recursive: true });
writeFileSync(`${bundle}.${process.pid}`, `// ${hash}\n(function (module, require) {'use strict';\n${text}})\n`);
renameSync(`${bundle}.${process.pid}`, bundle);
// The first run writes the bytecode cache.
execFileSync(process.execPath, [path('bin/pecos.cjs'), '--version']);
