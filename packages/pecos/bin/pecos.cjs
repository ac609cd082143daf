#!/usr/bin/env node
// Starts the command. It is CommonJS because Node's ES module loader is slow to start, and it keeps V8's bytecode for
// the bundle in a file beside it. Whatever goes wrong with that file costs only the time to compile again.
const { readFileSync, renameSync, rmSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const root = dirname(__dirname);
const filename = join(root, 'dist', 'command.js');

function tryRead(file, encoding) {
  try {
    return readFileSync(file, encoding);
  } catch {
    return undefined;
  }
}

function compileAndCache(source, cacheFile) {
  const temporary = `${cacheFile}.${process.pid}`;
  try {
    writeFileSync(temporary, '');
  } catch {
    return new Script(source, { filename });
  }
  // Without this, the cache would hold only the outermost function.
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  setFlagsFromString('--lazy');
  try {
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, cacheFile);
  } catch {
    rmSync(temporary, { force: true });
  }
  return script;
}

function load() {
  const source = tryRead(filename, 'latin1');
  if (source === undefined) {
    console.error('pecos: The command is not built. Run "pnpm build" in the repository.');
    process.exit(1);
  }
  // V8 checks only the length of the source, so the name holds the hash that the bundle starts with.
  const cacheFile = join(root, 'dist', `command-${source.slice(3, 19)}-${process.version}-${process.arch}.cache`);
  const cachedData = tryRead(cacheFile);
  // Data that is rejected, as it is under other V8 flags, is compiled from the source instead.
  return cachedData ? new Script(source, { filename, cachedData }) : compileAndCache(source, cacheFile);
}

const command = { exports: {} };
load().runInThisContext()(command, require);
// A young generation that stays small stays in the processor's cache. The search allocates little.
require('node:v8').setFlagsFromString('--semi-space-growth-factor=1');
const loadParallel = () => import('../dist/command/parallel.js');
command.exports.main(process.argv.slice(2), root, loadParallel).then((code) => process.exit(code));
