import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { worstMatch } from "../../src/analysis/predict/match.ts";
import { drawnPlan } from "../../src/analysis/predict/model.ts";
import { predict } from "../../src/analysis/predict/predict.ts";
import { traceOf, valueAt } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { magnitude, minus } from "../../src/base/rf/complex.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { madeWith, tolerancesOf } from "../../src/studies/tolerances.ts";
import { asMade } from "../../src/studies/variation.ts";
import { elements, solidsIn } from "../support/model-xml.ts";
import { built, loadText, scratch, solvedText, specimenOf } from "../support/product.ts";

const PATCH = "frequency: 10\nelement: { feed: inset }";
const radomeOf = (words) => loadText(PATCH, ...words.split(" ")).design.radome;
const predictionOf = (design) => predict(drawnPlan(compile(design)));

describe("the sizes that are left out", () => {
  test.each([
    ["a thin wall", "frequency=2.45 radome.permittivity=2.9 radome.loss_tangent=0.012", 2, 12.24],
    ["a twentieth of a wavelength", "frequency=5.8 radome.material=PTFE", 1.81, 5.17],
    ["half a wavelength", "frequency=24.125 radome.permittivity=2.9 radome.loss_tangent=0.012", 3.65, 6.21],
    [
      "two halves, two halves away to clear the box",
      "frequency=94 element.feed=aperture radome.material=PEEK",
      1.81,
      4.78,
    ],
  ])("make %s", (_, words, thickness, distance) => expect(radomeOf(words)).toMatchObject({ thickness, distance }));

  test("disturb the match far less than a quarter-wave wall does, and pass on the wall's loss", () => {
    const [bare, chosen, quarterWave, lossy] = [
      [],
      ["radome.material=PTFE"],
      ["radome.material=PTFE", "radome.thickness=2.18"],
      ["radome.material=PTFE", "radome.loss_tangent=0.1"],
    ].map((settings) =>
      predictionOf(loadText(PATCH, "frequency=24", "array.columns=2", "array.rows=2", ...settings).design),
    );
    const change = (covered) => magnitude(minus(valueAt(traceOf(covered), 24), valueAt(traceOf(bare), 24)));
    expect(change(chosen)).toBeLessThan(change(quarterWave) / 2);
    // A plane wave loses 8.69·π·tan δ/2 dB in half a wavelength.
    expect(Math.abs(chosen.farField.gain - lossy.farField.gain - 1.36)).toBeLessThan(0.5);
  });
});

test.each([
  ["radome.permittivity=3", /radome\.loss_tangent: is missing; give it, or name a radome\.material/],
  ["radome.material=polycarbonat", /did you mean polycarbonate/],
])("%s is refused", (words, message) => expect(() => radomeOf(words)).toThrow(message));

test("a resolved design keeps its radome, takes another material's values, and loses it with none", () => {
  const text = resolvedYaml(loadText(PATCH, "radome.material=PC", "radome.thickness=1.5").design);
  expect(loadText(text).design.radome).toMatchObject({ material: "polycarbonate", permittivity: 2.75, thickness: 1.5 });
  const other = loadText(text, "radome.material=PTFE").design.radome;
  expect([other.permittivity, other.permittivity_tolerance, other.thickness]).toEqual([2.05, undefined, 1.5]);
  expect(loadText(text, "radome.material=none").design.radome).toEqual({});
});

describe("a wall that lies on the patch", () => {
  const TOUCHING = ["radome.material=PC", "radome.thickness=1", "radome.distance=0"];
  const bare = solvedText(PATCH).design;
  const covered = solvedText(PATCH, ...TOUCHING).design;

  test("detunes the bare sizes, which are called stale, and is matched by a shorter patch", () => {
    const pinned = loadText(resolvedYaml(bare), ...TOUCHING);
    const matchOf = (design) => worstMatch(compile(design), predictionOf(design));
    expect(pinned.stale[0].keys).toContain("element.patch_length");
    expect(pinned.stale[0].changes).toEqual([{ key: "radome.permittivity", was: 1, now: 2.75 }]);
    expect(matchOf(pinned.design)).toBeGreaterThan(-5);
    expect(matchOf(covered)).toBeLessThan(-15);
    expect(covered.element.patch_length).toBeLessThan(0.97 * bare.element.patch_length);
  });

  test("has tolerances that move the resonance each their own way", () => {
    const drawn = specimenOf(covered);
    const tolerances = tolerancesOf(drawn).filter(({ key }) => key.startsWith("radome."));
    const resonanceWith = (deviations) =>
      predict(drawn, { made: asMade(madeWith(covered, tolerances, deviations)) }).antenna.resonance;
    expect(tolerances.map(({ size, isAssumed, isOneSided }) => [size, isAssumed, isOneSided])).toEqual([
      [0.15, false, false],
      [0.1, true, false],
      [0.2, true, true],
    ]);
    const shifts = [
      [5, 0, 0],
      [0, 5, 0],
      [0, 0, 1],
    ].map((deviations) => Math.sign(resonanceWith(deviations) - resonanceWith([0, 0, 0])));
    expect(shifts).toEqual([-1, -1, 1]);
  });
});

test("the full-wave model and the bill of materials have the wall at its distance", () => {
  const text = `${PATCH}\nradome: { material: PEEK, thickness: 2, distance: 7 }`;
  const scene = sceneOf(compile(loadText(text).design), "assembled");
  const xml = jobOf({ scene, quality: "coarse" }).files.get("port1/model.xml");
  const patch = Math.max(...elements(xml, "Polygon").map(({ Elevation }) => Elevation));
  const solidAt = solidsIn(xml);
  expect([6.9, 7.1, 8.9, 9.1].map((height) => solidAt(0, 0, patch + height))).toEqual([
    "air",
    "cover_2",
    "cover_2",
    "air",
  ]);
  const folder = built(join(scratch({ "a.yaml": text }), "a.yaml"), "--only", "boards,report");
  expect(readFileSync(join(folder, "bom.csv"), "utf8")).toMatch(/radome,1,.*PEEK.*× 2 mm.*7 mm in front/);
});
