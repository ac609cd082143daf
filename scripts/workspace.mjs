// What the scripts share: where things are, the published packages, and ways to run a program and to report.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

const typescript = createRequire(join(root, 'package.json')).resolve('typescript/package.json');
/** The script that starts the compiler. */
export const tsc = join(dirname(typescript), readJson(typescript).bin.tsc);

/** The published packages, each after those that it needs. */
export function packages() {
  const all = new Map();
  for (const id of readdirSync(join(root, 'packages')).sort()) {
    const folder = join(root, 'packages', id);
    const manifest = readJson(join(folder, 'package.json'));
    all.set(manifest.name, { id, folder, manifest });
  }
  const ordered = new Set();
  const visit = (name) => {
    const found = all.get(name);
    if (!found || ordered.has(found)) return;
    Object.keys({ ...found.manifest.dependencies, ...found.manifest.peerDependencies }).forEach(visit);
    ordered.add(found);
  };
  [...all.keys()].forEach(visit);
  return [...ordered];
}

/** The files under a folder whose names match. */
export function filesUnder(folder, pattern) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
  return names.sort().map((name) => join(folder, name));
}

export function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, typeof text === 'string' ? text : `${JSON.stringify(text, undefined, 2)}\n`);
}

/** A new folder outside the checkout, removed on exit. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pecos-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Resolves to a program's output, or rejects with all that it wrote. */
export function run(program, args, options = {}) {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd: root, maxBuffer: 2 ** 26, ...options }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    });
  });
}

/** Prints the faults and fails if there are any, and otherwise prints the summary. */
export function report(faults, summary) {
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) process.exitCode = 1;
  else console.log(summary);
}
