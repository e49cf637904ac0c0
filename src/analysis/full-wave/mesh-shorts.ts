// Where a mesh joins what the copper keeps apart. The solver makes a cell's edge metal if its middle is, so a gap that is
// narrower than a cell may close.

import { AXES, type Axis, otherAxis } from "../../base/geometry/axis.ts";
import { type Mm, mm } from "../../base/geometry/point.ts";
import { offset, type Region, subtract } from "../../base/geometry/region.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import type { Span } from "../../base/lengths.ts";
import { countUnder, item } from "../../base/lists.ts";
import type { Demand } from "../sections/mesh-lines.ts";
import type { Sheet } from "./scene.ts";

type Lines = Readonly<Record<Axis, readonly Mm[]>>;

/** A node of the mesh, by the numbers of its lines. */
type MeshNode = Readonly<Record<Axis, number>>;

/** Calls `visit` for both ends of each metal edge that runs along `axis`. */
function visitMetalNodes(region: Region, lines: Lines, axis: Axis, visit: (node: MeshNode) => void): void {
  const other = otherAxis(axis);
  const crossings = new Map<number, Mm[]>();
  for (const [from, to] of region.flatMap((ring) => sidesOf(ring))) {
    const start = mm(from[other]);
    const end = mm(to[other]);
    const last = countUnder(lines[other], Math.max(start, end));
    for (let line = countUnder(lines[other], Math.min(start, end)); line < last; line++) {
      const share = (item(lines[other], line) - start) / (end - start);
      const onLine = crossings.get(line) ?? [];
      onLine.push(mm(from[axis]) + share * mm(to[axis] - from[axis]));
      crossings.set(line, onLine);
    }
  }
  const middles = lines[axis].slice(1).map((line, index) => (line + item(lines[axis], index)) / 2);
  for (const [line, onLine] of crossings) {
    onLine.sort((a, b) => a - b);
    for (let index = 0; index + 1 < onLine.length; index += 2) {
      const first = countUnder(middles, item(onLine, index));
      const last = countUnder(middles, item(onLine, index + 1));
      for (let node = first; last > first && node <= last; node++)
        visit(axis === "x" ? { x: node, y: line } : { x: line, y: node });
    }
  }
}

/** All of a sheet that its lines must not touch. The margin, in nm, is for rounding. */
export function besideLines({ copper, lines }: Sheet): Region {
  return subtract(copper, offset(lines, 100));
}

/** Gives the nodes that the mesh makes part of both `fixed` and another region. */
export function shortsTo(fixed: Region, lines: Lines): (other: Region) => MeshNode[] {
  const placeOf = ({ x, y }: MeshNode): number => y * lines.x.length + x;
  const isMetal = new Uint8Array(lines.x.length * lines.y.length);
  for (const axis of AXES) visitMetalNodes(fixed, lines, axis, (node) => (isMetal[placeOf(node)] = 1));
  return (other) => {
    const shorts = new Map<number, MeshNode>();
    for (const axis of AXES)
      visitMetalNodes(other, lines, axis, (node) => isMetal[placeOf(node)] && shorts.set(placeOf(node), node));
    return [...shorts.values()];
  };
}

/** Smaller cells round each place where the mesh joins a line to other copper. */
export function partingDemands(sheets: readonly Sheet[], lines: Lines): Record<Axis, Demand>[] {
  const shorts = sheets
    .filter((sheet) => sheet.lines.length > 0)
    .flatMap((sheet) => shortsTo(besideLines(sheet), lines)(sheet.lines));
  return shorts.map((node) => {
    const around = (axis: Axis): Span => {
      const at = item(lines[axis], node[axis]);
      return [lines[axis][node[axis] - 1] ?? at, lines[axis][node[axis] + 1] ?? at];
    };
    const x = around("x");
    const y = around("y");
    const cell = Math.max(x[1] - x[0], y[1] - y[0]) / 4;
    return { x: { from: x[0], to: x[1], cell }, y: { from: y[0], to: y[1], cell } };
  });
}
