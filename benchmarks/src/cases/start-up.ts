// A whole process that imports `pecos` and solves 8 queens, against one that only prints a solution.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import type { Case } from '../case.js';
import { inBenchmarks } from '../paths.js';
import { areQueens } from './propagation.js';

function script(name: string, baseline?: string): Case<string> {
  const file = inBenchmarks(`start-up/${name}.mjs`);
  return {
    name: `start-up/${name}`,
    baseline,
    external: true,
    run: () => ({ answer: execFileSync(process.execPath, [file], { encoding: 'utf8' }) }),
    check: (output) => assert(areQueens(JSON.parse(output), 8), `${output} is no solution`),
  };
}

export const startUp: Case[] = [script('node'), script('queens-8', 'start-up/node')];
