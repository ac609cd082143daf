// The pictures that are tables: rosters and timetables, the sudoku board, and plain values.
import { html } from '../dom.js';
import type { Board, Grids, Table } from '../pictures.js';
import { legend, tint } from './shared.js';

function table(kind: string, columns: readonly string[], rows: readonly Element[][]): Element {
  const head = columns.map((column) => html('th', { scope: 'col' }, column));
  const body = rows.map((cells) => html('tr', {}, cells));
  const parts = [head.length > 0 && html('thead', {}, html('tr', {}, head)), html('tbody', {}, body)];
  return html(
    'div',
    { class: 'scroller' },
    html('table', { class: kind, style: `--columns: ${columns.length}` }, parts),
  );
}

export function drawGrids(picture: Grids): Element {
  const grids = picture.grids.map(({ title, columns, rows }) => {
    const lines = rows.map((row) => [
      html('th', { scope: 'row' }, row.label),
      ...row.cells.map(({ label, colour, note, flagged }) => {
        const kind = `${colour === undefined ? '' : 'tinted'} ${flagged ? 'flagged' : ''}`;
        return html('td', { class: kind, style: tint(colour), title: note }, label);
      }),
    ]);
    return table('grid', [title, ...columns], lines);
  });
  return html('figure', {}, grids, legend(picture.legend));
}

export function drawBoard({ rows }: Board): Element {
  const lines = rows.map((row) => row.map(({ digit, given }) => html('td', { class: given && 'given' }, digit)));
  return html('figure', {}, table('board', [], lines));
}

export function drawTable({ columns, rows }: Table): Element {
  const lines = rows.map((row) => row.map((value) => html('td', {}, String(value))));
  return html('figure', {}, table('values', columns, lines));
}
