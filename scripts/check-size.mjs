// Bundles programs from the built packages as Vite does for production, with Rolldown and its minifier, runs the
// bundles, and holds their gzipped sizes to a ceiling.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { report, root, run, temporaryFolder, write } from './workspace.mjs';

/** Sizes are in kB of 1,000 bytes. Lower a ceiling whenever the size falls, until it meets the target. */
const PROGRAMS = [
  { title: 'core + intervals + search', file: 'queens', prints: '92', target: 25, ceiling: 36 },
  { title: 'pecos() alone', file: 'model-bundle', prints: 'function', ceiling: 51 },
  { title: 'all but FlatZinc', file: 'no-flatzinc-bundle', prints: 'function', ceiling: 97 },
  { title: 'everything', file: 'everything-bundle', prints: 'function', target: 100, ceiling: 108 },
];

const folder = temporaryFolder();
const faults = [];
for (const { title, file, prints, target, ceiling } of PROGRAMS) {
  const { output } = await build({
    input: join(root, 'scripts/consumers', `${file}.ts`),
    // The root's tsconfig would lead to the sources.
    tsconfig: false,
    platform: 'browser',
    write: false,
    output: { format: 'esm', minify: true, comments: false, codeSplitting: false },
  });
  const [{ code, imports, moduleIds }] = output;
  if (imports.length > 0) faults.push(`${title}: The bundle still imports ${imports}.`);
  if (moduleIds.some((id) => /packages.\w+.src/.test(id))) faults.push(`${title}: The bundle is not of the build.`);
  const bundle = join(folder, `${file}.mjs`);
  write(bundle, code);
  const printed = await run(process.execPath, [bundle], { env: { ...process.env, NO_COLOR: '1' } });
  if (printed.trim() !== prints) faults.push(`${title}: The bundle prints ${printed}, not ${prints}.`);

  const size = gzipSync(code, { level: 9 }).length / 1000;
  const verdict = size <= target ? 'met' : `missed by ${(size - target).toFixed(1)} kB`;
  const aim = target ? `; target ${target} kB, ${verdict}` : '';
  console.log(`${title}: ${size.toFixed(1)} kB gzipped (ceiling ${ceiling} kB${aim})`);
  if (size > ceiling) faults.push(`${title}: The bundle is over its ceiling.`);
}
report(faults, 'The bundles are within their ceilings.');
