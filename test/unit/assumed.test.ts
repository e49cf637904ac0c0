// A value that is not known is assumed and said, and never taken for zero.

import { join } from "node:path";
import { expect, test } from "vitest";
import { elementBasis } from "../../src/antenna/compile/array.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { fabNotes } from "../../src/output/formats/fab-notes.ts";
import { yieldCaveats } from "../../src/output/report/yield.ts";
import { shippedFiles } from "../../src/resolve/load/library.ts";
import { permittivityTolerance } from "../../src/schema/assumed.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { tolerancesOf, zeroToleranceNames } from "../../src/studies/tolerances.ts";
import { yieldOf } from "../../src/studies/yield.ts";
import { load, loadText, ROOT, specimenOf } from "../support/product.ts";

const INSET = "frequency: 24\nelement: { feed: inset }\nlauncher: { connector: none }";
const OWN = `${INSET}\npatch_board: { material: Mine, permittivity: 3, loss_tangent: 0.002, thickness: 0.25 }`;
const COPPER = "{ kind: copper, thickness: 0.035 }";
const stackOn = (core) => `${INSET}\nstackup: { name: own, plies: [${COPPER}, { kind: core, ${core} }, ${COPPER}] }`;

const underPatch = ({ design }) => permittivityTolerance(elementBasis(design).patchLaminate);
const notesOf = ({ design }) => fabNotes(specimenOf(design), specimenOf(design).boards[0]).join("\n");

test.each([
  ["material: RO4350B, thickness: 0.254, permittivity: 3.66, loss_tangent: 0.0037", "3.48 ±0.05; design Dk 3.66"],
  ["material: Rogers 4350, thickness: 0.101", "3.33 ±0.05; design Dk 3.56, Df 0.0037"],
  ["material: RO4350B, thickness: 0.254, permittivity: 3.7, permittivity_tolerance: 0.1", "3.48 ±0.1; design Dk 3.7"],
])("a ply of %s takes the rest from its laminate", (core, sold) => {
  const loaded = loadText(stackOn(core));
  expect(notesOf(loaded)).toContain(`Sold as Dk ${sold}`);
  expect(loaded.design.patch_board).toMatchObject({ roughness: 0.0028, assumed: [] });
  expect(loadText(resolvedYaml(loaded.design)).design).toEqual(loaded.design);
});

test("a ply of an unknown material must give its values", () => {
  expect(() => loadText(stackOn("material: Mine, thickness: 0.25, permittivity: 3"))).toThrow(
    /stackup\.plies.*item 2 has no loss_tangent/,
  );
});

test.each([
  [OWN, 0.09],
  [OWN.replace("0.002", "0.02"), 0.27],
  [`${INSET}\npatch_board: { material: MT77 }`, 0.09],
  [stackOn("material: Mine, thickness: 0.25, permittivity: 4, loss_tangent: 0.002"), 0.12],
])("an unknown tolerance is assumed, stays so when resolved, and is not asked of the fab: %#", (text, size) => {
  const loaded = loadText(text);
  for (const each of [loaded, loadText(resolvedYaml(loaded.design))])
    expect(underPatch(each)).toEqual({ size, isAssumed: true });
  expect(notesOf(loaded)).toMatch(/Sold as Dk \d;/);
});

test("a tolerance that is given is not assumed, not even 0", () => {
  const resolved = resolvedYaml(loadText(OWN).design);
  expect(underPatch(loadText(resolved, "patch_board.permittivity_tolerance=0.02")).isAssumed).toBe(false);
  for (const text of [OWN, resolved])
    expect(underPatch(loadText(text, "patch_board.permittivity_tolerance=0"))).toEqual({ size: 0, isAssumed: false });
});

test("the 0 that an earlier version wrote for an unknown tolerance stays, and is taken as unknown", () => {
  const earlier = resolvedYaml(loadText(OWN, "patch_board.permittivity_tolerance=0").design);
  const loaded = loadText(earlier.replace(/^ {2}assumed:.*\n( {4}- .*\n)*/gm, ""));
  expect(loaded.design.patch_board.permittivity_tolerance).toBe(0);
  expect(underPatch(loaded)).toEqual({ size: 0.09, isAssumed: true });
  const released = load(join(ROOT, "test/data/release-2/designs/inset-oshpark-4-layer.yaml"));
  expect(underPatch(released)).toEqual({ size: 0.108, isAssumed: true });
});

test("no shipped stack or laminate has a tolerance of 0", () => {
  const named = (kind, key) => shippedFiles(diskFiles, kind).map(({ name }) => `${key}=${name}`);
  for (const setting of [...named("stackups", "stackup"), ...named("laminates", "patch_board.material")])
    expect(zeroToleranceNames(specimenOf(loadText(INSET, "frequency=5.8", setting).design)), setting).toEqual([]);
});

test("yield draws the assumed tolerance, and says so", () => {
  const layout = specimenOf(loadText(INSET, "stackup=oshpark-4-layer").design);
  expect(tolerancesOf(layout).find(({ name }) => name.startsWith("Permittivity")).size).toBe(0.108);
  expect(yieldCaveats(yieldOf(layout, { draws: 2, seed: 1, checked: 0 }), []).join("\n")).toMatch(
    /Assumed, and not a maker's figure: ±0\.108 for the permittivity of laminate 1 \(FR408HR\)/,
  );
});
