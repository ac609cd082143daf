import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));

export default defineConfig({
  // Tests run on the sources, so they need no build unless they start another process.
  resolve: {
    alias: [
      { find: /^@pecos\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^pecos$/, replacement: `${packages}/pecos/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', '{examples,benchmarks,docs}/**/*.test.ts'],
    testTimeout: 120_000,
    isolate: false,
  },
});
