import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { launch, PATIENCE, serve, skip } from './support.js';

const run = promisify(execFile);
const root = fileURLToPath(new URL('../../..', import.meta.url));

test.skipIf(skip)(
  'the packed packages run unbundled in Chromium, on a page that forbids eval',
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'pecos-packed-'));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    await run('pnpm', ['--filter', './packages/*', 'pack', '--pack-destination', folder], { cwd: root });

    const imports = {};
    for (const tarball of readdirSync(folder)) {
      const id = tarball.replace('.tgz', '');
      mkdirSync(join(folder, id));
      await run('tar', ['-xzf', tarball, '-C', id, '--strip-components=1'], { cwd: folder });
      const { name, exports } = JSON.parse(readFileSync(join(folder, id, 'package.json'), 'utf8'));
      imports[name] = `./${id}/${exports['.'].default}`;
    }
    copyFileSync(new URL('strict-page/page.js', import.meta.url), join(folder, 'page.js'));
    writeFileSync(
      join(folder, 'index.html'),
      `<!doctype html><script type="importmap" nonce="map">${JSON.stringify({ imports })}</script>
    <script type="module" src="page.js"></script><output></output>`,
    );

    const server = await serve(folder, {
      'content-security-policy': "default-src 'none'; script-src 'self' 'nonce-map'",
    });
    onTestFinished(() => void server.close());
    const browser = await launch();
    onTestFinished(() => browser.close(), PATIENCE);
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE);
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    const found = page.goto(`${server.base}index.html`).then(() => page.textContent('output:not(:empty)'));

    expect(JSON.parse(await Promise.race([found, failed]))).toEqual({
      canEvaluate: false,
      isGenerated: false,
      queens: [92, 92],
      nestedSets: 27,
      magicSeries: [3, 2, 1, 1, 0, 0, 0],
      conflict: ['a hole each'],
    });
  },
  240_000,
);
