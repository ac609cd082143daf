// A worker process: node worker.js OPTIONS
import { startWorker } from '@pecos/parallel/redis';

const modules = ['queens', 'faulty'].map((name) => new URL(`../problems/${name}.js`, import.meta.url));
const worker = await startWorker({ modules, threads: 1, ...JSON.parse(process.argv[2]) });
process.on('SIGTERM', () => worker.close());
console.log('ready');
