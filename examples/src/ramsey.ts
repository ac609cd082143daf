// Ramsey's problem: colour the edges between all pairs of nodes with three colours, so that no triangle has just one.
// That is possible for 16 nodes and impossible for 17 (Greenwood and Gleason, 1955).
import { card, partition, pecos, type Solution } from 'pecos';

const COLOURS = [0, 1, 2];

export function buildRamsey(size: number) {
  const model = pecos();
  const nodes = [...Array(size).keys()];

  // near[v][c] is the set of the nodes that are joined to v in colour c.
  const near = nodes.map((node) => {
    const others = nodes.filter((other) => other !== node);
    const sets = COLOURS.map((colour) => model.set(others, `near ${node} in colour ${colour}`));
    model.post(partition(sets, others));
    return sets;
  });

  for (const to of nodes) {
    for (const from of nodes.slice(0, to)) {
      for (const colour of COLOURS) {
        const [here, there] = [near[from][colour], near[to][colour]];
        model.post(here.has(to).iff(there.has(from)));
        // Two nodes that are joined in a colour have no common neighbour in it.
        model.post(here.has(to).implies(here.disjointFrom(there)));
      }
    }
  }

  // Nodes are alike, and so are colours. So let the first node meet the colours in order, the most frequent first.
  const [first = []] = near;
  const sizes = first.map((set) => card(set));
  model.post(sizes.slice(1).map((count, before) => sizes[before].ge(count)));
  for (const node of nodes.slice(1)) {
    model.post(first[0].has(node).iff(sizes[0].ge(node)), first[2].has(node).iff(sizes[2].ge(size - node)));
  }
  return { model, options: {}, near };
}

/** The colour of each edge as a letter, in a table with a row and a column for each node. */
export function formatRamsey({ near }: ReturnType<typeof buildRamsey>, solution: Solution): string {
  const rows = solution.value(near).map((sets) => near.map((_, to) => sets.findIndex((set) => set.includes(to))));
  return rows.map((row) => row.map((colour) => 'RGB'[colour] ?? '.').join(' ')).join('\n');
}
