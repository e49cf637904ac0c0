import { item, range } from "../lists.ts";

/** Gauss-Legendre's six points on the stretch from 0 to 1. */
export const GAUSS_POINTS: readonly { readonly at: number; readonly weight: number }[] = (
  [
    [0.2386191860831969, 0.467913934572691],
    [0.6612093864662645, 0.3607615730481386],
    [0.932469514203152, 0.1713244923791704],
  ] as const
).flatMap(([node, weight]) => [-node, node].map((at) => ({ at: (1 + at) / 2, weight: weight / 2 })));

/** The weight of each node's value in the polynomial through them all, at `at`. */
export function lagrangeWeights(nodes: readonly number[], at: number): number[] {
  return nodes.map((node, index) =>
    nodes.reduce((weight, other, place) => (place === index ? weight : (weight * (at - other)) / (node - other)), 1),
  );
}

/** The same for nodes at -1, 0, 1 and 2, written into `weights` since it is called millions of times. */
export function cubicWeights(at: number, weights: Float64Array): void {
  weights[0] = ((1 - at) * (at * (at - 2))) / 6;
  weights[1] = ((at + 1) * (at - 1) * (at - 2)) / 2;
  weights[2] = -((at + 1) * at * (at - 2)) / 2;
  weights[3] = (at * (at * at - 1)) / 6;
}

/** Between which a polynomial strays least. */
export function chebyshevNodes(low: number, high: number, count: number): number[] {
  return range(count).map((index) => low + ((high - low) * (1 - Math.cos((Math.PI * (index + 0.5)) / count))) / 2);
}

/** The real matrix that takes values at the rows to the weights of the columns that fit them best, by Gram-Schmidt. */
export function leastSquaresInverse(columns: readonly (readonly number[])[]): number[][] {
  const dot = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((total, value, index) => total + value * item(b, index), 0);
  const less = (a: readonly number[], factor: number, b: readonly number[]): number[] =>
    a.map((value, index) => value - factor * item(b, index));
  // A weight is read off the part of its column that no other column has.
  return columns.map((_, own) => {
    const rests: (readonly number[])[] = [];
    for (const column of [...columns.toSpliced(own, 1), item(columns, own)])
      rests.push(
        [...rests, ...rests].reduce((rest, other) => less(rest, dot(rest, other) / dot(other, other), other), column),
      );
    const rest = item(rests, -1);
    return rest.map((value) => value / dot(rest, rest));
  });
}
