import fc from "fast-check";
import { expect, test } from "vitest";
import { narrowBetween, narrowsOf } from "../../src/base/geometry/narrows.ts";
import { around, corners, distance, nm, point } from "../../src/base/geometry/point.ts";
import { piecesOf, regionOf, union } from "../../src/base/geometry/region.ts";
import { EdgeIndex, edgesOf } from "../../src/base/geometry/spatial-index.ts";
import { pairs } from "../../src/base/lists.ts";
import { neighbouringHoles } from "../../src/output/rules/holes.ts";

const REACH = nm(0.3);
const seeded = { seed: 2006, numRuns: 300 };
const place = fc.record({ x: fc.integer({ min: 0, max: nm(5) }), y: fc.integer({ min: 0, max: nm(5) }) });
const size = fc.integer({ min: nm(0.05), max: nm(1.5) });
const shape = fc
  .tuple(place, size, size, fc.double({ min: 0, max: 1.5, noNaN: true }))
  .map(([at, width, height, turn]) =>
    corners(around(point(0, 0), width, height)).map(({ x, y }) =>
      point(at.x + x * Math.cos(turn) - y * Math.sin(turn), at.y + x * Math.sin(turn) + y * Math.cos(turn)),
    ),
  );
const copper = fc.array(shape, { minLength: 2, maxLength: 12, size: "max" }).map((rings) => union(rings));

function pointToEdge(p, { from: a, to: b }) {
  const t = Math.max(0, Math.min(1, ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / distance(a, b) ** 2));
  return Math.hypot(a.x + t * (b.x - a.x) - p.x, a.y + t * (b.y - a.y) - p.y);
}

test("the index finds the same necks and gaps as trying every pair of edges", () => {
  const summary = (narrows) => narrows.map(({ kind, width }) => `${kind} ${Math.round(width)}`).sort();
  fc.assert(
    fc.property(copper, (region) => {
      const everyPair = pairs(edgesOf(region)).flatMap(([a, b]) => narrowBetween(a, b, REACH) ?? []);
      expect(summary(narrowsOf(new EdgeIndex(region), REACH))).toEqual(summary(everyPair));
    }),
    seeded,
  );
});

test("the least distance between separate pieces is always found as a gap", () => {
  let near = 0;
  fc.assert(
    fc.property(copper, (region) => {
      const pieces = piecesOf(region).map(regionOf);
      const oneWay = (a, b) => a.flat().flatMap((vertex) => edgesOf(b).map((edge) => pointToEdge(vertex, edge)));
      const least = Math.min(...pairs(pieces).flatMap(([a, b]) => [...oneWay(a, b), ...oneWay(b, a)]));
      if (least >= REACH || least < 10) return;
      near++;
      expect(
        narrowsOf(new EdgeIndex(region), REACH).some(
          ({ kind, width }) => kind === "space" && Math.abs(width - least) < 1,
        ),
      ).toBe(true);
    }),
    seeded,
  );
  expect(near).toBeGreaterThan(50);
});

test("a lone rectangle is as narrow as its short side, at any angle", () => {
  fc.assert(
    fc.property(shape, (ring) => {
      const short = Math.min(distance(ring[0], ring[1]), distance(ring[1], ring[2]));
      const narrows = narrowsOf(new EdgeIndex([ring]), nm(2));
      expect(narrows.every(({ kind }) => kind === "copper")).toBe(true);
      expect(Math.abs(Math.min(...narrows.map(({ width }) => width)) - short)).toBeLessThan(3);
    }),
    seeded,
  );
});

test("the index finds the same close holes as trying every pair", () => {
  const close = (list) =>
    list.filter(([a, b]) => distance(a.centre, b.centre) - (a.diameter + b.diameter) / 2 < REACH).length;
  fc.assert(
    fc.property(fc.array(fc.record({ centre: place, diameter: size }), { maxLength: 40, size: "max" }), (holes) => {
      expect(close(neighbouringHoles(holes, REACH))).toBe(close(pairs(holes)));
    }),
    seeded,
  );
});
