// Colours, legends, axes and numbers, as all views show them.
import { html } from '../dom.js';

/** Neighbours in this list are far apart in hue. */
const HUES = [250, 55, 155, 335, 95, 295, 200, 20];

/** The style that gives an element a colour. Each later round of the hues is turned a little, and is darker. */
export function tint(colour: number | undefined): string {
  if (colour === undefined) return '';
  const round = Math.floor(colour / HUES.length);
  return `--hue: ${HUES[colour % HUES.length] + 16 * round}; --shade: ${round % 2};`;
}

/** A key to the colours of a picture. */
export function legend(items: readonly { label: string; colour?: number; flagged?: boolean }[] = []): Element | false {
  const entries = items.map(({ label, colour, flagged }) => {
    const kind = flagged ? 'flagged' : colour === undefined ? 'hatched' : 'tinted';
    return html('li', {}, html('i', { class: kind, style: tint(colour) }), label);
  });
  return entries.length > 0 && html('ul', { class: 'legend' }, entries);
}

/** At most `most` + 1 round whole numbers between two others. */
export function ticks(from: number, to: number, most: number): number[] {
  const rough = Math.max(1, (to - from) / most);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => unit * factor >= rough) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, at) => (first + at) * step + 0);
}

/** How far along a span a value lies, as a percentage. */
export function percent(value: number, from: number, to: number): number {
  return (100 * (value - from)) / (to - from || 1);
}

/** The least and the greatest of some numbers. */
export function extent(values: readonly number[]): [number, number] {
  const [first = 0] = values;
  return [values.reduce((a, b) => Math.min(a, b), first), values.reduce((a, b) => Math.max(a, b), first)];
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en');
}

export function formatTime(milliseconds: number): string {
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${Number((milliseconds / 1000).toFixed(1))} s`;
}
