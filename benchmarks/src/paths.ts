import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path from the folder of the benchmarks, wherever in it the bundler has put this code. */
export function inBenchmarks(path: string): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'bench.mjs')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, path);
}

/** A path as the user meant it: pnpm runs scripts in the root, and tells where it was called. */
export function fromUser(path: string): string {
  return resolve(process.env.INIT_CWD ?? '.', path);
}
