// KiCad places the footprint on a board of its own, and fills a zone round it.

import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { layerNamed } from "../../src/antenna/layout/model.ts";
import { patchesOf, slotsOf } from "../../src/antenna/network/feed.ts";
import { boundsOf, corners, grown, nm } from "../../src/base/geometry/point.ts";
import { intersect, offset, subtract } from "../../src/base/geometry/region.ts";
import { python } from "../support/outside.ts";
import { built, scratch, sets, solved, writtenCopper } from "../support/product.ts";

const isAlike = (first, second) =>
  [subtract(first, second), subtract(second, first)].every((rest) => offset(rest, -nm(0.003)).length === 0);

test.each([
  ["patch-2g45-fr4", [], 2, ["1"]],
  ["patch-gap", [], 4, ["", "1"]],
  ["radar-77ghz-column", ["launcher.connector=none", "launcher.coplanar=true", "launcher.setback=1"], 2, ["1", "2"]],
  ["patch-gap", ["launcher.connector=none", "stackup=ieee-p370", "element.feed=inset"], 4, ["1", "2"]],
  ["thesis-t-2x2", [], 4, ["", "1"]],
])("%s %s on %i layers", async (name, settings, layers, pads) => {
  const folder = built(name, "--only", "footprint", ...sets(...settings));
  const placed = python("place_footprint.py", join(folder, `kicad/${name}.pretty`), name, scratch(), String(layers));
  expect([placed.errors, placed.pads]).toEqual([[], pads]);

  // Round the patches the filled board has the antenna's own copper and no other, bare, over the ground plane.
  const layout = layOut(compile(solved(name, ...settings).design));
  const patches = boundsOf(patchesOf(layout.elements).flat());
  const near = [corners(grown(patches, nm(0.8 * layout.antenna.fixture.window_margin)))];
  const within = async (plot) => intersect(await writtenCopper(plot), near);
  expect(
    isAlike(await within(placed.top), intersect(layerNamed(layout, layout.stack.patches.layer).copper, near)),
  ).toBe(true);
  expect(isAlike(await within(placed.inner ?? placed.bottom), subtract(near, slotsOf(layout.elements)))).toBe(true);
  expect(isAlike(await within(placed.mask), near)).toBe(true);
});
