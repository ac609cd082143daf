// Reading and editing TypeScript, for the build.
import { parse } from '@babel/parser';

export function statementsOf(text, dts = false) {
  return parse(text, { sourceType: 'module', attachComment: false, plugins: [['typescript', { dts }]] }).program.body;
}

/** Calls `action` on each node of a syntax tree, and goes below it unless that returns false. */
export function visit(node, action) {
  if (Array.isArray(node)) for (const each of node) visit(each, action);
  else if (node?.type && action(node) !== false) for (const key in node) visit(node[key], action);
}

/** The name of the member that a node declares or uses, unless it is computed. */
export const nameIn = (node) => (node.computed ? undefined : (node.property ?? node.key)?.name);

/** The members of a class, its constructor's parameters first, each with the identifier that declares it. */
export function membersOf({ body: { body } }) {
  const parameters = body.flatMap(({ params = [] }) => params.filter(({ type }) => type === 'TSParameterProperty'));
  return [
    ...parameters.map((node) => ({ node, id: node.parameter.left ?? node.parameter })),
    ...body.filter((node) => nameIn(node) && node.kind !== 'constructor').map((node) => ({ node, id: node.key })),
  ];
}

/** Applies edits of the form `[start, end, replacement]`, which must not overlap. Every line keeps its number. */
export function edited(text, edits) {
  let result = '';
  let at = 0;
  for (const [start, end, replacement] of edits.toSorted((a, b) => a[0] - b[0])) {
    if (start < at) throw new Error(`Two edits overlap at "${text.slice(start, end)}".`);
    result += text.slice(at, start) + replacement + text.slice(start, end).replace(/[^\n]/g, '');
    at = end;
  }
  return result + text.slice(at);
}

/** Spells out `const { a, b } = this` as `const a = this.a, b = this.b`, which means the same and compresses better. */
export function withoutPatterns(text) {
  const edits = [];
  visit(statementsOf(text), (node) => {
    if (node.type !== 'VariableDeclarator' || !/^(ThisExpression|Identifier)$/.test(node.init?.type)) return;
    const { properties = [] } = node.id;
    if (properties.length === 0 || !properties.every((each) => nameIn(each) && each.value.type === 'Identifier'))
      return;
    const object = node.init.name ?? 'this';
    edits.push([node.start, node.start + 1, ''], [properties.at(-1).end, node.end, '']);
    for (const { start, end, key, value } of properties)
      edits.push([start, end, `${value.name} = ${object}.${key.name}`]);
  });
  return edited(text, edits);
}
