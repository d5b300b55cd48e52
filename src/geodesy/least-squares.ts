// Linear least squares in a few unknowns, with each point's equations kept together so that it can be left out.

/** One point: a row of coefficients and a value for each of its axes. */
export interface Block {
  rows: number[][];
  values: number[];
}

export interface Solution {
  unknowns: number[];
  /** The sum of the squared residuals, and its degrees of freedom. */
  squares: number;
  freedom: number;
  /** What a fit without the point would miss it by, and by how much `squares` would fall. Null if it cannot be spared. */
  without: ({ miss: number; fall: number } | null)[];
}

export const dot = (a: readonly number[], b: readonly number[]) =>
  a.reduce((total, value, i) => total + value * b[i]!, 0);
const times = (matrix: number[][], vector: readonly number[]) => matrix.map((row) => dot(row, vector));

/** Of a positive definite matrix, by Gauss and Jordan. Undefined if a pivot falls below `least`. */
function invert(matrix: number[][], least: number): number[][] | undefined {
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  for (const i of rows.keys()) {
    const pivot = rows[i]![i]!;
    if (!(pivot > least)) return undefined;
    const unit = rows[i]!.map((value) => value / pivot);
    for (const [k, row] of rows.entries()) rows[k] = k === i ? unit : row.map((value, j) => value - row[i]! * unit[j]!);
  }
  return rows.map((row) => row.slice(matrix.length));
}

export const residualsOf = ({ rows, values }: Block, unknowns: readonly number[]) =>
  rows.map((row, i) => dot(row, unknowns) - values[i]!);

/** `priors` are rows that pull towards 0. Undefined where the points do not determine the unknowns. */
export function solve(blocks: readonly Block[], priors: readonly number[][] = []): Solution | undefined {
  const [rows, values] = [blocks.flatMap((block) => block.rows), blocks.flatMap((block) => block.values)];
  const all = [...rows, ...priors];
  const columns = rows[0]!.map((_, j) => all.map((row) => row[j]!));
  const cofactors = invert(
    columns.map((a) => columns.map((b) => dot(a, b))),
    1e-15,
  );
  if (!cofactors) return undefined;
  const unknowns = times(
    cofactors,
    columns.map((column) => dot(values, column)),
  );
  let [squares, freedom] = [0, 0];
  const without = blocks.map((block) => {
    const residuals = residualsOf(block, unknowns);
    const redundancy = block.rows.map((a, i) =>
      block.rows.map((b, j) => Number(i === j) - dot(a, times(cofactors, b))),
    );
    squares += dot(residuals, residuals);
    freedom += redundancy.reduce((total, row, i) => total + row[i]!, 0);
    const inverse = invert(redundancy, 1e-7);
    const misses = inverse && times(inverse, residuals);
    return misses ? { miss: Math.hypot(...misses), fall: dot(misses, residuals) } : null;
  });
  return { unknowns, squares, freedom: Math.max(0, Number(freedom.toFixed(6))), without };
}
