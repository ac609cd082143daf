import { expect, test } from 'vitest';
import { buildCuttingStock, cuttingStockData, formatCuttingStock } from '../src/cutting-stock.js';
import { buildNurseRoster, formatNurseRoster, nurseRosterData } from '../src/nurse-roster.js';
import { buildSchoolTimetable, formatSchoolTimetable, schoolTimetableData } from '../src/school-timetable.js';
import { buildSudoku, formatSudoku, sudokuData } from '../src/sudoku.js';
import { buildVehicleRouting, formatVehicleRouting, vehicleRoutingData } from '../src/vehicle-routing.js';

// Each test reads the printed text back and checks it against the data, without the solver.

function print(built, format, status = 'optimal') {
  const result = built.model.solve(built.options);
  expect(result.status).toBe(status);
  return format(built, result.solution);
}

const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const numbersIn = (text) => text.match(/\d+/g).map(Number);
const range = (count) => [...Array(count).keys()];

test('the sudoku keeps its clues and repeats no digit', () => {
  const digits = numbersIn(print(buildSudoku(sudokuData), formatSudoku, 'feasible'));
  expect(digits.join('')).toMatch(new RegExp(`^${sudokuData.join('')}$`));
  const units = [
    (at) => at % 9,
    (at) => Math.floor(at / 9),
    (at) => `${Math.floor(at / 27)} ${Math.floor(at / 3) % 3}`,
  ];
  for (const unitOf of units) expect(new Set(digits.map((digit, at) => `${unitOf(at)} ${digit}`)).size).toBe(81);
  expect(new Set(digits)).toEqual(new Set([1, 2, 3, 4, 5, 6, 7, 8, 9]));
});

test('the roster covers each shift, keeps the rules and refuses only what it must', () => {
  const { nurses, days } = nurseRosterData;
  const lines = print(buildNurseRoster(nurseRosterData), formatNurseRoster).split('\n');
  const rows = nurses.map(({ name }, at) => lines[at].slice(name.length).replaceAll(' ', ''));
  const shiftsIn = (text) => text.replaceAll('.', '').length;
  for (const day of range(days))
    expect(
      rows
        .map((row) => row[day])
        .sort()
        .join(''),
    ).toBe('...EELLN');
  for (const row of rows) {
    expect(row).not.toMatch(/LE|N[EL]|NNNN|(^|[^N])N[^N]/);
    expect([8, 9]).toContain(shiftsIn(row));
    for (const day of range(days)) expect(shiftsIn(row.slice(day, day + 7))).toBeLessThanOrEqual(5);
  }
  const refused = total(nurses.map(({ wishes }, at) => wishes.filter((day) => rows[at][day] !== '.').length));
  const wanting = range(days).map((day) => nurses.filter(({ wishes }) => wishes.includes(day)).length);
  expect(refused).toBe(total(wanting.map((count) => Math.max(0, count - 3))));
  expect(numbersIn(lines.at(-1))).toEqual([refused]);
});

test('the timetable has every lesson, with no clash', () => {
  const { classes, subjects, days, away } = schoolTimetableData;
  const tables = print(buildSchoolTimetable(schoolTimetableData), formatSchoolTimetable).split('\n\n');
  const bookings = [];
  for (const group of classes.keys()) {
    const rows = tables[group]
      .split('\n')
      .slice(1)
      .map((line) => line.split(/ +/).slice(1));
    for (const { name, perWeek, teachers, room } of subjects) {
      const times = rows.flatMap((row, period) => row.flatMap((cell, day) => (cell === name ? [[day, period]] : [])));
      expect(times).toHaveLength(perWeek);
      expect(new Set(times.map(([day]) => day)).size).toBe(perWeek);
      for (const time of times) {
        expect(away[teachers[group]] ?? []).not.toContain(days[time[0]]);
        bookings.push(`${teachers[group]} ${time}`, ...(room ? [`${room} ${time}`] : []));
      }
    }
    // There are 21 lessons, and 20 earlier periods.
    expect(rows.at(-1).filter((cell) => cell !== '-')).toHaveLength(1);
  }
  expect(new Set(bookings).size).toBe(bookings.length);
  expect(numbersIn(tables.at(-1))).toEqual([3]);
});

test('the cutting plan makes every piece from the fewest bars', () => {
  const { orders, barLength } = cuttingStockData;
  const lines = print(buildCuttingStock(cuttingStockData), formatCuttingStock).split('\n');
  const bars = lines.slice(0, -1).map((line) => numbersIn(line).slice(1));
  for (const bar of bars) expect(total(bar)).toBe(barLength);
  expect(lines.join()).not.toContain('-');
  const ordered = orders.flatMap(({ length, quantity }) => Array(quantity).fill(length));
  expect(bars.flatMap((bar) => bar.slice(0, -1)).sort()).toEqual(ordered.sort());
  expect(bars).toHaveLength(Math.ceil(total(ordered) / barLength));
});

test('the routes serve every customer, and none are shorter', () => {
  const { customers, depot, capacity, vans } = vehicleRoutingData;
  const lines = print(buildVehicleRouting(vehicleRoutingData), formatVehicleRouting).split('\n');
  const routes = lines.slice(0, -1).map((line) =>
    numbersIn(line)
      .slice(1, -2)
      .map((number) => number - 1),
  );
  const gap = (a, b) => Math.round(Math.hypot(a.x - b.x, a.y - b.y));
  const loadOf = (route) => total(route.map((at) => customers[at].demand));
  const lengthOf = (route) =>
    total([...route, -1].map((at, step) => gap(customers[route[step - 1]] ?? depot, customers[at] ?? depot)));
  expect(routes.flat().sort((a, b) => a - b)).toEqual(range(customers.length));
  expect(routes.length).toBeLessThanOrEqual(vans);
  for (const route of routes) expect(loadOf(route)).toBeLessThanOrEqual(capacity);

  // The shortest route through each set of customers that fits a van, then the best split into such sets.
  const shortest = new Map();
  const extend = (route, set) => {
    shortest.set(set, Math.min(shortest.get(set) ?? Infinity, lengthOf(route)));
    for (const at of customers.keys()) {
      if (!(set & (1 << at)) && loadOf([...route, at]) <= capacity) extend([...route, at], set | (1 << at));
    }
  };
  extend([], 0);
  const best = (left, count) => {
    if (count === 1) return shortest.get(left) ?? Infinity;
    const parts = [...shortest].filter(([set]) => (set & left) === set);
    return Math.min(...parts.map(([set, length]) => length + best(left ^ set, count - 1)));
  };
  const optimum = best(2 ** customers.length - 1, vans);
  expect(total(routes.map(lengthOf))).toBe(optimum);
  expect(numbersIn(lines.at(-1))).toEqual([optimum]);
});
