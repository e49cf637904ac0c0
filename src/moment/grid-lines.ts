// The lines of a sheet's mesh along one axis: through every corner, and closer toward the edges, where charge gathers.
import type { Nm } from "../lengths.ts";
import { item, range, sum } from "../lists.ts";

/** A stretch that needs cells of at most `size`, from which they grow threefold on the given sides. */
export interface Refinement {
  readonly from: Nm;
  readonly to: Nm;
  readonly size: Nm;
  readonly growsDown: boolean;
  readonly growsUp: boolean;
}

const GROWTH = Math.log(3);
const SAMPLES = 48;

function sizeAt(at: Nm, refinements: readonly Refinement[], largest: Nm): Nm {
  let least = largest;
  for (const { from, to, size, growsDown, growsUp } of refinements) {
    if ((at < from && !growsDown) || (at > to && !growsUp)) continue;
    // From an edge this makes the first cell `size` long.
    const start = from === to ? (size * GROWTH) / 2 : size;
    least = Math.min(least, start + GROWTH * Math.max(from - at, at - to, 0));
  }
  return least;
}

function linesBetween(low: Nm, high: Nm, refinements: readonly Refinement[], largest: Nm): Nm[] {
  const stops = range(SAMPLES + 1).map((step) => low + ((high - low) * (1 - Math.cos((Math.PI * step) / SAMPLES))) / 2);
  const cells = range(SAMPLES).map((step) => {
    const [from, to] = [item(stops, step), item(stops, step + 1)];
    return (to - from) / sizeAt((from + to) / 2, refinements, largest);
  });
  const all = sum(cells);
  const count = Math.ceil(all - 0.35);
  let [step, passed] = [0, 0];
  return range(count - 1).map((line) => {
    const wanted = (all * (line + 1)) / count;
    while (passed + item(cells, step) < wanted) passed += item(cells, step++);
    const [from, to] = [item(stops, step), item(stops, step + 1)];
    return Math.round(from + ((to - from) * (wanted - passed)) / item(cells, step));
  });
}

/** Each place, or the middle of the run of places within `tolerance` that it is one of. */
export function mergedPlaces(places: readonly Nm[], tolerance: Nm): Map<Nm, Nm> {
  const runs: Nm[][] = [];
  for (const place of [...new Set(places)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run && place - item(run, 0) <= tolerance) run.push(place);
    else runs.push([place]);
  }
  return new Map(
    runs.flatMap((run) => run.map((place) => [place, Math.trunc((item(run, 0) + item(run, -1)) / 2) + 0] as const)),
  );
}

export function gridLines(fixed: readonly Nm[], refinements: readonly Refinement[], largest: Nm): Nm[] {
  const places = [...new Set(fixed)].sort((a, b) => a - b);
  return places.flatMap((place, index) => [
    ...(index > 0 ? linesBetween(item(places, index - 1), place, refinements, largest) : []),
    place,
  ]);
}
