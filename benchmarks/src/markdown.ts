// Figures and tables as Markdown that also reads well in a terminal, and the generated regions of a page.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { type Measurement, UsageError } from './case.js';

/** A whole number from 100 up, else three digits; a dash if there is none. */
export function figure(value: number | undefined): string {
  if (value === undefined || !Number.isFinite(value)) return '–';
  return value.toLocaleString('en', value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

/** The quotient, if both figures are there. */
export function quotient(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || !b ? undefined : a / b;
}

export function times(ratio: number | undefined): string {
  return ratio === undefined ? '–' : `${ratio >= 100 ? figure(ratio) : ratio.toFixed(ratio >= 10 ? 1 : 2)} ×`;
}

export function mebibytes(bytes: number | undefined): string {
  return figure(bytes && Math.round(bytes / 2 ** 20));
}

/** A time of the measurement, or why it has none. */
export function timeOf(result: Measurement | undefined, which: 'time' | 'first' = 'time'): string {
  return !result || result.status === 'ok' ? figure(result?.[which]) : result.status;
}

export function geometricMean(ratios: readonly number[]): number | undefined {
  if (ratios.length === 0) return undefined;
  return Math.exp(ratios.reduce((total, ratio) => total + Math.log(ratio), 0) / ratios.length);
}

/** A table with its first column to the left and the others to the right. */
export function table(head: readonly string[], body: readonly (readonly string[])[]): string {
  const rows = [head, ...body].map((row) => row.map((cell) => cell.replaceAll('|', '\\|')));
  const widths = head.map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  rows.splice(
    1,
    0,
    widths.map((width, column) => (column ? ':' : '').padStart(width, '-')),
  );
  const pad = (cell: string, column: number): string => cell[column ? 'padStart' : 'padEnd'](widths[column]);
  return rows.map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

function findRegion(path: string, name: string): [before: string, after: string] {
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const start = text.indexOf(open);
  const end = text.indexOf(close, start);
  if (start < 0 || end < 0) throw new UsageError(`${path} needs the lines ${open} and ${close}.`);
  return [text.slice(0, start + open.length), text.slice(end)];
}

/** Throws unless the page has the region, so that no measurement is taken in vain. */
export function checkRegion(path: string, name: string): void {
  findRegion(path, name);
}

/** Replaces what stands between `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`. */
export function writeRegion(path: string, name: string, content: string): void {
  const [before, after] = findRegion(path, name);
  writeFileSync(path, `${before}\n\n${content}\n\n${after}`);
}
