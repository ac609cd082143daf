import { describe, expect, test } from 'vitest';
import { PATIENCE, skip, usePlayground } from './support.js';

const IMPORTS = "import * as p from 'pecos'; import { show, solve, trace } from 'playground';\n";

describe.skipIf(skip)('in Chromium, which must be installed', () => {
  const site = usePlayground();
  const press = (name) => site.page.getByRole('button', { name }).click();

  test.each([
    ['does nothing', ''],
    ['prints', 'console.log(Math.random())'],
    ['draws', "show({ kind: 'table', columns: ['n'], rows: [[Math.random()]] })"],
  ])('Stop ends an endless loop that %s, and the next run works', async (_, body) => {
    const { page } = site;
    await site.open('scratch');
    await site.write(`${IMPORTS}console.log('started'); while (true) { ${body} }`);
    await press('Run');
    await page.locator('#log', { hasText: 'started' }).waitFor();
    expect(await page.textContent('#status')).toBe('Running');
    await press('Stop');
    expect(await site.outcome()).toBe('Stopped');
    await expect.poll(() => page.workers().length, { timeout: PATIENCE }).toBe(0);
    expect(await site.run('console.log(await Promise.resolve({ a: [1, "b"] }))')).toBe('Done');
    expect(await site.texts('#log pre')).toEqual(['{ a: [1, "b"] }']);
  });

  test('a picture drawn just before an endless loop is shown', async () => {
    await site.open('scratch');
    await site.write(`${IMPORTS}for (const n of [1, 2]) show({ kind: 'table', columns: [], rows: [[n]] }); for (;;);`);
    await press('Run');
    await expect.poll(() => site.texts('.values td'), { timeout: PATIENCE }).toEqual(['2']);
  });

  test('errors are shown, and marked where they arose', async () => {
    await site.open('scratch');
    const cases = [
      ['const x: number = 1;\nconst y = );', /SyntaxError.*line 3.*Unexpected token/, ')'],
      ['interface A {\n}\n  p.pecos().int(1.5, 3);', /PecosError.*line 4.*1\.5/, 'p.pecos().int(1.5, 3);'],
      ['p.alDifferent([]);', /line 2.*no export named alDifferent/, 'p.alDifferent([]);'],
      ["import 'left-pad';", /no module "left-pad"/, "import 'left-pad';"],
      ["void Promise.reject(new Error('lost'));", /line 2.*lost/, "void Promise.reject(new Error('lost'));"],
      ["p.defineConstraint('f(x)', [p.IntVar], 'x >= 0 -> x >= typo');", /RuleError.*line 2/, 'typo'],
      ['let a; let a;', /SyntaxError.*already been declared, in main.ts/, ''],
      ['throw null;', /null/, ''],
      ["show({ kind: 'pie' });", /cannot be drawn.*kind must be/, ''],
      ["show({ kind: 'table', rows: () => 1 });", /could not be cloned/, "show({ kind: 'table', rows: () => 1 });"],
    ];
    for (const [code, message, marked] of cases) {
      expect(await site.run(IMPORTS + code), code).toBe('Error');
      expect(await site.page.textContent('#error')).toMatch(message);
      expect((await site.texts('.cm-lintRange-error')).join('')).toBe(marked);
    }
    expect(await site.run('// Nothing')).toBe('Done');
    expect(await site.page.textContent('#error')).toBe('');
  });

  test('a mistake in a rule is marked as it is typed, and its link leads there', async () => {
    const { page } = site;
    await site.open('landings');
    await site.append('y <= a -> x <= a - gap', ' + slack');
    expect(await page.textContent('.cm-lintRange-error')).toBe('slack');
    expect(await page.textContent('#error pre')).toContain('Nothing gives slack its values');
    await page.getByRole('tab', { name: 'main.ts' }).click();
    await press('landings.ts, line 10');
    await page.keyboard.insertText('0 // ');
    await page.locator('.trace').waitFor();
    expect(await site.texts('.cm-lintRange-error')).toEqual([]);
  });

  test('edits survive a change of example and a reload, and Reset can be undone', async () => {
    const { page } = site;
    await site.open('magic-series');
    await site.append('Redundant, but', "\nconsole.log('my edit');");
    await page.getByRole('link', { name: 'Sudoku' }).click();
    await page.locator('.board').waitFor();
    await page.goBack();
    await page.reload();
    expect(await site.outcome()).toBe('Ready');
    expect(await site.run()).toBe('Solved');
    expect(await site.texts('#log pre')).toEqual(['my edit']);

    await press('Reset');
    expect(await page.textContent('.cm-content')).not.toContain('my edit');
    await page.getByRole('textbox').press('ControlOrMeta+z');
    expect(await page.textContent('.cm-content')).toContain('my edit');
    await press('Reset');
    await page.reload();
    expect(await site.outcome()).toBe('Solved');
    expect(await site.texts('#log pre')).toEqual([]);
  });

  test('without storage it still runs, and says that edits will be lost', async () => {
    await site.page.addInitScript(() => {
      Object.defineProperty(window, 'localStorage', {
        get() {
          throw new DOMException('Denied', 'SecurityError');
        },
      });
    });
    await site.open('scratch');
    expect(await site.run('1')).toBe('Done');
    expect(await site.page.isVisible('#unsaved')).toBe(true);
  });

  test('markup in names stays text in every view', async () => {
    const name = '"><img src=x><b>bold</b>';
    await site.open('scratch');
    const setUp = `${IMPORTS}const name = '${name}', label = name, model = p.pecos(), x = model.int(0, 1, name);
      const box = { left: 0, bottom: 0, right: 2, top: 2 };`;
    const views = [
      'solve({ model })',
      'model.post(x.gt(1).named(name)); solve({ model })',
      "model.post(p.defineConstraint('f(x)', [p.IntVar], 'x >= 1 // ' + name)(x)); trace(model)",
      "show({ kind: 'gantt', rows: [{ label, bars: [{ label, colour: 0, start: 0, end: 1 }] }], legend: [{ label }] })",
      "show({ kind: 'grids', grids: [{ title: name, columns: [name], rows: [{ label, cells: [{ label, note: name }] }] }] })",
      "show({ kind: 'routes', depot: { x: 0, y: 0 }, routes: [{ label, stops: [{ label, x: 1, y: 1 }] }] })",
      "show({ kind: 'floor plan', house: box, rooms: [{ name, box }], doors: [] })",
    ].map((code) => [code, '#picture']);
    for (const [code, where] of [...views, ['console.log(name)', '#log'], ['throw new Error(name)', '#error']]) {
      await site.run(setUp + code);
      expect(await site.page.textContent(where), code).toContain(name);
      expect(await site.page.locator('main img, main b').count(), code).toBe(0);
    }
  });

  test('the keyboard alone reaches the code, runs it, stops it and leaves it', async () => {
    const { page } = site;
    const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
    const keys = async (...names) => {
      for (const name of names) await page.keyboard.press(name);
    };
    await site.open('sudoku');
    await keys('Tab', 'Enter');
    expect(await focused()).toBe('Code of sudoku.ts');
    await keys('Shift+Tab', 'Shift+Tab', 'ArrowRight', 'Tab', 'Tab');
    expect(await focused()).toBe('Code of main.ts');
    await page.keyboard.insertText('for (;;);');
    await expect.poll(() => page.textContent('.cm-line'), { timeout: PATIENCE }).toContain('for (;;);import');
    await keys('ControlOrMeta+Enter');
    expect(await page.textContent('#status')).toBe('Running');
    await keys('ControlOrMeta+.');
    expect(await site.outcome()).toBe('Stopped');
  });

  test('a narrow screen needs no sideways scrolling, and the theme follows the system until one is chosen', async () => {
    const { page } = site;
    const scheme = () => page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
    await page.setViewportSize({ width: 360, height: 700 });
    await page.emulateMedia({ colorScheme: 'dark' });
    await site.open('sudoku');
    for (const [id, view] of Object.entries({
      'school-timetable': '.grid',
      landings: '.trace',
      'job-shop': '.gantt',
    })) {
      await page.getByRole('combobox').selectOption(id);
      await page.locator(view).first().waitFor();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
    expect(await scheme()).toBe('dark');
    await press('Light theme');
    await page.reload();
    expect(await scheme()).toBe('light');
  });
});
