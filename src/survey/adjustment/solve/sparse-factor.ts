// N = L D Lᵀ for sparse normal equations, and the entries of N⁻¹ that lie in the pattern of L.
// Every index counts in the order of elimination.
import { entryAt, type Pattern } from './sparse-pattern.js';

export interface SymmetricMatrix {
  pattern: Pattern;
  diagonal: Float64Array;
  lower: Float64Array;
}

/** `lower` holds L and `diagonal` D. */
export interface Factor extends SymmetricMatrix {
  /** The unknowns that the others leave undetermined. Each is held at zero. */
  defects: number[];
}

/** A pivot that has lost all but this share of its size is rounding error. */
const ZERO_PIVOT = 1e-12;

export function zeroMatrix(pattern: Pattern): SymmetricMatrix {
  return {
    pattern,
    diagonal: new Float64Array(pattern.start.length - 1),
    lower: new Float64Array(pattern.rows.length),
  };
}

export function entryOf({ pattern, diagonal, lower }: SymmetricMatrix, i: number, j: number): number {
  return i === j ? diagonal[i]! : lower[entryAt(pattern, Math.max(i, j), Math.min(i, j))]!;
}

/** Factors in place, column by column. `sizes` has what each pivot is measured against. */
export function factorise(matrix: SymmetricMatrix, sizes: Float64Array): Factor {
  const { diagonal, lower } = matrix;
  const { start, rows } = matrix.pattern;
  const size = diagonal.length;
  const work = new Float64Array(size);
  // Each finished column waits in a linked list for the row of its next entry, at `cursor`.
  const cursor = start.slice();
  const head = new Int32Array(size).fill(-1);
  const link = new Int32Array(size);
  const wait = (column: number) => {
    if (cursor[column] === start[column + 1]) return;
    const row = rows[cursor[column]!]!;
    link[column] = head[row]!;
    head[row] = column;
  };
  const defects: number[] = [];

  for (let j = 0; j < size; j++) {
    let pivot = diagonal[j]!;
    for (let k = head[j]!; k >= 0; ) {
      const next = link[k]!;
      const at = cursor[k]!++;
      const scaled = lower[at] === 0 ? 0 : lower[at]! * diagonal[k]!;
      pivot -= scaled * lower[at]!;
      for (let p = at + 1, end = start[k + 1]!; p < end; p++) work[rows[p]!]! += scaled * lower[p]!;
      wait(k);
      k = next;
    }
    if (!(pivot > ZERO_PIVOT * sizes[j]!)) {
      defects.push(j);
      pivot = Infinity;
    }
    diagonal[j] = pivot;
    for (let p = start[j]!; p < start[j + 1]!; p++) {
      lower[p] = (lower[p]! - work[rows[p]!]!) / pivot;
      work[rows[p]!] = 0;
    }
    wait(j);
  }
  return { ...matrix, defects };
}

function backSubstitute({ pattern: { start, rows }, lower }: Factor, x: Float64Array): Float64Array {
  for (let j = x.length - 1; j >= 0; j--) {
    for (let p = start[j]!; p < start[j + 1]!; p++) x[j]! -= lower[p]! * x[rows[p]!]!;
  }
  return x;
}

/** Replaces b with N⁻¹ b. */
export function solve(factor: Factor, b: Float64Array): Float64Array {
  const { start, rows } = factor.pattern;
  for (let j = 0; j < b.length; j++) {
    for (let p = start[j]!; p < start[j + 1]!; p++) b[rows[p]!]! -= factor.lower[p]! * b[j]!;
    b[j]! /= factor.diagonal[j]!;
  }
  return backSubstitute(factor, b);
}

/** A change of the unknowns that no equation notices, for one of the factor's defects. */
export function nullVector(factor: Factor, defect: number): Float64Array {
  const x = new Float64Array(factor.diagonal.length);
  x[defect] = 1;
  return backSubstitute(factor, x);
}

/** Takahashi's recurrence, Z = D⁻¹L⁻¹ + (I − Lᵀ)Z, which needs no entry outside the pattern. */
export function selectedInverse(factor: Factor): SymmetricMatrix {
  const { start, rows } = factor.pattern;
  const l = factor.lower;
  const inverse = zeroMatrix(factor.pattern);
  const { diagonal, lower: z } = inverse;
  for (let j = diagonal.length - 1; j >= 0; j--) {
    const end = start[j + 1]!;
    diagonal[j] = 1 / factor.diagonal[j]!;
    for (let p = start[j]!; p < end; p++) {
      const k = rows[p]!;
      let total = diagonal[k]! * l[p]!;
      // The rest of column j is a subset of column k, so one pass through both finds each pair.
      for (let q = p + 1, at = start[k]!; q < end; q++) {
        while (rows[at] !== rows[q]) at++;
        total += z[at]! * l[q]!;
        z[q]! -= z[at]! * l[p]!;
      }
      z[p]! -= total;
      diagonal[j]! -= l[p]! * z[p]!;
    }
  }
  return inverse;
}
