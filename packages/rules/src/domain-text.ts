import type { Reason, Relations, Term, View } from '@pecos/core';

const enum Text {
  /** A domain wider than this is written by its bounds alone. */
  Values = 4096,
}

/** A value as messages show it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof Set) return `{${Array.from(value, show).join(', ')}}`;
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  const isRecord = typeof value === 'object' && value !== null && (value.toString ?? {}.toString) === {}.toString;
  if (!isRecord) return String(value);
  const fields = Object.entries(value).map(
    ([key, field]) => `${key}: ${typeof field === 'object' ? '…' : show(field)}`,
  );
  return `{ ${fields.join(', ')} }`;
}

function viewText(view: View, past: Reason): string {
  const [min, max] = [past.min(view), past.max(view)];
  const runs: [number, number][] = [];
  if (max - min >= Text.Values) return `${min}..${max}`;
  for (let value = min; value <= max; value++) {
    if (!past.had(view, value)) continue;
    const last = runs.at(-1);
    if (last?.[1] === value - 1) last[1] = value;
    else runs.push([value, value]);
  }
  return runs.map(([first, last]) => (first === last ? `${first}` : `${first}..${last}`)).join(', ') || 'nothing';
}

/** The domain that a variable had: `1..3, 5` for one view, a list of those for several, `{1} .. {1, 2}` for a set. */
export function domainText(variable: Term, views: readonly View[], past: Reason): string {
  const members = (variable.constructor as { relations?: Relations }).relations?.members?.(variable);
  if (members) {
    const lower = show(new Set(members.filter((_, at) => past.min(views[at]) === 1)));
    const upper = show(new Set(members.filter((_, at) => past.max(views[at]) === 1)));
    return views.every((view) => past.min(view) === past.max(view)) ? lower : `${lower} .. ${upper}`;
  }
  const texts = views.map((view) => viewText(view, past));
  return texts.length === 1 ? texts[0] : `[${texts.join('; ')}]`;
}
