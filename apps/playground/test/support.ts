import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';

const path = spawnSync('which', ['chromium'], { encoding: 'utf8' }).stdout?.trim();
export const skip = !path && process.env.CI !== 'true';
if (skip) console.warn('Skipping the tests that need chromium, which is not installed.');

export const PATIENCE = 100_000;
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export function launch() {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  return chromium.launch({ executablePath: path || 'chromium', args });
}

/** Serves a folder below /site/, as a plain static host would. */
export async function serve(folder, headers = {}) {
  const server = createServer(async (request, response) => {
    const name = /^\/site\/(.+)/.exec(new URL(request.url, 'http://localhost').pathname)?.[1];
    const body = name && (await readFile(join(folder, name)).catch(() => undefined));
    if (body) response.writeHead(200, { 'content-type': TYPES[extname(name)], ...headers }).end(body);
    else response.writeHead(404).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { base: `http://127.0.0.1:${server.address().port}/site/`, close: () => server.close() };
}

/** Gives each test a fresh page of the built site, which must throw nothing and ask nothing of other hosts. */
export function usePlayground() {
  let browser;
  let server;
  let faults;
  const site = {
    page: undefined,
    /** Loads an example and returns the status that it ends with. */
    async open(id) {
      await site.visit(id);
      return site.outcome();
    },
    visit: (id) => site.page.goto(`${server.base}index.html#${id}`),
    outcome: () => site.page.locator('#status[data-state]:not([data-state=running])').textContent(),
    async write(code) {
      await site.page.getByRole('textbox').press('ControlOrMeta+a');
      await site.page.keyboard.insertText(code);
    },
    async run(code) {
      if (code !== undefined) await site.write(code);
      await site.page.getByRole('button', { name: 'Run' }).click();
      return site.outcome();
    },
    /** Types at the end of the line that holds a text. */
    async append(line, text) {
      await site.page.locator('.cm-line', { hasText: line }).click();
      // The first press may stop where the line wraps.
      await site.page.keyboard.press('End');
      await site.page.keyboard.press('End');
      await site.page.keyboard.insertText(text);
    },
    texts: (selector) => site.page.locator(selector).allTextContents(),
    cells: (selector) =>
      site.page.$$eval(selector, (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent))),
    objective: async () => Number((await site.page.textContent('#figures .objective dd')).replaceAll(',', '')),
  };

  beforeAll(async () => {
    server = await serve(fileURLToPath(new URL('../dist', import.meta.url)));
    browser = await launch();
  }, PATIENCE);
  beforeEach(async () => {
    faults = [];
    site.page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    site.page.setDefaultTimeout(PATIENCE);
    site.page.on('pageerror', (error) => faults.push(error.message));
    site.page.on('request', (request) => request.url().startsWith(server.base) || faults.push(request.url()));
  }, PATIENCE);
  afterEach(async () => {
    await site.page.close();
    expect(faults).toEqual([]);
  }, PATIENCE);
  afterAll(async () => {
    await browser?.close();
    server?.close();
  }, PATIENCE);
  return site;
}
