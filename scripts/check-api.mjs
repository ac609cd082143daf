// Compares the built packages' declarations with the lists in `api`, or with --update rewrites the lists. It also
// requires a doc comment on each export, and no `any` in a type that an export can reach.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
// The compiler that builds Pecos is native; this one is the last with a stable interface for tools.
import ts from 'typescript-api';
import { packages, report, root, write } from './workspace.mjs';

const entriesOf = ({ folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => ({ name: manifest.name + path.slice(1), file: join(folder, types) }));

const program = ts.createProgram(
  packages().flatMap((each) => entriesOf(each).map(({ file }) => file)),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [], noLib: true },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const faults = [];

const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const fileOf = (symbol) => join(symbol.declarations[0].getSourceFile().fileName);
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));
const isTopLevel = (node) => ts.isVariableDeclaration(node) || (node.parent && ts.isSourceFile(node.parent));

function print(symbol) {
  const texts = symbol.declarations.map((node) => {
    const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
    return ts.isVariableDeclaration(node) ? `const ${text};` : text.replace(/^(export )?(declare )?/, '');
  });
  return texts.join('\n').replace(/^ +(private (?!constructor)|#private).*\n/gm, '');
}

function listPackage(each) {
  const isOwn = (symbol) => fileOf(symbol).startsWith(join(each.folder, 'dist') + sep);
  const reached = new Set();
  const lines = [];
  for (const { name, file } of entriesOf(each)) {
    lines.push(`# ${name}`, '');
    for (const exported of checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .sort(byName)) {
      const symbol = resolve(exported);
      if (!isOwn(symbol) || reached.has(symbol)) {
        lines.push(`re-export ${exported.name}`);
        continue;
      }
      reached.add(symbol);
      const isTypeOnly =
        symbol.flags & ts.SymbolFlags.Value && exported.declarations.some(ts.isTypeOnlyExportDeclaration);
      const renamed = exported.name === symbol.name ? '' : `as ${exported.name} `;
      lines.push(`export ${renamed}${isTypeOnly ? '(type only) ' : ''}${print(symbol)}`);
      if (symbol.getDocumentationComment(checker).length === 0)
        faults.push(`${name}: ${symbol.name} has no doc comment.`);
    }
    lines.push('');
  }

  // Users can hold values of these types, so their members are public too.
  const exportedCount = reached.size;
  for (const owner of reached) {
    const visit = (node) => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) faults.push(`${each.manifest.name}: ${owner.name} has an \`any\`.`);
      const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      const symbol = found && resolve(found);
      if (symbol?.declarations?.some(isTopLevel) && isOwn(symbol)) reached.add(symbol);
      ts.forEachChild(node, visit);
    };
    owner.declarations.forEach(visit);
  }
  const unnamed = [...reached].slice(exportedCount).sort(byName);
  if (unnamed.length > 0) lines.push('# Not exported, but reached through the exports', '', ...unnamed.map(print), '');
  return lines.join('\n');
}

const update = process.argv.includes('--update');
for (const each of packages()) {
  const file = join(root, 'api', `${each.id}.txt`);
  const now = listPackage(each);
  const before = existsSync(file) ? readFileSync(file, 'utf8') : '';
  if (update) write(file, now);
  else if (now !== before) {
    const only = (sign, text, other) => {
      const known = new Set(other.split('\n'));
      return text.split('\n').flatMap((line) => (known.has(line) ? [] : `${sign} ${line}`));
    };
    const advice = `${relative(root, file)} differs from the build. If that is meant, run "pnpm update:api".`;
    faults.push([advice, ...only('-', before, now), ...only('+', now, before)].join('\n'));
  }
}
report(faults, update ? 'Rewrote the lists in api.' : 'The exports are as listed, documented, and free of any.');
