// The script of a Web Worker, which the browser test bundles.
import { serve } from '@pecos/parallel/browser';
import queens from '../problems/queens.js';

serve({
  queens,
  stuck() {
    for (;;);
  },
});
