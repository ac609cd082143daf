// Sends reports to the page, at a bounded rate: a flood of messages would keep the page from answering Stop.
import type { Report } from '../report.js';

const MILLISECONDS_BETWEEN = 50;
const MOST_PROMPT_REPORTS = 20;
const MOST_LINES = 200;
const LONGEST_LINE = 2000;

const post: (report: Report) => void = self.postMessage.bind(self);
const lines: string[] = [];
let pending: Report = {};
let sentAt = Number.NEGATIVE_INFINITY;
let promptReports = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Sends what is waiting. */
export function flush(): void {
  const report = pending;
  pending = {};
  clearTimeout(timer);
  timer = undefined;
  post(report);
  sentAt = performance.now();
}

/** Sends changes now, or with the next ones if a report has just gone. */
export function send(changes: Report): void {
  Object.assign(pending, changes);
  if (performance.now() - sentAt >= MILLISECONDS_BETWEEN) flush();
  else timer ??= setTimeout(flush, MILLISECONDS_BETWEEN);
}

/** Sends changes at once, since an endless loop may follow them; but only the first few times. */
export function sendPromptly(changes: Report): void {
  send(changes);
  if (promptReports++ < MOST_PROMPT_REPORTS) flush();
}

/** Prints a line at once, since an endless loop may follow it. */
export function print(line: () => string): void {
  if (lines.length > MOST_LINES) return;
  const text = lines.length < MOST_LINES ? line() : `Only the first ${MOST_LINES} messages are shown.`;
  lines.push(text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text);
  pending.log = lines;
  flush();
}
