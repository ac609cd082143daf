// Problems on which learning from failures pays.
import assert from 'node:assert/strict';
import { allDifferent, pecos, Random } from 'pecos';
import type { Case, Verdict } from '../case.js';
import { golomb } from './propagation.js';
import { checkInfeasible, isPermutation, minizinc, range, verdict } from './tools.js';

/** Colours a board with `size` colours, no two alike in a queen's line. A chessboard needs nine. */
function queenColouring(size: number): Case<Verdict> {
  const squares = range(size * size).map((at) => [Math.floor(at / size), at % size]);
  const lines = [
    [1, 0],
    [0, 1],
    [1, 1],
    [1, -1],
  ]
    .flatMap(([a, b]) => {
      const keys = squares.map(([row, column]) => a * row + b * column);
      return [...new Set(keys)].map((key) => range(squares.length).filter((at) => keys[at] === key));
    })
    .filter((line) => line.length > 1);
  return {
    name: `learning/queen-colouring-${size}`,
    run(limits) {
      const model = pecos();
      const x = squares.map(([row, column]) => (row ? model.int(0, size - 1) : model.int(column, column)));
      model.post(lines.map((line) => allDifferent(line.map((at) => x[at]))));
      return verdict(model, x, limits);
    },
    check: checkInfeasible,
    minizinc: () => minizinc('queen-colouring', { n: size }),
    cpSat(model, { weightedSum }) {
      const has = squares.map(() => range(size).map(() => model.newBoolVar()));
      for (const colours of has) model.addExactlyOne(colours);
      for (const colour of range(size)) {
        model.add(has[colour][colour].eq(1));
        for (const line of lines)
          model[line.length === size ? 'addExactlyOne' : 'addAtMostOne'](line.map((at) => has[at][colour]));
      }
      return has.map((colours) => weightedSum(colours, range(size)));
    },
  };
}

/** A random Latin square: each row is a matching of the columns to values that they lack, by augmenting paths. */
function latinSquare(size: number, random: Random): number[][] {
  const rows: number[][] = [];
  while (rows.length < size) {
    const row: number[] = [];
    const place = (value: number, tried: Set<number>): boolean =>
      random.shuffled(range(size)).some((column) => {
        if (tried.has(column) || rows.some((earlier) => earlier[column] === value)) return false;
        tried.add(column);
        if (row[column] !== undefined && !place(row[column], tried)) return false;
        row[column] = value;
        return true;
      });
    for (const value of random.shuffled(range(size))) place(value, new Set());
    rows.push(row);
  }
  return rows;
}

/** Completes a Latin square from which `holes` cells in each row have been erased. */
function quasigroup(size: number, holes: number): Case<Verdict> {
  const lines = range(size).flatMap((i) => [
    range(size).map((j) => i * size + j),
    range(size).map((j) => j * size + i),
  ]);
  let cells: number[] | undefined;
  /** The value of each cell, or -1. A second square spreads the holes evenly, which makes the problem hard. */
  const given = (): number[] => {
    if (cells) return cells;
    const random = new Random(1);
    const mask = latinSquare(size, random).flat();
    cells = latinSquare(size, random)
      .flat()
      .map((value, at) => (mask[at] < holes ? -1 : value));
    return cells;
  };
  return {
    name: `learning/quasigroup-${size}`,
    prepare: given,
    run(limits) {
      const model = pecos();
      const x = given().map((value) => (value < 0 ? model.int(0, size - 1) : model.int(value, value)));
      model.post(lines.map((line) => allDifferent(line.map((at) => x[at]))));
      return verdict(model, x, limits);
    },
    check({ values }) {
      assert(
        given().every((value, at) => value < 0 || value === values[at]),
        'a given cell has changed',
      );
      assert(
        lines.every((line) =>
          isPermutation(
            line.map((at) => values[at]),
            size,
          ),
        ),
        'no Latin square',
      );
    },
    minizinc: () => minizinc('quasigroup', { n: size, given: given() }),
    cpSat(model) {
      const x = given().map((value) => (value < 0 ? model.newIntVar(0, size - 1) : model.newIntVar(value, value)));
      for (const line of lines) model.addAllDifferent(line.map((at) => x[at]));
      return x;
    },
  };
}

/** Mycielski's graph that needs `needed` colours although it has no triangle, and one colour fewer. */
function mycielski(needed: number): Case<Verdict> {
  let size = 2;
  let edges = [[0, 1]];
  for (let colours = 2; colours < needed; colours++, size = 2 * size + 1) {
    const copies = edges.flatMap(([u, v]) => [
      [u, size + v],
      [v, size + u],
    ]);
    edges = [...edges, ...copies, ...range(size).map((u) => [size + u, 2 * size])];
  }
  // Colours are alike, so node k may be kept to the first k + 1.
  const most = range(size).map((node) => Math.min(node, needed - 2));
  return {
    name: `learning/mycielski-${needed}`,
    run(limits) {
      const model = pecos();
      const x = most.map((max) => model.int(0, max));
      model.post(edges.map(([u, v]) => x[u].ne(x[v])));
      return verdict(model, x, limits);
    },
    check: checkInfeasible,
    minizinc: () => minizinc('colouring', { n: size, m: edges.length, most, edges }),
    cpSat(model, { weightedSum }) {
      const has = most.map((max) => range(max + 1).map(() => model.newBoolVar()));
      for (const colours of has) model.addExactlyOne(colours);
      for (const [u, v] of edges) {
        for (const colour of range(Math.min(most[u], most[v]) + 1))
          model.addAtMostOne([has[u][colour], has[v][colour]]);
      }
      return has.map((colours) => weightedSum(colours, range(colours.length)));
    },
  };
}

export const learning: Case[] = [
  // The peers meet this problem among the propagation cases.
  { ...golomb('learning', 9, 44, true), minizinc: undefined, cpSat: undefined, baseline: 'propagation/golomb-9' },
  queenColouring(8),
  quasigroup(25, 10),
  mycielski(6),
];
