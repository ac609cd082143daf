import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('./packages', import.meta.url));
// CI tests the builds, which is what users get. Elsewhere tests need no build unless they start another process.
const entry = (name: string): string => (process.env.CI === 'true' ? `dist/${name}.js` : `src/${name}.ts`);

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@pecos\/([a-z]+)$/, replacement: `${packages}/$1/${entry('index')}` },
      { find: /^pecos$/, replacement: `${packages}/pecos/${entry('index')}` },
      { find: /^(?:@pecos\/)?(rules|pecos)\/tools$/, replacement: `${packages}/$1/${entry('tools')}` },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', '{examples,benchmarks,docs}/**/*.test.ts'],
    testTimeout: 120_000,
    isolate: false,
    // The default leaves a core idle, which on two doubles the time.
    maxWorkers: '100%',
  },
});
