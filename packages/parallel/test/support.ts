import { spawnSync } from 'node:child_process';
import { loadProblem } from '../dist/index.js';

export const moduleUrl = (name) => new URL(`./problems/${name}.js`, import.meta.url);
export const queens = (data) => loadProblem(moduleUrl('queens'), data);

/** The solutions as sorted texts, so that a repeat shows. */
export async function listed(solutions, terms) {
  const texts = [];
  for await (const solution of solutions) texts.push(JSON.stringify(solution.value(terms)));
  return texts.sort();
}

/** A problem's options without its pace. */
export const unpaced = ({ options }) => ({ ...options, observer: undefined });

/** The path of a program. If it is missing, tests are skipped; but under CI they run regardless, and so fail. */
export function findProgram(name) {
  const path = spawnSync('which', [name], { encoding: 'utf8' }).stdout?.trim();
  const skip = !path && process.env.CI !== 'true';
  if (skip) console.warn(`Skipping the tests that need ${name}, which is not installed.`);
  return { path: path || name, skip };
}
