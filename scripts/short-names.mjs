// Gives short names to the members that nothing outside a package can use. Members that are never on the same object
// share a name, so that classes look alike and compress well.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { plainKeys, platformNames, privateUses, publicSurface, uncheckedNames } from './hidden-names.mjs';
import { edited, membersOf, nameIn, statementsOf, visit, withoutPatterns } from './syntax.mjs';
import { filesUnder, packages } from './workspace.mjs';

/** In the order in which minifiers give them to variables. */
const LETTERS = 'etnriaoscludfpmhgvybxSCwTEDOkAjMNPFILRzBVHUWGKqJYXZQ';
/** Stands for all plain objects, since spreading can bring any two keys together. */
const PLAIN = { name: undefined };

const wordAt = (at) => `${LETTERS[at % LETTERS.length]}${Math.floor(at / LETTERS.length) || ''}`;

/** A package's classes, each with its family: itself and its subclasses, whose instances all have its members. */
function classesIn(sources) {
  const classes = [];
  const foreign = new Set(Object.getOwnPropertyNames(globalThis));
  for (const source of sources) {
    visit(source.statements, (node) => {
      if (/^Class(Declaration|Expression)$/.test(node.type)) classes.push({ source, node, name: node.id?.name });
      if (node.type === 'ImportDeclaration' && !node.source.value.startsWith('.')) {
        for (const { local } of node.specifiers) foreign.add(local.name);
      }
    });
  }
  const derived = classes.filter(({ node }) => node.superClass);
  for (const { source, node, name } of derived) {
    const base = node.superClass.name;
    if (base && (foreign.has(base) || classes.some((each) => each.name === base))) continue;
    throw new Error(`${source.file}: The base of ${name} is unknown. Extend a class by its own name.`);
  }
  const familyOf = (base) => [
    base,
    ...derived.filter((each) => each !== base && each.node.superClass.name === base.name).flatMap(familyOf),
  ];
  return classes.map((each) => Object.assign(each, { family: familyOf(each) }));
}

/**
 * The members that may be renamed, each with the kinds of object that may have it. A private member gets a name of its
 * own, through `edits` of its source.
 */
function hiddenMembers(sources, kept) {
  const statements = sources.flatMap((source) => source.statements);
  const classes = classesIn(sources);
  const plain = plainKeys(statements);
  const unchecked = uncheckedNames(statements);
  const isHidden = (name) => ![kept, unchecked.possible, plain.ofTables].some((set) => set.has(name));
  const members = new Map();
  const place = (name, holders) => members.set(name, [...(members.get(name) ?? []), ...holders]);
  for (const [number, { source, node, family }] of classes.entries()) {
    const uses = privateUses(node);
    for (const name of new Set(membersOf(node).map(({ id }) => id.name))) {
      if (uses.has(name) && !unchecked.certain.has(name)) {
        const own = `${name}$${number}`;
        for (const { start } of uses.get(name)) source.edits.push([start, start + name.length, own]);
        place(own, family);
      } else if (isHidden(name)) place(name, family);
    }
  }
  for (const name of plain.ofRecords) if (isHidden(name)) place(name, []);
  for (const name of members.keys()) {
    if (plain.declared.has(name)) place(name, [PLAIN]);
    // An optional member may be read from an instance whose class does not declare it.
    if (plain.optional.has(name)) place(name, classes);
  }
  return members;
}

/** The first name for each member that none of its holders has yet. `formOf` spells a word for some holders. */
function assign(members, reserved, formOf) {
  const taken = new Map([...members.values()].flat().map((holder) => [holder, new Set()]));
  const names = {};
  for (const [member, holders] of members) {
    const isTaken = (name) => reserved.has(name) || holders.some((holder) => taken.get(holder).has(name));
    let at = 0;
    do names[member] = formOf(wordAt(at++), holders);
    while (isTaken(names[member]));
    for (const holder of holders) taken.get(holder).add(names[member]);
  }
  return names;
}

/**
 * The text to compile for each source file of the named package, and a short name for each member in those texts that
 * is public neither there, nor in its peers, nor in the platform's declaration files. The declarations of the package
 * and of its peers must be built.
 */
export function shortNames(name, platformFiles) {
  const all = packages();
  const own = all.find(({ manifest }) => manifest.name === name);
  const peersOf = (each) => all.filter(({ manifest }) => manifest.name in (each.manifest.peerDependencies ?? {}));
  const withPeers = (each) => [each, ...peersOf(each).flatMap(withPeers)];
  const surfaces = [...new Set(withPeers(own))].map(publicSurface);
  const published = surfaces.flatMap(({ members }) => [...members]);

  const words = new Set(surfaces.flatMap(({ types }) => [...types]));
  const reserved = new Set(published);
  const sources = filesUnder(join(own.folder, 'src'), /\.ts$/).map((file) => {
    const text = withoutPatterns(readFileSync(file, 'utf8'));
    const statements = statementsOf(text);
    visit(statements, (node) => {
      if (node.type === 'Identifier') words.add(node.name);
      reserved.add(nameIn(node));
    });
    return { file, text, statements, edits: [] };
  });
  const members = hiddenMembers(sources, new Set([...published, ...platformNames(platformFiles, words)]));

  // Others may extend a published class. The `$` keeps clear of users' names, and each layer of packages has a form of
  // its own, which keeps clear of the layers above.
  const layerOf = (each) => Math.max(-1, ...peersOf(each).map(layerOf)) + 1;
  const layer = layerOf(own);
  const formOf = (word, holders) => {
    if (!holders.some((holder) => surfaces[0].types.has(holder.name ?? ''))) return word;
    return layer === 0 ? `$${word}` : `${word}${'$'.repeat(layer)}`;
  };
  return {
    texts: new Map(sources.map(({ file, text, edits }) => [file, edited(text, edits)])),
    names: assign(members, reserved, formOf),
  };
}
