import { once } from 'node:events';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { findProgram, queens } from './support.js';

const { path, skip } = findProgram('chromium');

describe.skipIf(skip)('in Chromium, which must be installed', () => {
  let server;
  let browser;
  let page;

  beforeAll(async () => {
    const { outputFiles } = await build({
      entryPoints: ['page', 'web-worker'].map((name) => fileURLToPath(new URL(`programs/${name}.js`, import.meta.url))),
      // Without the repository's paths, the built packages are bundled, as they are for a user.
      tsconfigRaw: {},
      bundle: true,
      format: 'esm',
      outdir: 'bundles',
      write: false,
    });
    const files = new Map(outputFiles.map(({ path, text }) => [`/${basename(path)}`, ['text/javascript', text]]));
    files.set('/', ['text/html', '<!doctype html><script type="module" src="page.js"></script>']);
    server = createServer(({ url }, response) => {
      const [type, text] = files.get(url) ?? ['text/plain'];
      response.writeHead(text ? 200 : 404, { 'content-type': type }).end(text);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
    browser = await chromium.launch({ executablePath: path, args });
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
  }, 120_000);

  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  it('counts, lists and optimises without shared memory', async () => {
    const answers = await page.evaluate(async () => {
      const pool = pecos.createPool();
      const problem = await pecos.queens({ size: 8 });
      const boards = new Set();
      for await (const solution of pool.solutions(problem)) boards.add(`${solution.value(problem.rows)}`);
      const [{ count }, { status, objective }] = await Promise.all([
        pool.count(problem),
        pool.solve(await pecos.queens({ size: 8, aim: 'most' })),
      ]);
      await pool.close();
      return {
        shared: crossOriginIsolated || 'SharedArrayBuffer' in window,
        boards: boards.size,
        count,
        status,
        objective,
      };
    });
    const { model, options } = await queens({ size: 8, aim: 'most' });
    const { objective } = model.solve(options);
    expect(answers).toEqual({ shared: false, boards: 92, count: 92, status: 'optimal', objective });
  });

  it('stops at a limit, replaces workers that do not, and goes on', async () => {
    const answers = await page.evaluate(async () => {
      const pool = pecos.createPool();
      const endless = await pool.count(await pecos.queens({ size: 30 }), { timeLimit: 500 });
      const stuck = await pool.solve(await pecos.queens({ size: 4 }, 'stuck'), { signal: AbortSignal.timeout(300) });
      const { count } = await pool.count(await pecos.queens({ size: 6 }));
      await pool.close();
      return [endless.stoppedBy, stuck.stoppedBy, count];
    });
    expect(answers).toEqual(['timeLimit', 'signal', 4]);
  });

  it('reports a script that is missing, and a problem that is not served', async () => {
    const messages = await page.evaluate(async () => {
      const attempt = async (script, name) => {
        const pool = pecos.createPool(script);
        const { message } = await pool.solve(await pecos.queens({ size: 4 }, name)).catch((error) => error);
        await pool.close();
        return message;
      };
      return [await attempt('missing.js'), await attempt(undefined, 'constructor')];
    });
    expect(messages).toEqual([expect.stringMatching(/could not be loaded/), expect.stringMatching(/does not serve/)]);
  });
});
