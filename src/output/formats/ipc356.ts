// An IPC-D-356 netlist in units of 0.0001 inch, the only ones that every CAM program honours.

import { type Board, hasLayer, type Layout } from "../../antenna/layout/model.ts";
import { portNet } from "../../antenna/layout/tuning-pads.ts";
import { fromPort, type Port } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { layerNumber } from "../../antenna/stack/stack.ts";
import { boundsOf, centreOf, type Nm, type Point } from "../../base/geometry/point.ts";
import { ringOf, union } from "../../base/geometry/region.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import { sum } from "../../base/lists.ts";
import { type DrillSet, drillSets } from "./board-files.ts";
import { type Stamp, stampLines } from "./stamp.ts";

interface TestPoint {
  readonly net: string;
  readonly reference: string;
  readonly at: Point;
  readonly size: readonly [Nm, Nm];
  readonly hole?: Pick<DrillSet, "kind" | "span"> & { readonly diameter: Nm };
  /** The number of the layer on which it can be probed; 0 for both sides. */
  readonly access: number;
}

const HOLE_CODES: Record<DrillSet["kind"], string> = { PTH: "317", Blind: "307", Buried: "307", NPTH: "367" };

function digits(nanometres: Nm, width: number): string {
  return String(Math.min(10 ** width - 1, Math.round(Math.abs(nanometres) / 2540))).padStart(width, "0");
}

function record({ net, reference, at, size, hole, access }: TestPoint, maskCode: number): string {
  const signed = (value: Nm): string => (value < 0 ? "-" : "+") + digits(value, 6);
  const layer = (number: number): string => String(number).padStart(2, "0");
  const code = hole ? HOLE_CODES[hole.kind] : "327";
  const isPlated = hole !== undefined && hole.kind !== "NPTH";
  return [
    code,
    net.padEnd(17),
    reference.padEnd(6),
    hole ? "     " : "-1   ",
    isPlated ? "M" : " ",
    hole ? `D${digits(hole.diameter, 4)}${isPlated ? "P" : "U"}` : "      ",
    `A${layer(access)}`,
    `X${signed(at.x)}Y${signed(at.y)}`,
    `X${digits(size[0], 4)}Y${digits(size[1], 4)}R000 S${maskCode}`,
    ...(code === "307" && hole ? hole.span.map((number) => `L${layer(number)}`) : []),
  ].join("");
}

type OnLayer = Omit<TestPoint, "access"> & { readonly layer: LayerName };

/** Each connector, element and patch: a break anywhere in a feed then shows as an open. */
function surfacePoints({ launches, elements, circuit, links }: Layout, board: Board): TestPoint[] {
  const onLine = (reference: string, net: string, at: Point, { layer, width }: Port): OnLayer => ({
    net,
    reference,
    at,
    layer,
    size: [width, width],
  });
  const islands = circuit
    .filter(({ kind }) => kind === "island")
    .map(({ net, layer, region }, index): OnLayer => {
      const box = boundsOf(region.flat());
      const size = [box.right - box.left, box.top - box.bottom] as const;
      return { net, reference: `A${index + 1}`, at: centreOf(box), layer, size };
    });
  return [
    ...launches.map(({ net, port }, index) =>
      onLine(`J${index + 1}`, links.length > 0 ? portNet(net) : net, fromPort(port, port.width / 2, 0), port),
    ),
    ...elements.map(({ site, testPoint, part }, index) => onLine(`E${index + 1}`, site.net, testPoint, part.entry)),
    ...islands,
  ]
    .filter(({ layer }) => hasLayer(board, layer))
    .map(({ layer, ...point }) => ({ ...point, access: layerNumber(board, layer) }));
}

export function ipc356(layout: Layout, board: Board, stamp: Stamp): string {
  const sets = drillSets(board);
  const holes = [...sets.filter(({ kind }) => kind === "NPTH"), ...sets.filter(({ kind }) => kind !== "NPTH")].flatMap(
    ({ kind, span, holes: drilled }) =>
      drilled.map((hole, index): TestPoint => {
        const access = kind.endsWith("PTH") ? 0 : span[kind === "Blind" && span[0] > 1 ? 1 : 0];
        const place = { at: hole.centre, hole: { kind, span, diameter: hole.diameter }, access };
        return hole.use === "via"
          ? { ...place, net: hole.net, reference: "VIA", size: [hole.pad, 0] }
          : { ...place, net: "N/C", reference: `H${index + 1}`, size: [hole.diameter, 0] };
      }),
  );
  const masks = board.masks.map(({ side, openings }) => ({
    code: side === "top" ? 1 : 2,
    open: new EdgeIndex(union(openings.map(ringOf))),
  }));
  const maskCodeAt = (at: Point): number => sum(masks.map(({ code, open }) => (open.contains(at) ? 0 : code)));
  return [
    ...stampLines(stamp).map((line) => `C  ${line.slice(-76)}`),
    `P  JOB   ${stamp.stem.slice(0, 56)}-${board.id}`,
    "P  CODE 00",
    "P  UNITS CUST 0",
    "P  VER   IPC D 356",
    ...[...surfacePoints(layout, board), ...holes].map((point) =>
      record(point, point.reference.startsWith("J") || point.net === "N/C" ? 0 : maskCodeAt(point.at)),
    ),
    "999\n",
  ].join("\n");
}
