// The copper as it is delivered: its thickness, roughness and finish, and solder mask.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BUILTIN, solveBuiltin } from "../../src/analysis/engines/builtin.ts";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { solverFor } from "../../src/analysis/moment/solver.ts";
import { drawnPlan, modelOf } from "../../src/analysis/predict/model.ts";
import { predict } from "../../src/analysis/predict/predict.ts";
import { maskLayers } from "../../src/analysis/predict/strata.ts";
import { capacitanceOf, inAir } from "../../src/analysis/sections/copper-edge.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { circuitOn, outlineRegion } from "../../src/antenna/layout/model.ts";
import { nm } from "../../src/base/geometry/point.ts";
import { areaOf, intersect, offset, subtract } from "../../src/base/geometry/region.ts";
import { decibels, divide, phaseOf } from "../../src/base/rf/complex.ts";
import { COPPER_RESISTIVITY, DB_PER_NEPER, FREE_SPACE_IMPEDANCE } from "../../src/base/rf/constants.ts";
import { analyseLine } from "../../src/base/rf/microstrip.ts";
import { finishResistance, sheetResistance } from "../../src/base/rf/surfaces.ts";
import { tolerancesOf } from "../../src/studies/tolerances.ts";
import {
  built,
  checked,
  fileFor,
  load,
  loadText,
  sets,
  solvedText,
  specimenOf,
  writtenCopper,
} from "../support/product.ts";

const strip = (below, height, thickness, width) => ({
  kind: "strip",
  width,
  height,
  thickness,
  below,
  fill: 1,
  above: 1,
});
const MASK = { thickness: 0.015, besideCopper: 0.03, permittivity: 3.8, lossTangent: 0 };

describe("a cross-section", () => {
  test.each([
    [2.2, 0.254, 0.017, 0.77],
    [3, 0.127, 0.035, 0.29],
    [4.4, 1.6, 0.035, 3],
  ])(
    "on εr %d, %d thick, with copper of %d and %d wide, has Hammerstad and Jensen's impedance",
    (permittivity, thickness, copper, width) => {
      const edge = strip(permittivity, thickness, copper, width);
      const [loaded, empty] = [edge, inAir(edge)].map((one) => 2 * capacitanceOf(one)[0]);
      const medium = { substrate: { permittivity, thickness, copper }, frequency: 1, model: "kirschning-jansen" };
      expect(
        FREE_SPACE_IMPEDANCE / Math.sqrt(loaded * empty) / analyseLine(width, medium).static.impedance,
      ).toBeCloseTo(1, 1.4);
    },
  );

  test.each([
    [3, 0.127, 0.035, 0.29, 60, MASK],
    [3, 0.127, 0.018, 0.3, 24, { ...MASK, thickness: 0.025, besideCopper: 0.05 }],
    [3.66, 0.508, 0.035, 1.07, 10, MASK],
    [4.4, 1.6, 0.035, 3, 2.45, MASK],
  ])(
    "slows a masked line on εr %d, %d thick, as the moment method does",
    (permittivity, thickness, copper, width, frequency, mask) => {
      const edge = strip(permittivity, thickness, copper, width);
      const foil = { thickness: copper, roughness: 0 };
      const betaUnder = (films) => {
        const side = { layers: [{ permittivity, thickness, lossTangent: 0 }, ...films], foil };
        const anchors = [0.9, 1, 1.1].map((ratio) => ratio * frequency);
        return solverFor({ front: side, back: side }, anchors).line(1, nm(width))[1].propagation[1];
      };
      const solved = betaUnder(maskLayers({ ...foil, mask })) / betaUnder([]) - 1;
      const exact = Math.sqrt(capacitanceOf({ ...edge, mask })[0] / capacitanceOf(edge)[0]) - 1;
      expect(solved / exact).toBeGreaterThan(0.75);
      expect(solved / exact).toBeLessThan(1.1);
    },
  );
});

test("a finish has copper's resistance when it is thin, and its own when it is thick", () => {
  const plated = (thickness) =>
    finishResistance({ roughness: 0, finish: [{ thickness, resistivity: 36 * COPPER_RESISTIVITY }] }, 10);
  expect(plated(1e-8) / sheetResistance(0, 10)).toBeCloseTo(1, 3);
  expect(plated(0.1) / sheetResistance(0, 10)).toBeCloseTo(6, 3);
});

describe("a line in the FDTD engine", () => {
  const LENGTHS = [8, 28];
  const lineOf = (laminate, length) =>
    compile(
      loadText(
        JSON.stringify({
          frequency: 60,
          feed_board: { material: "RO3003", thickness: 0.127, ...laminate },
          network: { line_width: 0.29 },
          coupon: { kind: "thru", length, width: 4 },
          ground: { coplanar: false, at_ports: false },
          launcher: { connector: "none" },
        }),
      ).design,
    );
  /** S21 of the difference in length, which leaves out what the ports do. */
  async function transmission(laminate, part) {
    const [short, long] = await Promise.all(
      LENGTHS.map(async (length) => {
        const job = BUILTIN.jobOf({
          scene: sceneOf(lineOf(laminate, length), part),
          quality: "coarse",
          inputOnly: true,
        });
        return (await solveBuiltin(job, {})).s[0][1][300];
      }),
    );
    return divide(long, short);
  }
  const gammaOf = (laminate, isBare) =>
    modelOf(layOut(lineOf(laminate, LENGTHS[0])), { isBare }).network.solver.line(-1, nm(0.29))[1].propagation;
  const length = LENGTHS[1] - LENGTHS[0];

  test.each([[{}], [{ mask: "both" }], [{ finish: "enig", roughness: 0 }]])(
    "with %j has the moment method's loss, and its change of phase from flat copper",
    async (laminate) => {
      const real = await transmission(laminate, "assembled");
      const [alpha, beta] = gammaOf(laminate, false);
      expect(-decibels(real) / (DB_PER_NEPER * alpha * length)).toBeCloseTo(1, 0.6);
      const delay = -phaseOf(divide(real, await transmission({}, "antenna")));
      const change = delay / ((beta - gammaOf({}, true)[1]) * length);
      expect(change).toBeGreaterThan(0.8);
      expect(change).toBeLessThan(1.3);
    },
  );
});

describe("at 60 GHz", () => {
  const sized = (...settings) =>
    solvedText(
      "{ frequency: 60, patch_board: { material: RO3003, thickness: 5 mil }, element: { feed: edge }, launcher: { connector: none }, rules: { profile: pcbway } }",
      ...settings,
    );
  const gainOf = ({ design }) => predict(drawnPlan(compile(design))).farField.gain;
  const lengthOf = ({ design }) => design.element.patch_length;

  test("solder mask shortens the patch, and lowers the gain", () => {
    const masked = sized("patch_board.mask=both");
    expect(lengthOf(masked) / lengthOf(sized())).toBeLessThan(0.985);
    expect(gainOf(masked)).toBeLessThan(gainOf(sized()) - 0.1);
    expect(lengthOf(sized("patch_board.mask=both", "patch_board.mask_thickness=0.03"))).toBeLessThan(lengthOf(masked));
  });

  test("nickel lowers the gain of smooth copper, but not under the mask, which lies on bare copper", () => {
    const withFinish = (finish, mask) =>
      gainOf(sized("patch_board.roughness=0", `patch_board.finish=${finish}`, `patch_board.mask=${mask}`));
    expect(withFinish("enig", "none")).toBeLessThan(withFinish("immersion-silver", "none") - 0.05);
    expect(withFinish("enig", "top")).toBe(withFinish("immersion-silver", "top"));
  });

  test.each(["bottom", "around-antenna"])("the mask %s changes nothing, and is not warned of", (mask) => {
    const loaded = sized(`patch_board.mask=${mask}`);
    expect([loaded.found, gainOf(loaded)]).toEqual([sized().found, gainOf(sized())]);
    expect(checked(loaded).filter(({ rule }) => rule === "rf-mask")).toEqual([]);
  });

  test("yield draws the mask's thickness and permittivity", () => {
    const keysWith = (mask) => tolerancesOf(specimenOf(sized(`patch_board.mask=${mask}`).design)).map(({ key }) => key);
    expect(keysWith("top").filter((key) => !keysWith("none").includes(key))).toEqual([
      "patch_board.mask_thickness",
      "patch_board.mask_permittivity",
    ]);
  });
});

describe("the mask round the antenna", () => {
  test("is written open over the lines, the patches and their fringe, and covers the rest", async () => {
    const setting = "patch_board.mask=around-antenna";
    const folder = built("patch-2g45-fr4", "--only", "boards", ...sets(setting));
    const layout = layOut(compile(load("patch-2g45-fr4", setting).design));
    const [top, bottom] = await Promise.all(
      ["Top", "Bot"].map((side) => writtenCopper(fileFor(folder, "patch-board", `Soldermask,${side}`))),
    );
    const board = outlineRegion(layout.boards[0]);
    const copper = await writtenCopper(fileFor(folder, "patch-board", "Copper,L1"));
    const fringe = offset(circuitOn(layout, "patches"), nm(layout.boards[0].laminate.thickness));
    expect(areaOf(subtract(intersect(fringe, board), top))).toBe(0);
    expect(areaOf(intersect(copper, top))).toBeGreaterThan(areaOf(circuitOn(layout, "patches")));
    expect(areaOf(top)).toBeLessThan(0.6 * areaOf(board));
    expect(areaOf(bottom)).toBeLessThan(0.05 * areaOf(board));
    const netlist = readFileSync(join(folder, "patch-board", "patch-2g45-fr4-patch-board.ipc"), "utf8");
    expect(netlist.match(/^327.* E\d+ .*$/gm).filter((record) => /S[13]\s*$/.test(record))).toEqual([]);
  });

  test("leaves bare the faces that two boards lay on each other", () => {
    const { design } = load("thesis-8x2", "feed_board.mask=around-antenna", "patch_board.mask=around-antenna");
    expect(layOut(compile(design)).boards.map(({ id, masks }) => [id, masks.map(({ side }) => side)])).toEqual([
      ["feed-board", ["bottom"]],
      ["patch-board", ["top"]],
    ]);
  });
});
