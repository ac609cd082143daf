// Rehearses a release in a copy of the checkout: applies the changesets, and packs what would be published.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { packages, readJson, root, run, temporaryFolder, write } from './workspace.mjs';

const copy = temporaryFolder();
for (const path of ['package.json', 'pnpm-workspace.yaml', 'LICENSE', '.changeset', 'scripts/stamp-version.mjs']) {
  cpSync(join(root, path), join(copy, path), { recursive: true });
}
// This keeps pnpm's relative links between the packages, so that they lead into the copy.
cpSync(join(root, 'packages'), join(copy, 'packages'), { recursive: true, verbatimSymlinks: true });
symlinkSync(join(root, 'scripts/node_modules'), join(copy, 'scripts/node_modules'), 'junction');
if (!readdirSync(join(copy, '.changeset')).some((name) => name.endsWith('.md'))) {
  write(join(copy, '.changeset/rehearsal.md'), "---\n'pecos': patch\n---\n\nA rehearsal.\n");
}
await run('git', ['init', '--quiet'], { cwd: copy });
await run('sh', ['-c', readJson(join(root, 'package.json')).scripts['release:version']], { cwd: copy });

const cwd = join(copy, 'packages/pecos');
const { version } = readJson(join(cwd, 'package.json'));
for (const { id, manifest } of packages()) {
  assert.notEqual(manifest.version, version, `${manifest.name} has no new version`);
  assert.equal(readJson(join(copy, 'packages', id, 'package.json')).version, version, `${manifest.name} lags`);
  assert.ok(existsSync(join(copy, 'packages', id, 'CHANGELOG.md')), `${manifest.name} has no changelog`);
}
assert.equal(readJson(join(cwd, 'minizinc/pecos.msc')).version, version);

await run('pnpm', ['pack', '--out', 'pecos.tgz'], { cwd });
const packed = JSON.parse(await run('tar', ['-xzOf', 'pecos.tgz', 'package/package.json'], { cwd }));
for (const [name, range] of Object.entries(packed.dependencies)) assert.equal(range, `^${version}`, name);
assert.doesNotMatch(readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8'), /tarball:/, 'The lock file names an address');
console.log(`A release would publish ${packages().length} packages as ${version}.`);
