import { compile } from "../../src/antenna/compile/antenna.ts";
import { wholeArray } from "../../src/antenna/network/grid.ts";

export const TWO_FEEDS = "frequency: 24\narray: { columns: 4, rows: 2 }\nfixture: { enabled: false }";

/** The left two columns on one feed, and the right two on another. */
export function halvesOf(design) {
  const { x, y } = wholeArray(compile(design));
  const columns = (from) => ({ places: x.places.slice(from, from + 2), weights: x.weights.slice(from, from + 2) });
  return [0, 2].map((from, index) => ({ net: `RF${index + 1}`, x: columns(from), y }));
}
