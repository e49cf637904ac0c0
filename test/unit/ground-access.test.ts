// At every port the ground plane comes to the surface. The rule and the judge of the written files must agree.
import { join } from "node:path";
import { expect, test } from "vitest";
import { lineLayerOf } from "../../src/antenna/layout/model.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { around, corners, nm } from "../../src/base/geometry/point.ts";
import { areaOf, intersect, subtract } from "../../src/base/geometry/region.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { ipc356 } from "../../src/output/formats/ipc356.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { checkGroundAccess } from "../../src/output/rules/ground-access.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { setTo } from "../../src/schema/remedy.ts";
import { unreachablePorts } from "../support/order-judges.ts";
import { load, loadText, ROOT } from "../support/product.ts";

const BURIED = "frequency: 24.125\nstackup: ieee-p370\nelement: { feed: inset }\nlauncher: { connector: none }";
const RELEASED = join(ROOT, "test/data/release-2/designs/inset-buried-ground.yaml");

/** Without the drawings, which take most of a package's time. */
function filesOf({ layout, artwork, stamp }) {
  const named = artwork.flatMap((board) =>
    [...imageFiles(layout.antenna, board, stamp), { name: "a.ipc", text: ipc356(layout, board, stamp) }].map(
      ({ name, text }) => [`${board.id}/${name}`, text],
    ),
  );
  return new Map(named);
}

/** How many ports the rule and the judge each find without ground. */
async function unreached(subject) {
  return [checkGroundAccess(subject).length, (await unreachablePorts(filesOf(subject))).length];
}

const written = async ({ images }, role) =>
  paint((await readImage(images["patch-board"].find((file) => file.role === role).text, "gerber")).strokes);

test.each([
  "stackup=ieee-p370",
  "stackup=rogers-4-layer element.feed=aperture",
  "stackup=two-cores element.feed=probe array.columns=2 network.ports=column",
  "stackup=oshpark-4-layer element.feed=edge array.columns=3 array.polarization=y network.ports=column",
  "stackup=JLC04161H-7628 element.feed=proximity frequency=5.8 launcher.setback=1.5 patch_board.mask=both",
  "stackup=two-cores frequency=5.8 launcher.connector=generic-2.4mm-bead",
  "rules.profile=milling launcher.connector=end-launch",
  "stackup=none element.feed=aperture feed_board.mask=both",
  "stackup=none element.feed=probe frequency=5.8 launcher.connector=sma patch_board.mask=both",
])("the ground is reached with %s", async (settings) => {
  const inspection = await inspect(loadText(BURIED, ...settings.split(" ")));
  expect(inspection.findings.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(await unreached(inspection)).toEqual([0, 0]);
});

test("the layers behind the plane are whole planes", async () => {
  const inspection = await inspect(loadText(BURIED));
  const plane = areaOf(await written(inspection, "inner2_copper"));
  for (const role of ["inner3_copper", "bottom_copper"]) expect(areaOf(await written(inspection, role))).toBe(plane);
});

test.each([
  ["ground.at_ports=false", "ground.at_ports"],
  ["ground.vias=false launcher.connector=end-launch", "ground.vias"],
])("with %s the plane is buried, and the remedy is %s", async (settings, key) => {
  const inspection = await inspect(loadText(BURIED, ...settings.split(" ")));
  expect(await unreached(inspection)).toEqual([1, 1]);
  expect(checkGroundAccess(inspection)).toMatchObject([
    { rule: "ground-access", severity: "warning", remedy: [setTo(true, key)] },
  ]);
});

test("a released design keeps its buried plane, is told so, and is mended by the remedy", async () => {
  expect(await unreached(await inspect(load(RELEASED)))).toEqual([1, 1]);
  expect(await unreached(await inspect(load(RELEASED, "ground.at_ports=true")))).toEqual([0, 0]);
});

test.each([
  ["without its vias", { holes: [] }],
  ["under mask", { masks: ["top", "bottom"].map((side) => ({ side, openings: [] })) }],
])("the ground at a port does not count %s", async (_, change) => {
  const inspection = await inspect(loadText(BURIED));
  expect(await unreached({ ...inspection, artwork: [{ ...inspection.artwork[0], ...change }] })).toEqual([1, 1]);
});

test("the ground beside a coplanar end is bare of mask", async () => {
  const settings = ["stackup=none", "launcher.coplanar=true", "launcher.setback=1.5", "patch_board.mask=top"];
  const inspection = await inspect(loadText(BURIED, ...settings));
  const { layout } = inspection;
  const atEnd = intersect(lineLayerOf(layout).copper, [corners(around(layout.launches[0].port.at, nm(2)))]);
  expect(subtract(atEnd, await written(inspection, "top_mask"))).toEqual([]);
});
