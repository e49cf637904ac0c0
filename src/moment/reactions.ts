// Galerkin's matrix: the reaction of each current on each other.
import { item, range } from "../lists.ts";
import { averagesOf, type Support } from "./averages.ts";
import type { Cell } from "./cells.ts";
import type { Green } from "./green.ts";
import { sideOf, surfaceResistance } from "./layers.ts";
import { addAt, addMultiple, blend, type Matrix, transposed, zeros } from "./matrix.ts";
import { ALONG, type Current, MOMENTS, OUTFLOW, RISE } from "./rooftops.ts";
import { areCoupled, type Level, type Potential } from "./spectra.ts";

export interface Sheet {
  readonly level: Level;
  readonly cells: readonly Cell[];
}

/** One moment of a level's cells. */
type Channel = readonly [level: number, moment: number];

/** How one channel acts on another. The matrices, one for each anchor, have a row for each of the source's cells. */
interface Term {
  readonly from: Channel;
  readonly to: Channel;
  readonly means: readonly Matrix[];
  readonly sign: number;
}

export interface Interactions {
  readonly sheets: readonly Sheet[];
  readonly terms: readonly Term[];
}

function supportsOf({ cells }: Sheet, potential: Potential): Support[] {
  return cells.map(({ supports }) => supports[potential]);
}

function meansBetween(
  green: Green,
  first: Sheet,
  second: Sheet,
  potential: Potential,
  shift?: [number, number],
): Matrix[] {
  const own = supportsOf(first, potential);
  const radial = green.between(first.level, second.level)[potential];
  return averagesOf(green, radial, own, first === second ? own : supportsOf(second, potential), shift);
}

function withLoss(green: Green, { level, cells }: Sheet, means: Matrix[]): Matrix[] {
  const foil = level.kind === "copper" ? green.strata[sideOf(level.face)].foil : undefined;
  for (const [anchor, { values }] of means.entries()) {
    const resistance = surfaceResistance(foil, item(green.anchors, anchor));
    for (const [index, { loss }] of cells.entries())
      addAt(values, 2 * index * (cells.length + 1), resistance * loss, 0);
  }
  return means;
}

type Link = readonly [from: number, to: number, means: Matrix[], sign: number];

function alikeLinks(green: Green, first: Sheet, second: Sheet): Link[] {
  const charge: Link = [OUTFLOW, OUTFLOW, meansBetween(green, first, second, "charge"), 1];
  if (first.level.kind === "via" || second.level.kind === "via") return [charge];
  const lossless = meansBetween(green, first, second, "current");
  const means = first === second ? withLoss(green, first, lossless) : lossless;
  return [charge, ...[ALONG.x, ALONG.y, RISE.x, RISE.y].map((moment): Link => [moment, moment, means, 1])];
}

/** The slot's field is ẑ × m. Its divergence is moved onto the Green's function, as a slope. */
function slotLinks(green: Green, metal: Sheet, slot: Sheet): Link[] {
  const nudge = item(green.widths, -1);
  const slope = (x: number, y: number): Matrix[] => {
    const [ahead, behind] = [1, -1].map((way) => meansBetween(green, metal, slot, "charge", [way * x, way * y]));
    return range(3).map((anchor) =>
      blend([item(ahead ?? [], anchor), item(behind ?? [], anchor)], [0.5 / nudge, -0.5 / nudge]),
    );
  };
  const charges: Link[] = [
    [OUTFLOW, ALONG.y, slope(nudge, 0), 1],
    [OUTFLOW, ALONG.x, slope(0, nudge), -1],
  ];
  if (metal.level.kind === "via") return charges;
  const means = meansBetween(green, metal, slot, "current");
  return [...charges, [ALONG.x, ALONG.y, means, -1], [ALONG.y, ALONG.x, means, 1]];
}

/** Slots must come last among the `sheets`. */
export function interactionsOf(green: Green, sheets: readonly Sheet[]): Interactions {
  const terms = sheets.flatMap((first, own) =>
    sheets.flatMap((second, other): Term[] => {
      if (other < own || !areCoupled(first.level, second.level)) return [];
      const links =
        second.level.kind === "slot" && own !== other
          ? slotLinks(green, first, second)
          : alikeLinks(green, first, second);
      return links.flatMap(([from, to, means, sign]): Term[] => [
        { from: [own, from], to: [other, to], means, sign },
        ...(own === other ? [] : [{ from: [other, to], to: [own, from], means: means.map(transposed), sign } as const]),
      ]);
    }),
  );
  return { sheets, terms };
}

/** A row for each source and a column for each test. If the two are one list, the matrix is symmetric. */
export function reactionsOf(
  { sheets, terms }: Interactions,
  anchor: number,
  sources: readonly Current[],
  tests: readonly Current[],
): Matrix {
  const stride = Math.max(...sheets.map(({ cells }) => cells.length));
  const placeOf = (level: number, moment: number): number => 2 * stride * (MOMENTS * level + moment);
  const bySource = range(MOMENTS * sheets.length).map((channel) =>
    terms.filter(({ from }) => MOMENTS * from[0] + from[1] === channel),
  );
  const counts = Int32Array.from(tests, ({ moments }) => moments.length);
  const places = new Int32Array(counts.reduce((all, count) => all + count, 0));
  const values = new Float64Array(2 * places.length);
  // No potential is needed beyond the last cell that is tested. The leads' tails come last.
  const needed = new Int32Array(sheets.length);
  let filled = 0;
  for (const { level, moments } of tests) {
    for (const { cell, moment, value } of moments) {
      addAt(values, 2 * filled, value[0], value[1]);
      needed[level] = Math.max(needed[level] ?? 0, cell + 1);
      places[filled++] = placeOf(level, moment) + 2 * cell;
    }
  }
  const potentials = new Float64Array(placeOf(sheets.length, 0));
  const result = zeros(sources.length, tests.length);
  const fillRow = (row: number, { level, moments }: Current): void => {
    potentials.fill(0);
    for (const { cell, moment, value } of moments) {
      for (const { to, means, sign } of item(bySource, MOMENTS * level + moment)) {
        const { columns, values: mean } = item(means, anchor);
        addMultiple(
          potentials,
          placeOf(to[0], to[1]),
          mean,
          2 * cell * columns,
          needed[to[0]] ?? 0,
          sign * value[0],
          sign * value[1],
        );
      }
    }
    for (let test = 0, at = 0; test < (sources === tests ? row + 1 : tests.length); test++) {
      let real = 0;
      let imaginary = 0;
      for (const end = at + (counts[test] ?? 0); at < end; at++) {
        const a = potentials[places[at] ?? 0] ?? 0;
        const b = potentials[(places[at] ?? 0) + 1] ?? 0;
        real += a * (values[2 * at] ?? 0) - b * (values[2 * at + 1] ?? 0);
        imaginary += a * (values[2 * at + 1] ?? 0) + b * (values[2 * at] ?? 0);
      }
      addAt(result.values, 2 * (row * tests.length + test), real, imaginary);
      if (sources === tests && test < row) addAt(result.values, 2 * (test * tests.length + row), real, imaginary);
    }
  };
  for (const [row, source] of sources.entries()) fillRow(row, source);
  return result;
}
