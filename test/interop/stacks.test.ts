// Boards of several layers or feeds, judged by readers that we did not write.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { nm } from "../../src/base/geometry/point.ts";
import { offset, xor } from "../../src/base/geometry/region.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { renderPackage } from "../../src/output/package/outputs.ts";
import { python, run } from "../support/outside.ts";
import { boxOf, fileFor, load, loadText, scratch, writtenCopper, writtenHoles } from "../support/product.ts";
import { halvesOf, TWO_FEEDS } from "../support/two-feeds.ts";
import { VIA_FED_ARRAY } from "../support/via-fed.ts";

vi.mock("../../src/antenna/elements/kinds.ts", async (original) => ({
  ...(await original()),
  viaFed: (await import("../support/via-fed.ts")).viaFed,
}));

async function written(loaded, subarrays = undefined) {
  const inspection = await inspect(loaded, layOut(compile(loaded.design), subarrays));
  return scratch(Object.fromEntries([...(await renderPackage(inspection, ["boards", "kicad"])).values()].flat()));
}

/** gerbv writes inches, and a flash's size to four places. */
async function copperInInches(path) {
  const inMm = (_, axis, value) => `${axis}${Math.round(25.4 * value)}`;
  const text = readFileSync(path, "utf8")
    .replace(/(?<!%.*)([XYIJ])(-?\d+)/g, inMm)
    .replace(/(?<=%ADD.*[,X])[\d.]+/g, (size) => (25.4 * size).toFixed(6))
    .replace("%MOIN", "%MOMM");
  return writtenCopper(join(scratch({ "layer.gbr": text }), "layer.gbr"));
}

test("KiCad finds no error in a board of four layers with blind vias, and gerbv reads its drill files", async () => {
  const folder = await written(loadText(VIA_FED_ARRAY, "array={columns: 1, rows: 2}"));
  const kicad = python("check_kicad.py", join(folder, "kicad/patch-board.kicad_pcb"), scratch());
  expect([kicad.written.errors, kicad.refilled.errors]).toEqual([[], []]);
  for (const [side, layer] of [
    ["top", "Copper,L1"],
    ["bottom", "Copper,L4"],
  ]) {
    const difference = xor(
      await writtenCopper(kicad.written[side]),
      await writtenCopper(fileFor(folder, "patch-board", layer)),
    );
    expect(offset(difference, -nm(0.001))).toEqual([]);
  }
  for (const span of ["Plated,3,4,Blind", "Plated,1,4,PTH"]) {
    const file = fileFor(folder, "patch-board", span);
    const exported = join(scratch(), "holes.drl");
    run("gerbv", ["-x", "drill", "-o", exported, file]);
    expect(readFileSync(exported, "utf8").match(/^X/gm)).toHaveLength((await writtenHoles(file)).length);
  }
});

test.each([
  ["bonded-28ghz-4x4", "ground.coplanar=auto"],
  ["bonded-24ghz-proximity", "ground.coplanar=true"],
  ["bonded-24ghz-proximity", "stackup=ieee-p370"],
  ["bonded-24ghz-proximity", "launcher.connector=none"],
  ["circular-10ghz-2x2", "launcher.connector=u.fl"],
  ["probe-10ghz-2x2", "launcher.connector=sma-smt"],
])("gerbv reads every layer of %s with %s, and KiCad has the same copper and finds no error", async (name, setting) => {
  const folder = await written(load(name, setting, ...(setting.endsWith("u.fl") ? ["frequency=5.8"] : [])));
  const kicad = python("check_kicad.py", join(folder, "kicad/patch-board.kicad_pcb"), scratch());
  expect([kicad.written.errors, kicad.refilled.errors]).toEqual([[], []]);
  for (const [index, plotted] of [kicad.written.top, ...kicad.written.inner, kicad.written.bottom].entries()) {
    const file = fileFor(folder, "patch-board", `Copper,L${index + 1}`);
    const exported = join(scratch(), "layer.gbr");
    const ours = await writtenCopper(file);
    // gerbv 2.9 draws an empty layer, but crashes when it exports one.
    const isEmpty = ours.length === 0;
    run("gerbv", ["-x", isEmpty ? "png" : "rs274x", "-o", exported, file]);
    for (const theirs of [await writtenCopper(plotted), isEmpty ? [] : await copperInInches(exported)])
      expect(offset(xor(theirs, ours), -nm(0.002)).map(boxOf)).toEqual([]);
  }
  expect(kicad.written.inner).toHaveLength(2);
});

test.each([
  ["probe-circular-2g4", "patch-board"],
  ["ports-behind-28ghz-4x4", "patch-board"],
  ["proximity-24ghz-2x2", "feed-board"],
])("KiCad finds no error in %s", async (name, board) => {
  const kicad = python("check_kicad.py", join(await written(load(name)), `kicad/${board}.kicad_pcb`), scratch());
  expect([kicad.written.errors, kicad.refilled.errors]).toEqual([[], []]);
});

test("KiCad finds no error round a compression jack, whose via passes three planes", async () => {
  const loaded = loadText(
    "frequency: 24\nstackup: rogers-4-layer\nelement: { feed: inset }\nlauncher: { connector: compression }",
  );
  const kicad = python("check_kicad.py", join(await written(loaded), "kicad/patch-board.kicad_pcb"), scratch());
  expect([kicad.written.errors, kicad.refilled.errors]).toEqual([[], []]);
});

test("KiCad finds no error in a board with two feeds", async () => {
  const loaded = loadText(TWO_FEEDS, "ground.coplanar=false");
  const folder = await written(loaded, halvesOf(loaded.design));
  const kicad = python("check_kicad.py", join(folder, "kicad/feed-board.kicad_pcb"), scratch());
  expect([kicad.written.errors, kicad.refilled.errors]).toEqual([[], []]);
});
