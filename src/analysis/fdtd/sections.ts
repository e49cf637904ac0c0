// A model's horizontal sections, painted at four samples to a cell in x and in y.

import type { Point } from "../../base/geometry/point.ts";
import { nm } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import type { Mm } from "../../base/lengths.ts";
import { countUnder, item, range } from "../../base/lists.ts";
import type { GridAxis, YeeGrid } from "./grid.ts";
import type { Cylinder, Extrusion, Filling } from "./problem.ts";

/** For each sample, by y and then x: the number of the filling there, from 1, or 0. */
export type Section = Uint16Array;

/** In nm. Line i is sample 4·i + 1, and the middle of the cell that follows it is sample 4·i + 3. */
function samplesOf({ lines, cells, before }: GridAxis): number[] {
  return lines.flatMap((line, index) => {
    const cell = nm(item(cells, index));
    return [-nm(item(before, index)) / 4, 0, cell / 4, cell / 2].map((way) => nm(line) + way);
  });
}

/** In nm. */
type Stretch = readonly [from: number, to: number];
type SpanVisitor = (level: number, from: number, to: number) => void;

/** The stretches of x that a region covers at each of the rising levels of y. */
function visitSpans(region: Region, levels: readonly number[], visit: SpanVisitor): void {
  // A level through a vertex is taken as just above it, and again as just below, so that the boundary is included.
  for (const isBelow of [false, true]) {
    const crossings = new Map<number, number[]>();
    const cross = (from: Point, to: Point): void => {
      const end = countUnder(levels, Math.max(from.y, to.y), isBelow);
      for (let level = countUnder(levels, Math.min(from.y, to.y), isBelow); level < end; level++) {
        const found = crossings.get(level) ?? [];
        found.push(from.x + ((item(levels, level) - from.y) * (to.x - from.x)) / (to.y - from.y));
        crossings.set(level, found);
      }
    };
    for (const ring of region) for (const [index, to] of ring.entries()) cross(item(ring, index - 1), to);
    for (const [level, found] of crossings) {
      found.sort((a, b) => a - b);
      for (let index = 1; index < found.length; index += 2) visit(level, item(found, index - 1), item(found, index));
    }
  }
}

/** What a shape is at a height: itself if it is upright, and else the stretches that it covers across its axis. */
function cutAt(shape: Extrusion | Cylinder, z: number): Stretch[] | "whole" | undefined {
  if (shape.kind === "cylinder" || shape.axis === 2) {
    const ends = (shape.kind === "cylinder" ? shape.z : [shape.from, shape.from + shape.length]).map(nm);
    return Math.min(...ends) <= z && z <= Math.max(...ends) ? "whole" : undefined;
  }
  const spans: Stretch[] = [];
  visitSpans(shape.region, [z], (_, from, to) => spans.push([from, to]));
  return spans.length > 0 ? spans : undefined;
}

function visitCut(
  shape: Extrusion | Cylinder,
  cut: Stretch[] | "whole",
  ys: readonly number[],
  visit: SpanVisitor,
): void {
  const visitLevels = ([low, high]: Stretch, each: (level: number) => void): void => {
    for (let level = countUnder(ys, low, false); level < countUnder(ys, high, true); level++) each(level);
  };
  if (shape.kind === "cylinder") {
    const { centre, diameter } = shape;
    visitLevels([centre.y - diameter / 2, centre.y + diameter / 2], (level) => {
      const half = Math.sqrt(Math.max(0, (diameter / 2) ** 2 - (item(ys, level) - centre.y) ** 2));
      visit(level, centre.x - half, centre.x + half);
    });
  } else if (cut === "whole") visitSpans(shape.region, ys, visit);
  else
    for (const across of cut) {
      const along: Stretch = [nm(shape.from), nm(shape.from + shape.length)];
      const [x, y] = shape.axis === 0 ? [along, across] : [across, along];
      visitLevels(y, (level) => visit(level, ...x));
    }
}

/**
 * Gives the section at a height, of the fillings that pass the test. Equal sections in a row are the same object.
 * Only the last `kept` that differ stay as they are: their memory is used again.
 */
export function sectionPainter(
  grid: YeeGrid,
  fillings: readonly Filling[],
  kept: number,
  counts: (filling: Filling) => boolean,
): (z: Mm) => Section {
  const xs = samplesOf(grid[0]);
  const ys = samplesOf(grid[1]);
  // Of equal priorities, the first counts.
  const shapes = fillings
    .flatMap((filling, index) => (counts(filling) ? filling.shapes.map((shape) => ({ shape, number: index + 1 })) : []))
    .reverse()
    .sort((a, b) => a.shape.priority - b.shape.priority);
  const buffers = range(kept).map(() => new ArrayBuffer(2 * xs.length * ys.length));
  let painted = 0;
  let last: { signature: string; section: Section } | undefined;
  return (z) => {
    const cuts = shapes.map(({ shape }) => cutAt(shape, nm(z)));
    const signature = cuts.join(";");
    if (last?.signature === signature) return last.section;
    const section = new Uint16Array(item(buffers, painted++ % kept)).fill(0);
    for (const [index, { shape, number }] of shapes.entries()) {
      const cut = cuts[index];
      if (!cut) continue;
      visitCut(shape, cut, ys, (level, from, to) => {
        const start = level * xs.length;
        section.fill(number, start + countUnder(xs, from, false), start + countUnder(xs, to, true));
      });
    }
    last = { signature, section };
    return section;
  };
}
