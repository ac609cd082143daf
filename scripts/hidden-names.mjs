// Finds the member names that nothing outside a package can use, so that the build can shorten them. A user's minifier
// cannot, because it does not know which are safe.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from '@babel/parser';
import { filesUnder, packages } from './workspace.mjs';

const LETTERS = 'etnrisaoclufdphmgvbywxkjqzETNRISAOCLUFDPHMGVBYWXKJQZ';

function visit(node, action) {
  if (Array.isArray(node)) for (const each of node) visit(each, action);
  else if (node?.type && action(node) !== false) for (const key in node) visit(node[key], action);
}

function statementsOf(file) {
  const plugins = [['typescript', { dts: file.endsWith('.d.ts') }]];
  return parse(readFileSync(file, 'utf8'), { sourceType: 'module', attachComment: false, plugins }).program.body;
}

/** The member names in the declarations that a package's exports lead to, private ones apart. */
function publicNames({ folder, manifest }) {
  const entries = Object.values(manifest.exports).flatMap(({ types }) => (types ? join(folder, types) : []));
  const declarations = new Map();
  const reached = new Set();
  for (const file of filesUnder(join(folder, 'dist'), /\.d\.ts$/)) {
    for (const statement of statementsOf(file)) {
      const node = statement.declaration ?? statement;
      if (entries.includes(file)) reached.add(node);
      const declare = (name, what) => declarations.set(name, [...(declarations.get(name) ?? []), what]);
      for (const { id } of node.declarations ?? [node]) if (id) declare(id.name, node);
      for (const specifier of node.specifiers ?? []) declare((specifier.exported ?? specifier.local).name, specifier);
    }
  }
  const names = new Set();
  for (const declaration of reached) {
    visit(declaration, (node) => {
      if (node.accessibility === 'private') return false;
      if (node.key) names.add(node.key.name);
      if (node.type === 'StringLiteral') names.add(node.value);
      if (node.type === 'Identifier') for (const next of declarations.get(node.name) ?? []) reached.add(next);
    });
  }
  return names;
}

/** The names of a package's class members, the most used first, less any that its code may reach by a text. */
function memberNames({ folder }) {
  const members = new Set();
  const dynamic = new Set(['constructor']);
  const endings = new Set(['']);
  const uses = new Map();
  for (const file of filesUnder(join(folder, 'src'), /\.ts$/)) {
    visit(statementsOf(file), (node) => {
      if (node.type === 'ClassBody') for (const { key } of node.body) members.add(key?.name);
      if (node.type === 'TSParameterProperty') members.add((node.parameter.left ?? node.parameter).name);
      // The keys of a plain object may be listed or looked up.
      if (node.type === 'ObjectExpression') for (const { key } of node.properties) dynamic.add(key?.name);
      // A text may be a key, or generated code.
      const text = node.type === 'StringLiteral' ? node.value : node.type === 'TemplateElement' ? node.value.raw : '';
      for (const [name] of text.matchAll(/^\w+$|(?<=\.)\w+/g)) dynamic.add(name);
      // Generated code may also put a name together, as a verb and then an `s` after a dot.
      for (const [at, { value }] of (node.quasis ?? []).entries()) {
        if (node.quasis[at - 1]?.value.raw.endsWith('.')) endings.add(value.raw.match(/^\w*/)[0]);
      }
      const name = (node.property ?? node.key)?.name;
      uses.set(name, (uses.get(name) ?? 0) + 1);
    });
  }
  const usesOf = (name) => uses.get(name) ?? 0;
  const kept = new Set([...dynamic].flatMap((name) => [...endings].map((ending) => name + ending)));
  return [...members].filter((name) => name && !kept.has(name)).sort((a, b) => usesOf(b) - usesOf(a));
}

/**
 * A short name for each class member of the named package that is public neither there nor in its peers, and that the
 * platform's declaration files do not have. The declarations of the package and of its peers must be built.
 */
export function shortNames(name, platformFiles) {
  const all = packages();
  const own = all.find(({ manifest }) => manifest.name === name);
  const peersOf = (each) => all.filter(({ manifest }) => manifest.name in (each.manifest.peerDependencies ?? {}));
  const withPeers = (each) => [each, ...peersOf(each).flatMap(withPeers)];
  const kept = new Set([...new Set(withPeers(own))].flatMap((each) => [...publicNames(each)]));
  for (const file of platformFiles) {
    const members = readFileSync(file, 'utf8').matchAll(/^\s+(?:readonly |[gs]et )?(\w+)\??[:(<]/gm);
    for (const [, member] of members) kept.add(member);
  }
  // A subclass must not reuse a name of its base, so each layer of packages has a form of its own. The `$` keeps clear
  // of the names in users' subclasses.
  const layerOf = (each) => Math.max(-1, ...peersOf(each).map(layerOf)) + 1;
  const layer = layerOf(own);
  const shorten = (at) => {
    const word = `${LETTERS[at % LETTERS.length]}${Math.floor(at / LETTERS.length) || ''}`;
    return layer === 0 ? `$${word}` : `${word}${'$'.repeat(layer)}`;
  };
  const hidden = memberNames(own).filter((member) => member.length > 2 && !kept.has(member));
  return Object.fromEntries(hidden.map((member, at) => [member, shorten(at)]));
}
