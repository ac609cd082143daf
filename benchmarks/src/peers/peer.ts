import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Case } from '../case.js';
import { fromUser, inBenchmarks } from '../paths.js';

/** Another solver. */
export interface Peer {
  readonly name: string;
  /** Which of a case's models it takes. */
  readonly model: 'minizinc' | 'cpSat';
  /** It works in another process, whose memory is not measured. */
  readonly external?: boolean;
  /** What to do if it is missing. */
  readonly remedy: string;
  /** What is installed, or `undefined`. */
  version(): string | undefined;
  /** Loads the solver, which is not timed, and returns what stands in for the case's `run`. */
  load(subject: Case): Promise<Case['run']>;
}

export const INSTALL_PEERS = 'Run `pnpm bench install-peers`.';

/** Where the npm peers are installed. */
export function peersFolder(): string {
  return process.env.PECOS_PEERS ? fromUser(process.env.PECOS_PEERS) : inBenchmarks('peers');
}

/** A file of an npm peer. */
export function peerFile(name: string, path: string): string {
  return join(peersFolder(), 'node_modules', name, path);
}

/** The name and version of an npm peer, if it is installed. */
export function npmVersion(name: string): string | undefined {
  const manifest = peerFile(name, 'package.json');
  return existsSync(manifest) ? `npm ${name} ${JSON.parse(readFileSync(manifest, 'utf8')).version}` : undefined;
}
