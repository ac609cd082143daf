// The solvers that a user might pick instead. None is a dependency of the workspace.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../case.js';
import { cpSat } from './cp-sat.js';
import { nativeGecode, wasmSolver } from './minizinc.js';
import { type Peer, peersFolder } from './peer.js';

export const PEERS: readonly Peer[] = [nativeGecode, wasmSolver('gecode'), wasmSolver('chuffed'), cpSat];

/** The peers that `--peers` names. */
export function choosePeers(names: string | undefined): Peer[] {
  const known = PEERS.map(({ name }) => name);
  return [...new Set(names === 'all' ? known : names?.split(','))].map((name) => {
    const peer = PEERS[known.indexOf(name)];
    if (!peer) throw new UsageError(`There is no peer "${name}". Say all, or some of ${known.join(',')}.`);
    if (!peer.version()) throw new UsageError(`The peer ${name} is not installed. ${peer.remedy}`);
    return peer;
  });
}

/** Installs the npm peers, at the versions that their adapters are written for. */
export function installPeers(): boolean {
  const cwd = peersFolder();
  mkdirSync(cwd, { recursive: true });
  // Without a manifest of its own, npm would install into the workspace above.
  if (!existsSync(join(cwd, 'package.json'))) writeFileSync(join(cwd, 'package.json'), '{ "private": true }\n');
  const args = ['install', '--ignore-scripts', '--no-audit', '--no-fund', 'minizinc@4.5.1', 'or-tools-wasm@0.9.1'];
  return spawnSync('npm', args, { cwd, stdio: 'inherit', shell: process.platform === 'win32' }).status === 0;
}
