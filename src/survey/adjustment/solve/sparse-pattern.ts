// The order of elimination, by approximate minimum degree on the quotient graph (Amestoy, Davis and Duff, 1996).
// Its nodes are blocks of unknowns that stay together. An eliminated node becomes an "element": the clique of the
// nodes that it reached, which is its column of L.

/** Where the factor L has entries below its diagonal. Rows and columns count in the order of elimination. */
export interface Pattern {
  /** The first column of each block. */
  firstOf: Int32Array;
  /** Column j has the entries from start[j] up to start[j + 1]. */
  start: Int32Array;
  /** Ascending within each column. */
  rows: Int32Array;
}

function adjacency(size: number, cliques: Iterable<readonly number[]>): number[][] {
  const lists = Array.from({ length: size }, (): number[] => []);
  for (const clique of cliques) {
    for (const a of clique) for (const b of clique) if (a !== b) lists[a]!.push(b);
  }
  return lists.map((list) => [...new Set(list)]);
}

/** Each node with the nodes that it reaches, in the order of elimination. */
function eliminate(size: number, cliques: Iterable<readonly number[]>): [node: number, reach: number[]][] {
  const adjacent = adjacency(size, cliques);
  const elementsOf = adjacent.map((): number[] => []);
  const members = adjacent.map((): number[] => []);
  const done = new Uint8Array(size);
  const absorbed = new Uint8Array(size);
  const reachedAt = new Int32Array(size).fill(-1);
  const countedAt = new Int32Array(size).fill(-1);
  /** How many of an element's members the pivot does not reach. */
  const outside = new Int32Array(size);
  const degree = new Int32Array(size);
  // A node is filed again whenever its degree changes; its older entries are skipped.
  const byDegree = adjacent.map((): number[] => []);
  let lowest = 0;
  const file = (node: number, value: number) => {
    degree[node] = value;
    byDegree[value]!.push(node);
    lowest = Math.min(lowest, value);
  };
  for (const [node, list] of adjacent.entries()) file(node, list.length);

  const columns: [number, number[]][] = [];
  while (columns.length < size) {
    const pivot = byDegree[lowest]!.pop();
    if (pivot === undefined) lowest++;
    if (pivot === undefined || done[pivot] || degree[pivot] !== lowest) continue;
    const turn = columns.length;
    done[pivot] = 1;
    reachedAt[pivot] = turn;
    const reach = members[pivot]!;
    columns.push([pivot, reach]);
    for (const list of [adjacent[pivot]!, ...elementsOf[pivot]!.map((element) => members[element]!)]) {
      for (const node of list) {
        if (reachedAt[node] !== turn) reach.push(node);
        reachedAt[node] = turn;
      }
    }
    for (const element of elementsOf[pivot]!) absorbed[element] = 1;
    for (const node of reach) {
      for (const element of elementsOf[node]!) {
        if (countedAt[element] !== turn) outside[element] = members[element]!.length;
        countedAt[element] = turn;
        outside[element]!--;
      }
    }
    for (const node of reach) {
      const direct = adjacent[node]!.filter((other) => reachedAt[other] !== turn);
      const elements = elementsOf[node]!.filter((element) => !absorbed[element] && outside[element]! > 0);
      let bound = direct.length + reach.length - 1;
      for (const element of elements) bound += outside[element]!;
      elements.push(pivot);
      adjacent[node] = direct;
      elementsOf[node] = elements;
      file(node, Math.min(bound, size - turn - 2));
    }
  }
  return columns;
}

/** `widths` has the count of unknowns in each block, and each clique lists the blocks of one equation. */
export function analyse(widths: readonly number[], cliques: Iterable<readonly number[]>): Pattern {
  const order = eliminate(widths.length, cliques);
  const firstOf = new Int32Array(widths.length);
  const start = [0];
  for (const [block, reach] of order) {
    firstOf[block] = start.length - 1;
    const below = reach.reduce((count, other) => count + widths[other]!, 0);
    for (let rest = widths[block]! - 1; rest >= 0; rest--) start.push(start.at(-1)! + rest + below);
  }
  const rows = new Int32Array(start.at(-1)!);
  for (const [block, reach] of order) {
    const columns: number[] = [];
    for (const other of [block, ...reach.sort((a, b) => firstOf[a]! - firstOf[b]!)]) {
      for (let i = 0; i < widths[other]!; i++) columns.push(firstOf[other]! + i);
    }
    for (let i = 0; i < widths[block]!; i++) rows.set(columns.slice(i + 1), start[columns[i]!]);
  }
  return { firstOf, start: Int32Array.from(start), rows };
}

/** The place of the entry in a row below the diagonal of a column. The pattern must hold it. */
export function entryAt({ start, rows }: Pattern, row: number, column: number): number {
  let [low, high] = [start[column]!, start[column + 1]! - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle]! < row) low = middle + 1;
    else high = middle;
  }
  return low;
}
