import { isMainThread } from 'node:worker_threads';
import queens, { block } from './queens.js';

/** Builds well for the coordinator, and goes wrong in a worker. */
export default function faulty(fault) {
  if (isMainThread) return queens({ size: 6 });
  if (fault === 'throws') throw new Error('The file of rates is missing.');
  if (fault === 'exits') process.exit(3);
  if (typeof fault === 'number') block(fault);
  return queens({ size: fault === 'differs' ? 7 : 6 });
}
