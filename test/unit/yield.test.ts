import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { modelOf } from "../../src/analysis/predict/model.ts";
import { predict } from "../../src/analysis/predict/predict.ts";
import { sweepOf } from "../../src/analysis/predict/sweep.ts";
import { linspace, range, sum } from "../../src/base/lists.ts";
import { magnitude, minus } from "../../src/base/rf/complex.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { behaviourOf, criteriaOf } from "../../src/studies/behaviour.ts";
import { drawOf } from "../../src/studies/draws.ts";
import { madeWith, tolerancesOf } from "../../src/studies/tolerances.ts";
import { asDrawn, asMade } from "../../src/studies/variation.ts";
import { yieldOf } from "../../src/studies/yield.ts";
import { load, patchfab, scratch, sets, solved, solvedText, specimenOf } from "../support/product.ts";

const reflections = (layout, made = asDrawn(layout.design)) =>
  sweepOf(modelOf(layout, { made: asMade(made), isOnLines: true }), linspace(34, 40, 13)).s[0][0];
const apart = (first, second) =>
  Math.max(...first.map((value, index) => Math.abs(magnitude(value) - magnitude(second[index]))));

/** The antenna with the tolerances whose names match at their upper limit. */
function atLimit(layout, name) {
  const tolerances = tolerancesOf(layout);
  return madeWith(
    layout.design,
    tolerances,
    tolerances.map((own) => Number(name.test(own.name))),
  );
}

describe("an antenna as made", () => {
  const element = (...settings) =>
    specimenOf(load("thesis-element", "fixture.enabled=false", "array.polarization=y", ...settings).design);
  const layout = element(
    "rules.etch_tolerance=0.05",
    "rules.gap_tolerance=0.05",
    "patch_board.permittivity_tolerance=0.1",
  );
  const nominal = reflections(layout);

  test.each([
    [/Etched.*patch/, "element.patch_length=2.15 element.patch_width=3.25"],
    [
      /Etched.*feed/,
      "network.line_width=0.64 element.stub_length=3.145 element.slot_length=2.34 element.slot_width=0.35",
    ],
    [/Permittivity.*patch/, "patch_board.permittivity=2.3"],
    [/Thickness.*patch/, "patch_board.thickness=0.8657"],
    [/Gap/, "element.air_gap=0.05"],
  ])("with %s at its limit reflects as one that is drawn with %s", (name, settings) => {
    const drawnSo = reflections(element(...settings.split(" ")));
    expect(apart(reflections(layout, atLimit(layout, name)), drawnSo)).toBeLessThan(apart(nominal, drawnSo) / 5);
  });

  test("with its slot displaced toward the stub's end reflects as one with a shorter stub", () => {
    const shorter = reflections(element("element.stub_length=3.08"));
    expect(apart(reflections(layout, atLimit(layout, /slots from the lines in y/)), shorter)).toBeLessThan(
      apart(nominal, shorter) / 5,
    );
  });

  test("with its patch displaced is coupled less, whichever way", () => {
    const wide = element("rules.registration=0.25");
    const tolerances = tolerancesOf(wide);
    const [left, right] = [-1, 1].map((side) =>
      reflections(
        wide,
        madeWith(
          wide.design,
          tolerances,
          tolerances.map(({ name }) => (/patches in x/.test(name) ? side : 0)),
        ),
      ),
    );
    expect(Math.max(...left.map((value, index) => magnitude(minus(value, right[index]))))).toBeLessThan(0.001);
    expect(apart(left, nominal)).toBeGreaterThan(0.01);
  });
});

test.each([
  ["patch-2g45-fr4", ["Etched", "Permittivity", "Thickness"]],
  [
    "proximity-10ghz",
    ["Etched", "Etched", "Permittivity", "Thickness", "Permittivity", "Thickness", "Offset", "Offset", "Gap"],
  ],
  [
    "bonded-24ghz-proximity",
    [
      "Etched",
      "Permittivity",
      "Thickness",
      "Permittivity",
      "Thickness",
      "Permittivity",
      "Thickness",
      "Offset",
      "Offset",
    ],
  ],
])("%s has the tolerances of its own boards", (name, kinds) => {
  expect(tolerancesOf(specimenOf(load(name).design)).map((tolerance) => tolerance.name.split(" ")[0])).toEqual(kinds);
});

test("draws lie within their tolerance, with a third of it as their deviation, and follow the seed alone", () => {
  const tolerances = [{ name: "a" }, { name: "b" }, { name: "gap", isOneSided: true }];
  const draws = range(4000).map((number) => drawOf(tolerances, 7, number));
  const mean = (of) => sum(draws.map(of)) / draws.length;
  expect(draws.every(([a, , gap]) => Math.abs(a) <= 1 && gap >= 0 && gap <= 1)).toBe(true);
  expect([mean(([a]) => a), Math.sqrt(mean(([a]) => a * a)), mean(([a, b]) => a * b)]).toEqual([
    expect.closeTo(0, 1.5),
    expect.closeTo(0.33, 1.5),
    expect.closeTo(0, 2),
  ]);
  expect(drawOf([{ name: "b" }], 7, 5)).toEqual([draws[5][1]]);
  expect(drawOf(tolerances, 8, 5)).not.toEqual(draws[5]);
});

test("the shortcut passes and fails the same antennas as full solves, though the laminate moves the patch by two bandwidths", () => {
  const found = yieldOf(specimenOf(solved("patch-2g45-fr4").design), { draws: 12, seed: 3, checked: 12 });
  const passing = found.checks.filter(({ solved: full }) => full.s11 <= -10).length;
  expect([passing > 2, passing < 10, found.yield]).toEqual([true, true, passing / 12]);
  for (const { shortcut, solved: full } of found.checks)
    expect(10 ** (shortcut.s11 / 20)).toBeCloseTo(10 ** (full.s11 / 20), 1.7);
  expect(found.tolerances[0]).toMatchObject({ key: "patch_board.permittivity_tolerance", yield_without: 1 });
});

test("the shortcut slides the curve the right way, which shows only on a patch that is off its band's centre", () => {
  const { design } = solved("patch-2g45-fr4");
  const { checks } = yieldOf(specimenOf({ ...design, frequency: 2.47 }), { draws: 4, seed: 3, checked: 4 });
  expect(checks.map(({ shortcut }) => 10 ** (shortcut.s11 / 20))).toEqual(
    checks.map(({ solved: full }) => expect.closeTo(10 ** (full.s11 / 20), 1.7)),
  );
});

test("each target counts, and the worst draw has the figures of a full solve", () => {
  const targets = "targets={s11: -10, gain: 4, axial_ratio: 3}";
  const layout = specimenOf(
    solved("probe-circular-2g4", targets, "rules.etch_tolerance=0", "rules.thickness_tolerance=0").design,
  );
  const { spreads, checks, yield: share } = yieldOf(layout, { draws: 200, seed: 1, checked: 1 });
  expect(spreads.map(({ aspect }) => aspect)).toEqual(["s11", "gain", "axial_ratio"]);
  expect([spreads[0].met, spreads[2].met]).toEqual([1, share]);
  expect(share).toBeGreaterThan(0.1);
  expect(share).toBeLessThan(0.95);
  const [{ shortcut, solved: full }] = checks;
  expect(shortcut).toEqual({
    s11: expect.closeTo(full.s11, 0),
    gain: expect.closeTo(full.gain, 1),
    axial_ratio: expect.closeTo(full.axial_ratio, 0),
  });
});

test("the command writes the plots, prints the JSON, says what it assumed, and refuses what is no batch", () => {
  const folder = scratch();
  const run = patchfab(
    [
      "yield",
      "patch-2g45-fr4",
      ...sets("patch_board.permittivity_tolerance=0", "rules.etch_tolerance=0"),
      "--json",
      "--check",
      "0",
    ],
    folder,
  );
  expect(JSON.parse(run.stdout)).toMatchObject({
    yield: 1,
    draws: 1000,
    tolerances: [{ key: "rules.thickness_tolerance", share: 1 }],
  });
  expect(run.stderr).toContain("Assumed, and not a maker's figure: rules.thickness_tolerance.");
  expect(run.stderr).toContain(
    "Taken as exact, since their tolerance is 0: etched widths on the patch board and permittivity",
  );
  const written = join(folder, "out/patch-2g45-fr4-yield");
  expect(readdirSync(written)).toEqual(["yield.html", "yield.json"]);
  expect(readFileSync(join(written, "yield.html"), "utf8").match(/<svg/g)).toHaveLength(2);
  expect(patchfab(["yield", "patch-gap", "--draws", "many"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--draws"),
  });
  expect(patchfab(["yield", "coupon-thru"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is a coupon"),
  });
});

test("tolerance-shift warns from the shift at which a solved board misses its band", async () => {
  const at = async (...settings) => {
    const loaded = solved("patch-2g45-fr4", "rules.etch_tolerance=0", ...settings);
    const layout = specimenOf(loaded.design);
    const { findings } = await inspect(loaded, layout, { outcome: predict(layout) });
    const { severity } = findings.find(({ rule }) => rule === "tolerance-shift");
    const worst = yieldOf(layout, { draws: 1, seed: 1, checked: 0 }).tolerances[0].at_limit.s11;
    return [severity, worst <= -10];
  };
  const within = (tolerance) => at(`patch_board.permittivity_tolerance=${tolerance}`, "rules.thickness_tolerance=0");
  expect([await within(0.06), await within(0.11)]).toEqual([
    ["note", true],
    ["warning", false],
  ]);
});

test("a tilted array's axial ratio is judged in its beam", () => {
  const text = "frequency: 10\nelement: { feed: probe }\narray: { columns: 4, polarization: rhcp, tilt_x: 22 }";
  const layout = specimenOf(solvedText(text, "targets.axial_ratio=3").design);
  const { of } = criteriaOf(layout).find(({ aspect }) => aspect === "axial_ratio");
  expect(of(behaviourOf(layout, asMade(asDrawn(layout.design))))).toBeLessThan(3);
});
