// Copies the version of `pecos` into its MiniZinc solver configuration.
import { readFileSync, writeFileSync } from 'node:fs';

const own = (path) => new URL(`../packages/pecos/${path}`, import.meta.url);
const { version } = JSON.parse(readFileSync(own('package.json'), 'utf8'));
const file = own('minizinc/pecos.msc');
writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<="version": ")[^"]*/, version));
