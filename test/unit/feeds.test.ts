// Several feeds on one board, and sites whose weights have a phase.

import { describe, expect, test } from "vitest";
import { antennaScene } from "../../src/analysis/full-wave/scenes.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { wholeArray } from "../../src/antenna/network/grid.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { nm } from "../../src/base/geometry/point.ts";
import { piecesOf, regionOf } from "../../src/base/geometry/region.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { radians } from "../../src/base/numbers.ts";
import { polar } from "../../src/base/rf/complex.ts";
import { wavelength } from "../../src/base/rf/constants.ts";
import { ipc356 } from "../../src/output/formats/ipc356.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { estimateOf } from "../../src/output/report/estimate.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { errorsOf, loadText } from "../support/product.ts";
import { halvesOf, TWO_FEEDS } from "../support/two-feeds.ts";

describe("two feeds", async () => {
  const loaded = loadText(TWO_FEEDS);
  const layout = layOut(compile(loaded.design), halvesOf(loaded.design));
  const { findings, images, stamp } = await inspect(loaded, layout);

  test("pass the rules, and are written as two nets that each cross their own four slots", async () => {
    expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
    const { text } = images["feed-board"].find(({ role }) => role === "bottom_copper");
    const copper = new EdgeIndex(...piecesOf(paint((await readImage(text, "gerber")).strokes)).map(regionOf));
    const inputs = layout.launches.map(({ port }) => copper.ownerAt({ x: port.at.x, y: port.at.y + nm(0.01) }));
    expect(new Set(inputs).size).toBe(2);
    expect(layout.sites.map(({ centre }) => copper.ownerAt(centre))).toEqual(
      inputs.flatMap((piece) => Array(4).fill(piece)),
    );
  });

  test("each have a connector, test points and a port of the solver", () => {
    const [board] = layout.boards;
    expect(board.holes.filter(({ use }) => use === "connector")).toHaveLength(4);
    expect(ipc356(layout, board, stamp).match(/^327RF2 +[JE]\d/gm)).toHaveLength(5);
    expect(antennaScene(layout).ports.map(({ at }) => at)).toEqual(layout.launches.map(({ port }) => port.at));
  });

  test("are a short where they run into each other", () => {
    const [left] = halvesOf(loaded.design);
    const beside = { ...left, net: "RF2", x: { ...left.x, places: left.x.places.map((place) => place + nm(0.3)) } };
    expect(errorsOf(layOut(compile(loaded.design), [left, beside])).map(({ rule }) => rule)).toContain("short");
  });
});

test.each(["x", "y"])(
  "weights with a phase steer the beam by the lines' lengths, polarized along %s",
  (polarization) => {
    const { design } = loadText(
      `frequency: 24\narray: { columns: 4, rows: 4, pitch_x: 11, pitch_y: 11, polarization: ${polarization} }`,
    );
    const array = wholeArray(compile(design));
    const slope = (2 * Math.PI * Math.sin(radians(4))) / nm(wavelength(24));
    const layout = layOut(compile(design), [
      { ...array, x: { ...array.x, weights: array.x.places.map((x) => polar(1, -slope * x)) } },
    ]);
    expect(errorsOf(layout)).toEqual([]);
    const { xz, yz } = estimateOf(layout);
    expect([xz.squint, yz.squint]).toEqual([expect.closeTo(4, 0), 0]);

    const pathTo = (x) => {
      const { runs } = layout.elements.find(({ centre }) => centre.x === nm(x) && centre.y === nm(5.5));
      return runs.reduce((total, { length }) => total + length, 0) / 1e6;
    };
    expect(pathTo(16.5) - pathTo(-16.5)).toBeCloseTo(
      (33 * Math.sin(radians(4)) * compile(design).line.guidedWavelength) / wavelength(24),
      3,
    );
    // Against the sites of a broadside beam, these lines are out of balance.
    const feeds = layout.feeds.map((feed) => ({
      ...feed,
      elements: feed.elements.map((one) => ({ ...one, site: { ...one.site, weight: [1, 0], drive: [1, 0] } })),
    }));
    expect(errorsOf({ ...layout, feeds }).map(({ rule }) => rule)).toEqual(["phase-balance"]);
  },
);
