// An IPC-D-356 netlist in units of 0.0001 inch, the only ones that every CAM program honours.
import { boundsOf, moved, nm, type Point } from "../geometry/point.ts";
import { type Board, GROUND_NET, type Layout, SIGNAL_NET, type Side, signalLayerOf } from "../layout/model.ts";
import { fromPort } from "../layout/parts.ts";
import { type Stamp, stampLines } from "./stamp.ts";

interface TestPoint {
  readonly net: string;
  readonly reference: string;
  readonly at: Point;
  readonly size: readonly [number, number];
  readonly hole?: { readonly diameter: number; readonly plated: boolean };
  readonly side?: Side;
}

function digits(nanometres: number, width: number): string {
  return String(Math.min(10 ** width - 1, Math.round(Math.abs(nanometres) / 2540))).padStart(width, "0");
}

function record({ net, reference, at, size, hole, side }: TestPoint, maskCode: number): string {
  const signed = (value: number): string => (value < 0 ? "-" : "+") + digits(value, 6);
  return [
    hole ? (hole.plated ? "317" : "367") : "327",
    net.padEnd(17),
    reference.padEnd(6),
    hole ? "     " : "-1   ",
    hole?.plated ? "M" : " ",
    hole ? `D${digits(hole.diameter, 4)}${hole.plated ? "P" : "U"}` : "      ",
    `A0${side === undefined ? 0 : side === "top" ? 1 : 2}`,
    `X${signed(at.x)}Y${signed(at.y)}`,
    `X${digits(size[0], 4)}Y${digits(size[1], 4)}R000 S${maskCode}`,
  ].join("");
}

function surfacePoints(layout: Layout, board: Board): TestPoint[] {
  const { design, feed, elements, launches } = layout;
  if (board === layout.patchBoard) {
    return elements.map(({ net, centre, patch }, index) => {
      const { left, right, bottom, top } = boundsOf(patch);
      return { net, reference: `A${index + 1}`, at: centre, size: [right - left, top - bottom], side: "top" };
    });
  }
  // Each connector and each element: a break anywhere in the feed then shows as an open.
  const width = nm(design.network.line_width);
  const pad = (reference: string, at: Point): TestPoint => ({
    net: SIGNAL_NET,
    reference,
    at,
    size: [width, width],
    side: signalLayerOf(layout).side,
  });
  return [
    ...launches.map(({ port }, index) => pad(`J${index + 1}`, fromPort(port, width / 2, 0))),
    ...feed.elements.map(({ port, part }, index) =>
      pad(
        `E${index + 1}`,
        moved(port.at, port.heading, part?.kind === "stub" ? nm(design.element.stub_length) - width / 2 : 0),
      ),
    ),
  ];
}

export function ipc356(layout: Layout, board: Board, stamp: Stamp): string {
  const holes = board.holes.map(
    ({ use, centre, diameter }, index): TestPoint =>
      use === "via"
        ? {
            net: GROUND_NET,
            reference: "VIA",
            at: centre,
            size: [nm(layout.design.ground.via_pad), 0],
            hole: { diameter, plated: true },
          }
        : {
            net: "N/C",
            reference: `H${index + 1}`,
            at: centre,
            size: [diameter, 0],
            hole: { diameter, plated: false },
          },
  );
  const maskCode = board.masks.reduce((code, { side }) => code + (side === "top" ? 1 : 2), 0);
  return [
    ...stampLines(stamp).map((line) => `C  ${line.slice(-76)}`),
    `P  JOB   ${stamp.stem.slice(0, 56)}-${board.id}`,
    "P  CODE 00",
    "P  UNITS CUST 0",
    "P  VER   IPC D 356",
    ...[...surfacePoints(layout, board), ...holes].map((point) =>
      record(point, point.reference.startsWith("J") || point.net === "N/C" ? 0 : maskCode),
    ),
    "999\n",
  ].join("\n");
}
