// Finds the member names that nothing outside a package can use, so that the build can shorten them. A user's minifier
// cannot, because it does not know which are safe.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { membersOf, nameIn, statementsOf, visit } from './syntax.mjs';
import { filesUnder } from './workspace.mjs';

function append(lists, key, item) {
  lists.set(key, [...(lists.get(key) ?? []), item]);
}

/** The names of the types that a package's exports lead to, and of their members, private ones apart. */
export function publicSurface({ folder, manifest }) {
  const entries = Object.values(manifest.exports).flatMap(({ types }) => (types ? join(folder, types) : []));
  // What a name means in a file: declarations there, or a name in another file.
  const meanings = new Map();
  const reached = new Map();
  for (const file of filesUnder(join(folder, 'dist'), /\.d\.ts$/)) {
    for (const statement of statementsOf(readFileSync(file, 'utf8'), true)) {
      const node = statement.declaration ?? statement;
      if (entries.includes(file)) reached.set(node, file);
      for (const { id } of node.declarations ?? [node]) if (id) append(meanings, `${file} ${id.name}`, node);
      for (const each of node.specifiers ?? []) {
        append(meanings, `${file} ${(each.exported ?? each.local).name}`, { ...node, specifiers: [each] });
      }
    }
  }
  const types = new Set();
  const members = new Set();
  for (const [declaration, file] of reached) {
    const reach = (name, source) => {
      const where = source ? join(file, '..', source.value.replace(/\.js$/, '.d.ts')) : file;
      for (const next of meanings.get(`${where} ${name}`) ?? []) reached.set(next, where);
      types.add(name);
    };
    if (declaration.id) types.add(declaration.id.name);
    visit(declaration, (node) => {
      if (node.accessibility === 'private') return false;
      if (node.key) members.add(node.key.name);
      if (node.type === 'StringLiteral') members.add(node.value);
      if (node.type === 'ExportAllDeclaration') throw new Error(`${file} has an "export *". List the names.`);
      for (const each of node.specifiers ?? []) reach((each.imported ?? each.local).name, node.source);
      if (node.type === 'TSImportType') visit(node.qualifier, ({ name }) => reach(name, node.argument));
      visit(node.typeName ?? node.exprName ?? node.superClass ?? node.expression, ({ name }) => reach(name));
    });
  }
  return { types, members };
}

/**
 * The member names in the platform's declaration files: all of the language's, and those of the browser's that `words`
 * lead to. The browser has a member for most English words.
 */
export function platformNames(files, words) {
  const memberIn = (line) => line.match(/^\s+(?:readonly |[gs]et )?(\w+) ?\??[:(<]/)?.[1];
  const names = new Set();
  const linesOf = new Map();
  for (const file of files) {
    let owner;
    for (const line of readFileSync(file, 'utf8').split('\n')) {
      owner = line.match(/^(?:interface|type|declare \w+) (\w+)/)?.[1] ?? owner;
      if (!/lib\.dom\b[\w.]*$/.test(file)) names.add(memberIn(line));
      else if (!/^\s*\/?\*/.test(line)) append(linesOf, owner, line);
    }
  }
  const reached = new Set(words);
  for (const owner of reached) {
    for (const line of linesOf.get(owner) ?? []) {
      const member = memberIn(line);
      if (member && member !== 'new' && !words.has(member)) continue;
      names.add(member);
      for (const [type] of line.matchAll(/\b[A-Z]\w+/g)) reached.add(type);
    }
  }
  return names;
}

/**
 * The names that a package's code uses where the compiler does not check them: in generated code, in brackets, or to
 * test what an object is. `possible` adds every text that could be a key.
 */
export function uncheckedNames(statements) {
  const certain = new Set();
  const possible = new Set();
  const endings = new Set(['']);
  visit(statements, (node) => {
    const text = node.type === 'StringLiteral' ? node.value : node.type === 'TemplateElement' ? node.value.raw : '';
    if (/^\w+$/.test(text)) possible.add(text);
    for (const [name] of text.matchAll(/(?<=\.)\w+|(?<=const \{[\w, ]*)\w+/g)) certain.add(name);
    // Generated code may also put a name together, as a verb and then an `s` after a dot.
    for (const [at, { value }] of (node.quasis ?? []).entries()) {
      if (node.quasis[at - 1]?.value.raw.endsWith('.')) endings.add(value.raw.match(/^\w*/)[0]);
    }
    if (node.computed && node.property?.type === 'StringLiteral') certain.add(node.property.value);
    if (node.operator === 'in' && node.left.type === 'StringLiteral') certain.add(node.left.value);
    if (node.operator === 'typeof' && node.argument) possible.add(nameIn(node.argument));
    if (node.object?.type === 'TSAsExpression') possible.add(nameIn(node));
    if (node.type === 'TSAsExpression') visit(node.typeAnnotation, (each) => possible.add(nameIn(each)));
  });
  const withEndings = (names) => new Set(names.flatMap((name) => [...endings].map((ending) => name + ending)));
  return { certain: withEndings([...certain]), possible: withEndings([...certain, ...possible]) };
}

/**
 * Sorts the keys of a package's plain objects. An object with no more than the keys of one declared type is a record.
 * Any other may be a table, whose keys are listed or looked up.
 */
export function plainKeys(statements) {
  const types = [];
  const objects = [];
  visit(statements, (node) => {
    if (node.type === 'TSInterfaceBody' || node.type === 'TSTypeLiteral') types.push(node.body ?? node.members);
    if (node.type === 'ObjectExpression') objects.push(node.properties.flatMap((each) => nameIn(each) ?? []));
  });
  const shapes = types.map((members) => members.map(nameIn));
  const isRecord = (keys) => shapes.some((shape) => keys.every((key) => shape.includes(key)));
  return {
    declared: new Set(shapes.flat()),
    optional: new Set(types.flatMap((members) => members.filter(({ optional }) => optional).map(nameIn))),
    ofRecords: new Set(objects.filter(isRecord).flat()),
    ofTables: new Set(objects.filter((keys) => !isRecord(keys)).flat()),
  };
}

/**
 * The private members that a class uses on `this` alone, each with its identifiers. These can be told from any other
 * member of the same name, so they can be shortened even if that one is public.
 */
export function privateUses(declaration) {
  const members = membersOf(declaration).filter(({ node }) => node.accessibility === 'private' && !node.static);
  const uses = new Map(members.map(({ id }) => [id.name, []]));
  const add = (id) => uses.get(id.name)?.push(id);
  const search = (tree) =>
    visit(tree, (node) => {
      if (node !== tree && /^(Function|ObjectMethod|Class(Declaration|Expression))/.test(node.type)) {
        // These have a `this` of their own.
        search(node);
        return false;
      }
      if (node.type === 'ObjectPattern') for (const each of node.properties) uses.delete(nameIn(each));
      if (!node.type.endsWith('MemberExpression')) return;
      if (tree !== declaration || node.object.type !== 'ThisExpression') uses.delete(nameIn(node));
      else if (node.computed) uses.clear();
      else add(node.property);
    });
  search(declaration);
  for (const { node, id } of members) if (node.key) add(id);

  // A parameter that declares a member is also a variable of the constructor.
  const parameters = members.filter(({ node }) => !node.key).map(({ id }) => id.name);
  const constructors = declaration.body.body.filter(({ kind }) => kind === 'constructor');
  const keys = new Set();
  visit(constructors, (node) => {
    if (nameIn(node)) keys.add(node.property ?? node.key);
    if (node.shorthand && parameters.includes(node.key.name)) uses.delete(node.key.name);
    if (node.type === 'Identifier' && parameters.includes(node.name) && !keys.has(node)) add(node);
  });
  return uses;
}
