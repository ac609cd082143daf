// A coordinator process that counts queens: node coordinator.js POOL-OPTIONS DATA RUN-OPTIONS
import { connectPool, loadProblem } from '@pecos/parallel/redis';

const [where, data, options] = process.argv.slice(2).map((json) => JSON.parse(json));
const pool = await connectPool(where);
const problem = await loadProblem(new URL('../problems/queens.js', import.meta.url), data);
await pool.count(problem, { ...options, onProgress: ({ finished }) => finished >= 3 && console.log('under way') });
await pool.close();
