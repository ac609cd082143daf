// Type-checks every ```ts block of the manual against the built packages, runs every ```ts and ```js block, and checks
// the links. Arguments choose the pages. Two kinds of comment at the top of a block have a meaning:
//   `// Needs Redis.` or `// Needs a browser.`   the block is not run
//   `// ruler.ts`                                the block is that file, which others on its page can import
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { report, root, run, tsc, write } from './workspace.mjs';

const FENCE = /^( *)```(\w*).*\n([\s\S]*?)^\1```$/gm;
const SECONDS = 60;
// Blocks are written here, because this package depends on all the others.
const out = join(root, 'scripts/.docs');
const faults = [];

const listed = await run('git', ['ls-files', '--cached', '--others', '--exclude-standard', '*.md']);
const pages = process.argv.length > 2 ? process.argv.slice(2) : listed.trim().split('\n');
const read = (page) => readFileSync(resolve(root, page), 'utf8');
const prose = (page) => read(page).replace(FENCE, '');

function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCE)].flatMap(({ 2: language, 3: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    if (/^(typescript|javascript)$/.test(language)) faults.push(`${page}:${line}: Write ts or js, which are checked.`);
    if (language !== 'ts' && language !== 'js') return [];
    const top = code.match(/^(\s*\/\/.*\n)*/)[0];
    const name = top.match(/\/\/ ([\w-]+)\.[jt]s$/m)?.[1] ?? `line-${line}`;
    const file = join(out, page, `${name}.${language}`);
    // Blank lines keep the line numbers of the page.
    write(file, `${'\n'.repeat(line)}${code}\nexport {};\n`);
    return { place: `${page}:${line}`, file, runs: !/\/\/ Needs (Redis|a browser)\b/.test(top) };
  });
}

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page) {
  const seen = new Map();
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => {
    const words = heading.replace(/\]\(.*?\)/g, '').toLowerCase();
    const anchor = words.replace(/[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', '-');
    const repeats = seen.get(anchor) ?? 0;
    seen.set(anchor, repeats + 1);
    return repeats > 0 ? `${anchor}-${repeats}` : anchor;
  });
}

function checkLinks(page) {
  const text = prose(page).replace(/`[^`\n]*`/g, '');
  for (const [, link] of text.matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g)) {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(resolve(root, target))) faults.push(`${page}: The link ${link} leads to no file.`);
    else if (anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor)) {
      faults.push(`${page}: The link ${link} leads to no heading.`);
    }
  }
}

/** Runs a block in a thread of its own, which keeps blocks apart at less cost than a process. */
function execute({ place, file }) {
  return new Promise((done) => {
    const worker = new Worker(file.replace(/\.ts$/, '.js'), { stdout: true });
    worker.stdout.on('data', (text) => process.env.SHOW_OUTPUT && process.stdout.write(`${place}: ${text}`));
    let fault;
    const timer = setTimeout(() => {
      fault = `It ran for more than ${SECONDS} s.`;
      worker.terminate();
    }, SECONDS * 1000);
    worker.on('error', (error) => {
      fault = error?.stack ?? error;
    });
    worker.on('exit', (code) => {
      clearTimeout(timer);
      if (fault || code !== 0) faults.push(`${place}: ${fault ?? `It ended with code ${code}.`}`);
      done();
    });
  });
}

rmSync(out, { recursive: true, force: true });
pages.forEach(checkLinks);
const blocks = pages.flatMap(blocksOf);
const typed = blocks.filter(({ file }) => file.endsWith('.ts')).map(({ file }) => relative(out, file));
if (typed.length > 0) {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: ['node'], skipLibCheck: true };
  write(join(out, 'tsconfig.json'), { compilerOptions, files: typed });
  await run(process.execPath, [tsc], { cwd: out }).catch(({ message }) => faults.push(message));
}

const queue = blocks.filter(({ runs }) => runs);
const ran = queue.length;
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (queue.length > 0) await execute(queue.shift());
  }),
);
report(faults, `${pages.length} pages: the links hold, ${typed.length} blocks compile and ${ran} run.`);
