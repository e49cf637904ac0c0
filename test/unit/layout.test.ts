import { describe, expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { excitationsOf } from "../../src/antenna/layout/excitation.ts";
import { signalOf, viasOf } from "../../src/antenna/layout/model.ts";
import { bend } from "../../src/antenna/parts/lines.ts";
import { boundsOf, centreOf, distance, EAST, nm, point } from "../../src/base/geometry/point.ts";
import { areaOf, piecesOf, union, xor } from "../../src/base/geometry/region.ts";
import { holeFreeRings } from "../../src/base/geometry/split.ts";
import { errorsOf, findingsOf, load, loadText, thesis } from "../support/product.ts";

describe.each([
  [1, 1],
  [1, 2],
  [2, 2],
  [4, 2],
  [8, 2],
  [16, 2],
  [4, 1],
])("%d×%d", (columns, rows) => {
  const layout = thesis(`array.columns=${columns}`, `array.rows=${rows}`);

  test("is one net with equal paths and one direction of drive, and breaks no rule", () => {
    const elements = excitationsOf(layout);
    expect(elements).toHaveLength(columns * rows);
    expect(new Set(elements.map(({ pathLength, phase, reversed }) => `${pathLength} ${phase} ${reversed}`)).size).toBe(
      1,
    );
    expect(signalOf(layout)).toHaveLength(1);
    expect(errorsOf(layout)).toEqual([]);
  });

  test("has the same holes in both boards, which fit in no other way", () => {
    const { holes } = layout.boards[1];
    expect(layout.boards[0].holes.filter(({ use }) => use !== "via")).toEqual(holes);
    const middle = centreOf(layout.frame.body);
    const dowels = holes.filter(({ use }) => use === "dowel");
    for (const [sx, sy] of [
      [-1, 1],
      [1, -1],
      [-1, -1],
    ]) {
      const turned = holes.map(({ centre }) =>
        point(middle.x + sx * (centre.x - middle.x), middle.y + sy * (centre.y - middle.y)),
      );
      const miss = Math.max(...dowels.map((dowel) => Math.min(...turned.map((hole) => distance(hole, dowel.centre)))));
      expect(miss).toBeGreaterThan(nm(0.9));
    }
  });
});

test("a mitre removes its triangle from the corner", () => {
  const { outline, exits } = bend({ at: point(0, 0), heading: EAST, width: nm(1) }, 1, 0.6);
  expect(areaOf([outline]) / 1e12).toBeCloseTo(1 + 2 * 0.2 - 1.2 ** 2 / 2, 9);
  expect(exits[0].port).toEqual({ at: point(nm(0.7), nm(0.7)), heading: { x: 0, y: 1 }, width: nm(1) });
});

test("the automatic mitre leaves the fab's minimum trace", () => {
  const { mitre } = load("thesis-8x2", "network.mitre=auto", "network.line_width=0.2").design.network;
  expect((1 - mitre) * Math.SQRT2 * 0.2).toBeGreaterThanOrEqual(0.15);
  expect((1 - mitre) * Math.SQRT2 * 0.2).toBeLessThan(0.151);
});

test.each([1, 0.6, 1.37])(
  "the fence at the launcher is drawn at the given pitch of %d, on both sides alike",
  (pitch) => {
    const {
      boards: [feedBoard],
      feeds: [feed],
      frame,
    } = thesis(`ground.via_pitch=${pitch}`, "launcher.tip_width=0");
    const onTongue = viasOf(feedBoard)
      .map(({ centre }) => centre)
      .filter(({ y }) => y < frame.tongues[0].top - nm(1));
    const rail = (side) =>
      onTongue.filter(({ x }) => Math.abs(side * (x - feed.input.at.x) - nm(1.295)) < 10).map(({ y }) => y);
    expect(rail(1).length).toBeGreaterThan(2);
    expect(rail(-1)).toEqual(rail(1));
    expect(
      new Set(
        rail(1)
          .slice(1)
          .map((y, index) => y - rail(1)[index]),
      ),
    ).toEqual(new Set([nm(pitch)]));
  },
);

test("hole-free outlines fill exactly the ground plane", () => {
  const { copper } = thesis().boards[0].layers[0];
  const rings = holeFreeRings(copper);
  expect(rings.length).toBeLessThan(12);
  expect(rings.every((ring) => piecesOf([ring]).every(({ holes }) => holes.length === 0))).toBe(true);
  expect(Math.abs(areaOf(xor(union(rings), copper))) / 1e12).toBeLessThan(1e-4);
});

test("without the pour there is only the line, and no via", () => {
  const layout = thesis("ground.coplanar=false");
  expect(viasOf(layout.boards[0])).toEqual([]);
  expect(xor(layout.boards[0].layers[1].copper, signalOf(layout))).toEqual([]);
});

test("a route without room is refused with the key to change", () => {
  expect(() => thesis("network.level_spacing=1")).toThrow(
    /network\.level_spacing: leaves .* too little room.*increase it/,
  );
});

describe("without a box", () => {
  test("an end launch gets its clamp holes, and the patch board stops short of it", () => {
    const layout = thesis("fixture.enabled=false", "launcher.connector=auto");
    const [left, right] = layout.boards[0].holes.filter(({ use }) => use === "connector");
    expect([right.centre.x - left.centre.x, left.centre.y - layout.feeds[0].input.at.y, left.diameter]).toEqual(
      [9.53, 2.79, 2.06].map(nm),
    );
    expect(boundsOf(layout.boards[1].outline).bottom - layout.feeds[0].input.at.y).toBeGreaterThan(nm(4.24));
    expect(errorsOf(layout)).toEqual([]);
  });

  test("an edge launch gets its pads", () => {
    const layout = layOut(compile(loadText("frequency: 10\nlauncher: { connector: sma-edge }").design));
    const pad = boundsOf(layout.feeds[0].parts[0].outline);
    expect([pad.right - pad.left, pad.top - pad.bottom]).toEqual([nm(2.286), nm(5.08)]);
    expect(pad.bottom).toBe(layout.feeds[0].input.at.y);
    for (const { features } of layout.boards[0].layers)
      expect(features.filter(({ role }) => role === "connector-pad")).toHaveLength(2);
    expect(errorsOf(layout)).toEqual([]);
    expect(findingsOf(layout).map(({ rule }) => rule)).toContain("connector-fit");
  });
});
