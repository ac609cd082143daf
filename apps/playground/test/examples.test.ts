// Each example is run in the built site. Its picture is read back from the page, and checked without the solver.
import { describe, expect, test } from 'vitest';
import { bungalow } from '../../../examples/geometry-plugin/src/floor-plan.js';
import { cuttingStockData } from '../../../examples/src/cutting-stock.js';
import { flexibleJobShopData } from '../../../examples/src/flexible-job-shop.js';
import { jobShopData } from '../../../examples/src/job-shop.js';
import { nurseRosterData } from '../../../examples/src/nurse-roster.js';
import { schoolTimetableData } from '../../../examples/src/school-timetable.js';
import { sudokuData } from '../../../examples/src/sudoku.js';
import { vehicleRoutingData } from '../../../examples/src/vehicle-routing.js';
import { warehousesData } from '../../../examples/src/warehouses.js';
import { skip, usePlayground } from './support.js';

const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const ascending = (numbers) => numbers.toSorted((a, b) => a - b);

describe.skipIf(skip)('in Chromium, which must be installed', () => {
  const site = usePlayground();

  /** The bars of a Gantt chart from left to right, once it is checked that those of one row do not overlap. */
  async function readBars() {
    const lanes = await site.page.$$eval('.lane', (lanes) =>
      lanes.map((lane) => [...lane.querySelectorAll('.task')].map((bar) => bar.title)),
    );
    const bars = lanes.flatMap((titles, row) =>
      titles
        .map((title) => /(.*): (\d+) to (\d+)/.exec(title))
        .map(([, label, start, end]) => ({ row, label, start: +start, end: +end })),
    );
    bars.sort((a, b) => a.start - b.start);
    for (const row of lanes.keys()) expectInSequence(bars.filter((bar) => bar.row === row));
    return bars;
  }

  function expectInSequence(bars) {
    expect(bars.filter((bar, at) => at > 0 && bar.start < bars[at - 1].end)).toEqual([]);
  }

  const checks = {
    async 'job-shop'(status) {
      expect([status, await site.objective()]).toEqual(['Optimal', 55]);
      const bars = await readBars();
      expect(Math.max(...bars.map(({ end }) => end))).toBe(55);
      for (const [job, steps] of jobShopData.entries()) {
        const own = bars.filter(({ label }) => label === `${job}`);
        expect(own.map(({ row, start, end }) => [row, end - start])).toEqual(steps);
        expectInSequence(own);
      }
      expect(await site.page.locator('.plot path').count()).toBe(2);
    },

    async 'flexible-job-shop'(status) {
      expect([status, await site.objective()]).toEqual(['Optimal', 225]);
      const bars = await readBars();
      const machines = await site.texts('.gantt .name');
      for (const [order, steps] of Object.entries(flexibleJobShopData.orders)) {
        const own = bars.filter(({ label }) => label === order);
        expect(own.map(({ start, end }) => end - start)).toEqual(
          steps.map((minutes, at) => minutes[machines[own[at].row]]),
        );
        expectInSequence(own);
      }
      expect(bars.filter(({ label }) => label === 'maintenance')).toHaveLength(2);
    },

    async 'nurse-roster'(status) {
      expect([status, await site.objective()]).toEqual(['Optimal', 2]);
      const rows = (await site.cells('.grid tbody tr')).map(([, ...shifts]) => shifts);
      for (let day = 0; day < nurseRosterData.days; day++) {
        expect(
          rows
            .map((row) => row[day])
            .sort()
            .join(''),
        ).toBe('EELLN');
      }
      const refused = nurseRosterData.nurses.flatMap(({ wishes }, nurse) => wishes.filter((day) => rows[nurse][day]));
      expect(refused).toHaveLength(2);
      expect(await site.page.locator('td.flagged.tinted').count()).toBe(2);
    },

    async 'school-timetable'(status) {
      expect([status, await site.objective()]).toEqual(['Optimal', 3]);
      const lessons = (await site.cells('.grid tbody tr')).flat();
      for (const { name, perWeek } of schoolTimetableData.subjects) {
        expect(lessons.filter((lesson) => lesson === name)).toHaveLength(3 * perWeek);
      }
      expect(await site.page.locator('.grid tr:last-child td.tinted').count()).toBe(3);
    },

    async 'vehicle-routing'(status) {
      expect([status, await site.objective()]).toEqual(['Optimal', 416]);
      const { customers, depot, capacity } = vehicleRoutingData;
      const routes = await site.page.$$eval('.route', (routes) =>
        routes.map((route) => [...route.querySelectorAll('text')].map((stop) => stop.textContent - 1)),
      );
      expect(ascending(routes.flat())).toEqual([...customers.keys()]);
      const legs = routes.flatMap((route) => {
        const stops = [depot, ...route.map((at) => customers[at]), depot];
        expect(total(route.map((at) => customers[at].demand))).toBeLessThanOrEqual(capacity);
        return stops.slice(1).map(({ x, y }, at) => Math.round(Math.hypot(x - stops[at].x, y - stops[at].y)));
      });
      expect(total(legs)).toBe(416);
    },

    async 'cutting-stock'(status) {
      const { orders, barLength } = cuttingStockData;
      const ordered = orders.flatMap(({ length, quantity }) => Array(quantity).fill(length));
      expect([status, await site.objective()]).toEqual(['Optimal', Math.ceil(total(ordered) / barLength)]);
      const pieces = (await readBars()).filter(({ label }) => label !== 'offcut');
      expect(ascending(pieces.map(({ start, end }) => end - start))).toEqual(ascending(ordered));
      expect(pieces.filter(({ end }) => end > barLength)).toEqual([]);
    },

    async warehouses(status) {
      expect([status, await site.objective()]).toEqual(['Optimal', 346]);
      const rows = await site.cells('.values tbody tr');
      expect(rows.flatMap(([, stores]) => stores.split(', ')).sort()).toEqual(
        warehousesData.stores.map(({ name }) => name),
      );
      expect(total(rows.flatMap(([, , ...costs]) => costs.map(Number)))).toBe(346);
    },

    async sudoku(status) {
      expect(status).toBe('Solved');
      const digits = await site.texts('.board td');
      expect(digits.join('')).toMatch(new RegExp(`^${sudokuData.join('').replaceAll('.', '[1-9]')}$`));
      const units = [(at) => at % 9, (at) => Math.floor(at / 9), (at) => [Math.floor(at / 27), Math.floor(at / 3) % 3]];
      for (const unitOf of units) expect(new Set(digits.map((digit, at) => `${unitOf(at)} ${digit}`)).size).toBe(81);
      expect(await site.texts('.board .given')).toEqual(sudokuData.join('').match(/\d/g));
    },

    async ramsey(status) {
      expect(status).toBe('Solved');
      const colours = new Map((await site.texts('.whole line title')).map((title) => title.split(': ')));
      expect([colours.size, new Set(colours.values()).size]).toEqual([120, 3]);
      for (const [edge, colour] of colours) {
        const [a, b] = edge.split(' to ').map(Number);
        for (let c = b + 1; c < 16; c++) {
          expect([colours.get(`${a} to ${c}`), colours.get(`${b} to ${c}`)]).not.toEqual([colour, colour]);
        }
      }
      await site.page.getByRole('tab', { name: 'main.ts' }).click();
      await site.page.locator('.cm-line').getByText('16').dblclick();
      await site.page.keyboard.type('17');
      expect(await site.run()).toBe('Infeasible');
      expect(await site.page.locator('.graph').count()).toBe(0);
    },

    async 'magic-series'(status) {
      expect(status).toBe('Solved');
      const series = (await site.texts('.values td:last-child')).map(Number);
      expect(series).toHaveLength(15);
      expect(series).toEqual(series.map((_, number) => series.filter((each) => each === number).length));
    },

    async conference(status) {
      expect(status).toBe('Infeasible');
      const blamed = await site.texts('.blamed li');
      expect(blamed).toHaveLength(7);
      expect(blamed).toContain('Keynote starts at 10:00 or later');
      expect((await site.texts('.others li')).map((name) => name.split(' ')[0])).toEqual([
        'Exhibition',
        'Panel',
        'Panel',
      ]);
      await site.append('Panel: {', ' Keynote: {},');
      expect(await site.run()).toBe('Solved');
      expect((await site.cells('.values tbody tr'))[0]).toEqual(['9:00', 'Keynote']);
    },

    async landings(status) {
      const { page } = site;
      const domains = () => page.$$eval('.strip', (strips) => strips.map((strip) => strip.ariaLabel));
      expect(status).toBe('Done');
      expect(await domains()).toEqual(['0..9', '1..14', '0..12', '3..16']);
      const firstDemon = await page.textContent('.source');
      expect(firstDemon).toContain('The rule on line 2');

      await page.getByRole('button', { name: 'Step' }).click();
      expect(await page.textContent('.story .lead')).toBe('Charter narrows from 0..12 to 5..12');
      expect(await site.texts('.strip .removed')).toEqual(['0', '1', '2', '3', '4']);
      expect(await site.texts('.cm-line.lit, .rules [aria-current]')).toEqual([
        '  x >= a -> y >= a + gap',
        'x >= a -> y >= a + gap',
      ]);

      await page.getByRole('slider').press('End');
      expect(await domains()).toEqual(['4', '7..9', '10..12', '13..16']);
      expect(await page.textContent('.story')).toContain('After the decision Shuttle ≥ 6');
      await page.getByRole('button', { name: 'apart(x, y, k)' }).click();
      expect(await page.textContent('.source')).not.toBe(firstDemon);
    },

    async 'floor-plan'(status) {
      expect([status, await site.objective()]).toEqual(['Optimal', 36]);
      expect(await site.texts('.room text:not(.size)')).toEqual(bungalow.rooms.map(({ name }) => name));
      const areas = (await site.texts('.room .size')).map((size) => size.match(/\d+/g).reduce((a, b) => a * b));
      expect(bungalow.rooms.filter(({ area }, at) => areas[at] < area)).toEqual([]);
      const boxes = await site.page.$$eval('.room rect', (rooms) =>
        rooms.map((room) => room.getBBox()).map(({ x, y, width, height }) => [x, y, x + width, y + height]),
      );
      const overlap = (a, b) => a !== b && a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
      expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
    },

    async scratch(status) {
      expect([status, await site.objective()]).toEqual(['Optimal', 800]);
      expect((await site.cells('.values tbody tr')).flat()).toEqual(['tables', '5', 'chairs', '10']);
      expect(await site.texts('#log pre')).toEqual(['Profit: 800']);
    },
  };

  test.each(Object.keys(checks))('%s shows a right result', async (id) => checks[id](await site.open(id)));

  test('the large job shop is redrawn as it improves, and Stop keeps the best schedule', async () => {
    const { page } = site;
    await site.visit('large-job-shop');
    const first = await (await page.waitForFunction(() => document.querySelector('.gantt')?.outerHTML)).jsonValue();
    // Stop is pressed from inside the page, so that a slow test cannot miss the search.
    await page.waitForFunction((first) => {
      if (document.querySelector('.gantt').outerHTML === first) return false;
      document.querySelector('#stop').click();
      return true;
    }, first);
    expect(await site.outcome()).toBe('Stopped');
    const bars = await readBars();
    expect(Math.max(...bars.map(({ end }) => end))).toBe(await site.objective());
    for (let job = 0; job < 15; job++) {
      const own = bars.filter(({ label }) => label === `${job}`);
      expect(new Set(own.map(({ row }) => row)).size).toBe(15);
      expectInSequence(own);
    }
    expect(await page.locator('.plot circle').count()).toBeGreaterThan(1);
  });

  test('the menu has no example that is not checked here', async () => {
    await site.open('no-such-example');
    const ids = await site.page.$$eval('nav a', (links) => links.map((link) => link.hash.slice(1)));
    expect(ids.sort()).toEqual([...Object.keys(checks), 'large-job-shop'].sort());
  });
});
