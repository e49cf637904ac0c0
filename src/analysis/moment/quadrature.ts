// Quadrature, polynomial interpolation and linear least squares: Press and others, Numerical Recipes.
//
//   ∫₀¹ f(x) dx ≈ Σ wᵢ·f(xᵢ)      f(x) ≈ Σ Lᵢ(x)·f(xᵢ), with Lagrange's Lᵢ(x) = Π (x − xⱼ)/(xᵢ − xⱼ) over j ≠ i
import { item, range } from "../../base/lists.ts";

/** The six-point Gauss-Legendre rule, on the interval from 0 to 1. */
export const GAUSS_LEGENDRE: readonly { readonly node: number; readonly weight: number }[] = (
  [
    [0.2386191860831969, 0.467913934572691],
    [0.6612093864662645, 0.3607615730481386],
    [0.932469514203152, 0.1713244923791704],
  ] as const
).flatMap(([root, weight]) => [-root, root].map((x) => ({ node: (1 + x) / 2, weight: weight / 2 })));

/** Lᵢ(x) for each of the `nodes`. */
export function lagrangeWeights(nodes: readonly number[], x: number): number[] {
  return nodes.map((node, i) =>
    nodes.reduce((weight, other, j) => (j === i ? weight : (weight * (x - other)) / (node - other)), 1),
  );
}

/** Lᵢ(x) for nodes at −1, 0, 1 and 2. It writes into `weights`, since it is called millions of times. */
export function cubicWeights(x: number, weights: Float64Array): void {
  weights[0] = ((1 - x) * (x * (x - 2))) / 6;
  weights[1] = ((x + 1) * (x - 1) * (x - 2)) / 2;
  weights[2] = -((x + 1) * x * (x - 2)) / 2;
  weights[3] = (x * (x * x - 1)) / 6;
}

/** The zeros of a Chebyshev polynomial on an interval, which nearly minimize the largest error of interpolation. */
export function chebyshevNodes(low: number, high: number, count: number): number[] {
  return range(count).map((index) => low + ((high - low) * (1 - Math.cos((Math.PI * (index + 0.5)) / count))) / 2);
}

/**
 * The pseudoinverse (Aᵀ·A)⁻¹·Aᵀ of a real matrix A of full column rank, which is given by columns and returned by rows.
 * Its row i is r/‖r‖², where r is the residual of column i against all the other columns.
 */
export function pseudoInverse(columns: readonly (readonly number[])[]): number[][] {
  const dot = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((total, value, index) => total + value * item(b, index), 0);
  const projectOut = (vector: readonly number[], direction: readonly number[]): readonly number[] => {
    const coefficient = dot(vector, direction) / dot(direction, direction);
    return vector.map((value, index) => value - coefficient * item(direction, index));
  };
  return columns.map((last, index) => {
    const orthogonal: (readonly number[])[] = [];
    // Gram-Schmidt in two passes, since one loses orthogonality when the columns are nearly dependent.
    for (const column of [...columns.toSpliced(index, 1), last])
      orthogonal.push([...orthogonal, ...orthogonal].reduce(projectOut, column));
    const residual = item(orthogonal, -1);
    return residual.map((value) => value / dot(residual, residual));
  });
}
