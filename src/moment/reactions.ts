// Galerkin's matrix: the reaction of each current on each other.
import { item, range } from "../lists.ts";
import { oncePer } from "../memo.ts";
import { averagesOf, type Sample, type Support } from "./averages.ts";
import type { Cell } from "./cells.ts";
import type { Green } from "./green.ts";
import { sideOf, surfaceResistance } from "./layers.ts";
import { addAt, type Matrix } from "./matrix.ts";
import { ALONG, type Current, MOMENTS, OUTFLOW, RISE } from "./rooftops.ts";
import { areCoupled, type Level, type Potential } from "./spectra.ts";
import {
  type Address,
  addressAt,
  COMPLEX_BYTES,
  clearedMatrices,
  EACH_ANCHOR,
  fetched,
  inWorkspace,
  loops,
  reserved,
  type StoredMatrices,
  storedIndices,
  storedNumbers,
  viewOf,
} from "./workspace.ts";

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
  readonly means: StoredMatrices;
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
  samples?: readonly Sample[],
): StoredMatrices {
  const own = supportsOf(first, potential);
  const radial = green.between(first.level, second.level)[potential];
  return averagesOf(green, radial, own, first === second ? own : supportsOf(second, potential), samples);
}

function withLoss(green: Green, { level, cells }: Sheet, means: StoredMatrices): StoredMatrices {
  const foil = level.kind === "copper" ? green.strata[sideOf(level.face)].foil : undefined;
  for (const [anchor, frequency] of green.anchors.entries()) {
    const [values, resistance] = [
      viewOf(addressAt(means, anchor), cells.length ** 2),
      surfaceResistance(foil, frequency),
    ];
    for (const [index, { loss }] of cells.entries())
      addAt(values, 2 * index * (cells.length + 1), resistance * loss, 0);
  }
  return means;
}

type Link = readonly [from: number, to: number, means: StoredMatrices, sign: number];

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
  const slope = (x: number, y: number): StoredMatrices =>
    meansBetween(
      green,
      metal,
      slot,
      "charge",
      [1, -1].map((way) => ({ x: way * x, y: way * y, weight: (way * 0.5) / nudge })),
    );
  const charges: Link[] = [
    [OUTFLOW, ALONG.y, slope(nudge, 0), 1],
    [OUTFLOW, ALONG.x, slope(0, nudge), -1],
  ];
  if (metal.level.kind === "via") return charges;
  const means = meansBetween(green, metal, slot, "current");
  return [...charges, [ALONG.x, ALONG.y, means, -1], [ALONG.y, ALONG.x, means, 1]];
}

function transposedMeans(means: StoredMatrices): StoredMatrices {
  const turned = clearedMatrices(means.columns, means.rows);
  for (const anchor of EACH_ANCHOR)
    loops().transpose(addressAt(turned, anchor), addressAt(means, anchor), means.rows, means.columns);
  return turned;
}

/** Slots must come last among the `sheets`. The means stay in the workspace. */
export function interactionsOf(green: Green, sheets: readonly Sheet[]): Interactions {
  const transposed = oncePer(transposedMeans);
  const terms = sheets.flatMap((first, own) =>
    sheets.flatMap((second, other): Term[] => {
      if (other < own || !areCoupled(first.level, second.level)) return [];
      const links =
        second.level.kind === "slot" && own !== other
          ? slotLinks(green, first, second)
          : alikeLinks(green, first, second);
      return links.flatMap(([from, to, means, sign]): Term[] => [
        { from: [own, from], to: [other, to], means, sign },
        ...(own === other ? [] : [{ from: [other, to], to: [own, from], means: transposed(means), sign } as const]),
      ]);
    }),
  );
  return { sheets, terms };
}

/** Each channel's potentials take `stride` places. */
function storedCurrents(currents: readonly Current[], stride: number): Address {
  const [starts, channels, cells, places, values]: [number[], number[], number[], number[], number[]] = [
    [0],
    [],
    [],
    [],
    [],
  ];
  for (const { level, moments } of currents) {
    for (const { cell, moment, value } of moments) {
      channels.push(MOMENTS * level + moment);
      cells.push(cell);
      places.push(COMPLEX_BYTES * (stride * (MOMENTS * level + moment) + cell));
      values.push(value[0], value[1]);
    }
    starts.push(cells.length);
  }
  return storedIndices([
    currents.length,
    ...[starts, channels, cells, places].map(storedIndices),
    storedNumbers(values),
  ]);
}

/** A row for each source and a column for each test. If the two are one list, the matrix is symmetric. */
export function reactionsOf(
  { sheets, terms }: Interactions,
  anchor: number,
  sources: readonly Current[],
  tests: readonly Current[],
): Matrix {
  // No potential is needed beyond the last cell that is tested. The leads' tails come last.
  const needed = sheets.map(() => 0);
  for (const { level, moments } of tests)
    for (const { cell } of moments) needed[level] = Math.max(needed[level] ?? 0, cell + 1);
  const [stride, channelOf] = [Math.max(...needed), ([level, moment]: Channel): number => MOMENTS * level + moment];
  const inOrder = terms.toSorted((a, b) => channelOf(a.from) - channelOf(b.from));
  const termStarts = range(MOMENTS * sheets.length + 1).map(
    (channel) => terms.filter(({ from }) => channelOf(from) < channel).length,
  );
  const fields = inOrder.flatMap(({ to, means, sign }) => [
    addressAt(means, anchor),
    means.columns,
    COMPLEX_BYTES * stride * channelOf(to),
    item(needed, to[0]),
    sign,
  ]);
  return inWorkspace(() => {
    const [result, bytes] = [
      reserved(COMPLEX_BYTES * sources.length * tests.length),
      COMPLEX_BYTES * stride * MOMENTS * sheets.length,
    ];
    const tested = storedCurrents(tests, stride);
    const driving = sources === tests ? tested : storedCurrents(sources, stride);
    loops().fillReactions(
      result,
      driving,
      tested,
      storedIndices(fields),
      storedIndices(termStarts),
      reserved(bytes),
      bytes,
    );
    if (sources === tests) loops().mirror(result, tests.length, 0);
    return fetched(result, sources.length, tests.length);
  });
}
