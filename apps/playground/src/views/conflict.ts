import { html } from '../dom.js';
import type { Conflict } from '../pictures.js';

export function drawConflict({ blamed, others, minimal }: Conflict): Element {
  const list = (kind: string, names: readonly string[]): Element =>
    html(
      'ul',
      { class: kind },
      names.map((name) => html('li', {}, name)),
    );
  const title =
    blamed.length === 1 ? 'This constraint cannot hold' : `These ${blamed.length} constraints cannot hold together`;
  const note = minimal
    ? 'Leave any one out, and this conflict is gone.'
    : 'Some of them may not be needed for the conflict.';
  return html(
    'div',
    { class: 'conflict' },
    html('h2', { class: 'lead' }, title),
    html('p', {}, note),
    list('blamed', blamed),
    others.length > 0 && [html('h2', {}, 'Not part of this conflict'), list('others', others)],
  );
}
