import { conductor, copperLayer, opening } from "../../antenna/layout/copper.ts";
import {
  type Board,
  type CopperLayer,
  type Feature,
  type Layout,
  signalOf,
  unplatedHolesOf,
} from "../../antenna/layout/model.ts";
import { patchesOf } from "../../antenna/network/feed.ts";
import { InputError } from "../../base/errors.ts";
import {
  around,
  type Bounds,
  boundsOf,
  corners,
  distance,
  grown,
  nm,
  type Point,
  point,
  within,
} from "../../base/geometry/point.ts";
import { piecesOf, type Region, regionOf, union } from "../../base/geometry/region.ts";
import { EdgeIndex, edgeIndexFor } from "../../base/geometry/spatial-index.ts";
import type { Nm } from "../../base/lengths.ts";
import { item, leastBy, range } from "../../base/lists.ts";

/** A seven-segment display's bars, on a grid 3 wide and 5 high, and those that each digit lights. */
const BARS: Record<string, readonly [number, number, number, number]> = {
  a: [0, 4, 3, 5],
  b: [2, 2, 3, 5],
  c: [2, 0, 3, 3],
  d: [0, 0, 3, 1],
  e: [0, 0, 1, 3],
  f: [0, 2, 1, 5],
  g: [0, 2, 3, 3],
};
const DIGITS = ["abcdef", "bc", "abged", "abgcd", "fgbc", "afgcd", "afgedc", "abc", "abcdefg", "abfgcd"];

/** Mirrored on a bottom layer, so that it reads from that side. */
function lettering(text: string, box: Bounds, unit: Nm, mirror: boolean): Region {
  const x = (column: number): number => (mirror ? box.right - (column + 1) * unit : box.left + (column + 1) * unit);
  const bars = [...text].flatMap((digit, place) =>
    [...item(DIGITS, Number(digit))].map((name) => {
      const [left, bottom, right, top] = BARS[name] ?? [0, 0, 0, 0];
      return corners(
        boundsOf([
          point(x(4 * place + left), box.bottom + (bottom + 1) * unit),
          point(x(4 * place + right), box.bottom + (top + 1) * unit),
        ]),
      );
    }),
  );
  return union(bars);
}

/** The layer with the board's lines, or else its top one. */
export function circuitLayerOf({ stack }: Layout, { layers }: Board): CopperLayer {
  return layers.find(({ name }) => name === stack.lines.layer) ?? item(layers, 0);
}

/** The board with a number etched on its circuit side, as far from the circuit as there is room. Stitching vias there give way. */
export function labelled(layout: Layout, board: Board, number: number): Board {
  const { antenna, frame, elements } = layout;
  const layer = circuitLayerOf(layout, board);
  const unit = nm(Math.max(0.3, antenna.rules.min_trace, antenna.rules.min_gap));
  const text = String(number).padStart(2, "0");
  const width = (4 * text.length + 1) * unit;
  const height = 7 * unit;
  const edges = edgeIndexFor(layer.copper);
  const circuit = new EdgeIndex(union(signalOf(layout), patchesOf(elements)));

  const area = new EdgeIndex(frame.drillArea ?? [corners(frame.body)]);
  const room = grown(frame.body, -width / 2 - nm(1), -height / 2 - nm(1));
  const steps = (low: number, high: number): number[] =>
    range(Math.floor((high - low) / nm(1)) + 1).map((step) => low + nm(step));
  const nearTop = steps(Math.max(room.bottom, room.top - nm(20)), room.top).flatMap((y) =>
    steps(room.left, room.right).map((x) => point(x, y)),
  );
  const clear = nearTop.filter((at) => {
    const margin = grown(around(at, width, height), 2 * unit);
    const isOffScrews = unplatedHolesOf(board).every(
      ({ centre, diameter }) => distance(centre, at) > diameter + width / 2,
    );
    return edges.search(margin).length === 0 && !circuit.contains(at) && isOffScrews && area.holdsBox(margin);
  });
  if (clear.length === 0)
    throw new InputError({
      place: "--panel",
      message: `the ${board.id} has no room for a label; make it larger with board.height or coupon.width`,
    });
  const box = around(
    leastBy(clear, (at) => -circuit.clearance(at, nm(10))),
    width,
    height,
  );

  const givesWay = (centre: Point): boolean => within(centre, grown(box, nm(antenna.ground.via_pad / 2) + unit));
  const digits = piecesOf(lettering(text, box, unit, layer.side === "bottom")).flatMap((piece, index) =>
    conductor(regionOf(piece), `LABEL${index + 1}`),
  );
  const marking = [
    opening(corners(box)),
    ...digits.map((feature): Feature => (feature.net ? { ...feature, role: "marking" } : feature)),
  ];
  return {
    ...board,
    holes: board.holes.filter(({ use, centre }) => use !== "via" || !givesWay(centre)),
    layers: board.layers.map((old) => {
      const kept = old.features.filter(
        ({ role, shape }) => role !== "via-pad" || shape.kind !== "circle" || !givesWay(shape.centre),
      );
      return copperLayer(old, old === layer ? [...kept, ...marking] : kept);
    }),
  };
}
