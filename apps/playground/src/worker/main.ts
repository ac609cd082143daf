// The worker: it runs one program, and is then thrown away.
import * as pecos from 'pecos';
import * as tools from 'pecos/tools';
import type { Files } from '../report.js';
import { runProgram, toFailure } from './modules.js';
import { flush, print, send } from './outbox.js';
import * as playground from './playground.js';
import { placingRules } from './rules.js';
import { toText } from './text.js';

function fail(error: unknown): void {
  try {
    flush();
  } catch {
    // The waiting picture cannot be sent, and the error says why.
  }
  send({ failure: toFailure(error), done: true });
  flush();
}

async function run(files: Files): Promise<void> {
  const libraries = new Map<string, object>([
    ['pecos', { ...pecos, defineConstraint: placingRules(files) }],
    ['pecos/tools', { ...tools }],
    ['playground', playground],
  ]);
  await runProgram(files, libraries);
  // A rejection that nothing handles is reported only after this turn of the event loop.
  await new Promise((resolve) => setTimeout(resolve, 10));
  send({ done: true });
  flush();
}

// Deep enough to reach the program from inside the solver.
Object.assign(Error, { stackTraceLimit: 100 });
for (const level of ['log', 'info', 'warn', 'error', 'debug'] as const) {
  console[level] = (...values) => print(() => values.map((value) => toText(value)).join(' '));
}
self.postMessage = () => {
  throw new TypeError("A program cannot post messages. Use console.log, or show from 'playground'.");
};
self.addEventListener('error', (event) => {
  event.preventDefault();
  fail(event.error ?? event.message);
});
self.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  fail(event.reason);
});
self.addEventListener('message', (event: MessageEvent<Files>) => run(event.data).catch(fail), { once: true });
