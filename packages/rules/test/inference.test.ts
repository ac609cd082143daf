import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

it('infers the types of arguments and values, and refuses misuse', () => {
  const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
  const tsc = path('../../../node_modules/.bin/tsc');
  const { stdout, status } = spawnSync(tsc, ['-p', path('./types')], {
    encoding: 'utf8',
    shell: process.platform === 'win32',
  });
  expect([stdout, status]).toEqual(['', 0]);
});
