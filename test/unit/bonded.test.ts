import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { slabSpan, slabsOf } from "../../src/analysis/full-wave/scene.ts";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { layeringOf } from "../../src/analysis/predict/strata.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { patchesOf } from "../../src/antenna/network/feed.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { boundsOf, corners, grown, nm } from "../../src/base/geometry/point.ts";
import { intersect } from "../../src/base/geometry/region.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { shippedFiles } from "../../src/resolve/load/library.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import {
  built,
  checked,
  fileFor,
  findingsOf,
  load,
  loadText,
  scratch,
  writtenCopper,
  writtenHoles,
} from "../support/product.ts";

const STACKS = shippedFiles(diskFiles, "stackups")
  .map(({ name }) => name)
  .filter((name) => name !== "none");
const JLC = "frequency: 5.8\nstackup: JLC04161H-7628";
const rulesOf = (loaded) => checked(loaded).map(({ rule }) => rule);

test.each(STACKS.flatMap((stack) => ["aperture", "probe", "proximity", "inset"].map((feed) => [stack, feed])))(
  "%s takes a pair of %s elements as one board, which reads back and rebuilds from its resolved design",
  async (stack, feed) => {
    const loaded = loadText(`frequency: 8\nstackup: ${stack}\narray: { rows: 2 }\nelement: { feed: ${feed} }`);
    const { layout, findings } = await inspect(loaded);
    expect(findings.filter(({ severity, rule }) => severity === "error" || rule === "unused-key")).toEqual([]);
    expect(layout.boards.map(({ layers }) => layers.length)).toEqual([4]);
    const again = loadText(resolvedYaml(loaded.design));
    expect(layOut(compile(again.design)).boards).toEqual(layout.boards);
    expect(rulesOf(again)).not.toContain("stale-tuning");
  },
);

describe("the package of a bonded array with a pour", () => {
  const path = join(
    scratch({ "a.yaml": "frequency: 28\nstackup: rogers-4-layer\narray: { rows: 2 }\nground: { coplanar: true }" }),
    "a.yaml",
  );
  const folder = built(path, "--only", "boards");
  const layout = layOut(compile(load(path).design));
  const board = join(folder, "patch-board");

  test("has blind vias in the pour and through vias at the connector, each in its own drill file", async () => {
    const { top } = layout.launches[0].contact;
    const [blind, through] = await Promise.all(
      ["Plated,3,4,Blind", "Plated,1,4,PTH"].map((span) => writtenHoles(fileFor(folder, "patch-board", span))),
    );
    expect(Math.min(blind.length, through.length)).toBeGreaterThan(20);
    expect(blind.every(({ centre }) => centre.y > top)).toBe(true);
    expect(through.every(({ centre }) => centre.y <= top)).toBe(true);
  });

  test("has no copper between the patches and their plane, and ground at the connector on every layer", async () => {
    const spare = await writtenCopper(fileFor(folder, "patch-board", "Copper,L2"));
    const near = patchesOf(layout.elements).flat();
    expect(intersect(spare, [corners(grown(boundsOf(near), nm(4)))])).toEqual([]);
    for (const layer of [1, 2, 3, 4]) {
      const copper = await writtenCopper(fileFor(folder, "patch-board", `Copper,L${layer}`));
      expect(intersect(copper, [corners(layout.launches[0].contact)])).not.toEqual([]);
    }
  });

  test("names every ply in the job file, the notes and a drawing", () => {
    const job = JSON.parse(readFileSync(join(board, "a-patch-board.gbrjob"), "utf8"));
    expect(job.MaterialStackup.map(({ Thickness }) => Thickness)).toEqual([
      0.035, 0.406, 0.017, 0.102, 0.035, 0.203, 0.035,
    ]);
    expect(job.GeneralSpecs).toMatchObject({ LayerNumber: 4, BoardThickness: 0.833 });
    expect(readFileSync(join(board, "fab-notes.txt"), "utf8")).toMatch(/RO4450F prepreg +0.102/);
    expect(readdirSync(board)).toContain("a-patch-board-stack.pdf");
    expect(readdirSync(folder).filter((name) => name.endsWith(".zip"))).toEqual(["patch-board.zip"]);
  });
});

test("a via at the edge of an inner layer's ground has a whole ring there", () => {
  expect(rulesOf(load("bonded-24ghz-proximity", "ground.coplanar=true"))).not.toContain("annular-ring");
});

test("both solvers see resin where an inner layer is cleared, so the patches stand at their true height", () => {
  const { design } = loadText(JLC);
  const height = 0.2104 + 0.0152 + 1.065;
  const { layers } = layeringOf(layOut(compile(design)).stack, true).strata.front;
  expect(layers.map(({ thickness, permittivity }) => [thickness, permittivity])).toEqual([
    [1.065, 4.43],
    [0.2256, 4.4],
  ]);
  const spans = slabsOf(sceneOf(compile(design), "element"))
    .map(slabSpan)
    .sort((a, b) => a[0] - b[0]);
  expect(spans).toEqual([
    [-0.2104, 0],
    [0, 1.065],
    [1.065, expect.closeTo(height, 6)],
  ]);
});

test.each([
  [2.45, 4],
  [10, 2],
])("lines among the patches at %d GHz get their plane on layer %i", (frequency, layer) => {
  expect(loadText(JLC, `frequency=${frequency}`, "element.feed=inset").design.stackup.ground_layer).toBe(layer);
});

test.each([
  ["JLC04161H-3313", "southwest-1092-01a"],
  ["rogers-4-layer", "southwest-1092-03a"],
  ["two-cores", "southwest-1092-03a"],
])("at 14 GHz the lines of %s meet a %s", (stack, connector) => {
  expect(loadText(`frequency: 14\nstackup: ${stack}`).design.launcher.connector).toBe(connector);
});

test("a stack brings its fab, and another fab is warned of", () => {
  expect(loadText(JLC).design.rules.profile).toBe("jlcpcb");
  expect(rulesOf(loadText(JLC))).not.toContain("laminate-offer");
  expect(
    checked(loadText(JLC, "rules.profile=aisler")).find(({ rule }) => rule === "laminate-offer").message,
  ).toContain("sold by jlcpcb");
});

test("a stack of the user's own is found by its path, with two plies between two layers", () => {
  const core = (thickness, permittivity) =>
    `{ kind: core, material: PTFE, thickness: ${thickness}, permittivity: ${permittivity}, loss_tangent: 0.001 }`;
  const copper = "{ kind: copper, thickness: 0.035 }";
  const folder = scratch({
    "own.yaml": `plies: [${copper}, ${core(0.5, 2)}, ${core(0.25, 4)}, ${copper}, ${core(0.25, 3)}, ${copper}]`,
    "a.yaml": "frequency: 20\nstackup: own.yaml",
  });
  const { design } = load(join(folder, "a.yaml"));
  expect(design.patch_board).toMatchObject({ thickness: 0.75, permittivity: 2.4 });
  expect(design.stackup).toMatchObject({ name: "own", via_spans: [[1, 3]], ground_layer: 2 });
});

test("a through via's stub is warned of, and a blind via has none", () => {
  const stubs = (...settings) =>
    findingsOf(
      layOut(
        compile(loadText("frequency: 40\nstackup: rogers-4-layer\nelement: { feed: proximity }", ...settings).design),
      ),
    ).filter(({ rule }) => rule === "via-stub");
  expect(stubs()).toMatchObject([{ measured: expect.closeTo(0.406 / (7.495 / Math.sqrt(3.55)), 2), count: 1 }]);
  expect(stubs("stackup.via_spans=[[1,4],[2,4]]")).toEqual([]);
});

test.each([
  ["stackup=JLC04161H", "stackup.name", "did you mean"],
  ["stackup.ground_layer=4", "stackup.ground_layer", "write a layer from 2 to 3"],
  ["element.feed=proximity stackup.ground_layer=2", "stackup.ground_layer", "write a layer from 3 to 3"],
  ["element.feed=inset stackup.patch_layer=2", "stackup.patch_layer", "write 1"],
  ["stackup.via_spans=[[1,6]]", "stackup.via_spans", "from 1 to 4"],
  ['stackup.plies=[{"kind":"patch_board"}]', "stackup.plies", "start and end with copper"],
  ["fixture.kind=box", "fixture.kind", "which a bonded stack buries"],
  ["element.air_gap=1", "element.air_gap", "set stackup to none"],
])("%s is refused", (words, key, remedy) => {
  expect(() => loadText(JLC, ...words.split(" "))).toThrow(new RegExp(`${key}.*${remedy}`));
});

test("a row of probes may name the one topology that it can have", () => {
  const loaded = loadText(JLC, "element.feed=probe", "array.columns=3", "network.topology=corporate");
  expect(rulesOf(loaded)).not.toContain("unused-key");
});
