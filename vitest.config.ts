import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));
// CI tests the builds, which is what users get. Elsewhere tests need no build unless they start another process.
const entry = process.env.CI === 'true' ? 'dist/index.js' : 'src/index.ts';

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@pecos\/([a-z]+)$/, replacement: `${packages}/$1/${entry}` },
      { find: /^pecos$/, replacement: `${packages}/pecos/${entry}` },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', '{examples,benchmarks,docs}/**/*.test.ts'],
    testTimeout: 120_000,
    isolate: false,
  },
});
