import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the site be served from any folder.
  base: './',
  worker: { format: 'es' },
  // Found in advance, since discovering the worker's dependencies later would reload the page.
  optimizeDeps: { include: ['sucrase'] },
  build: { chunkSizeWarningLimit: 800 },
});
