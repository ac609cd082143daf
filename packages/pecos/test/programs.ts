import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const PACKAGE = fileURLToPath(new URL('..', import.meta.url));
export const COMMAND = join(PACKAGE, 'bin', 'pecos.cjs');
export const CONFIG = join(PACKAGE, 'minizinc', 'pecos.msc');

/** Whether tests that need a program must be skipped. Under CI they run regardless, and so fail. */
export function lacks(program) {
  const missing = spawnSync(program, ['--version']).error !== undefined && process.env.CI !== 'true';
  if (missing) console.warn(`Skipping the tests that need ${program}, which is not installed.`);
  return missing;
}

/** A folder that lasts for the present test file, and a way to put files in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'pecos test '));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, write };
}

export function execute(program, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', timeout: 60_000, ...options });
  return { status, stdout, stderr };
}
