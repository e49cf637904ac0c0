// Designs as other people write them, from 0.9 to 77 GHz.

import { describe, expect, test } from "vitest";
import { outcomeOf } from "../../src/analysis/predict/predict.ts";
import { efficiencyOf } from "../../src/analysis/result/far-field.ts";
import { bandsBelow, bestMatch, traceOf } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { viasOf } from "../../src/antenna/layout/model.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { around, corners, nm, point } from "../../src/base/geometry/point.ts";
import { intersect } from "../../src/base/geometry/region.ts";
import { groundedCoplanar } from "../../src/base/rf/coplanar.ts";
import { lossyEdgeResistance } from "../../src/base/rf/patch.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { expectWithinLimits } from "../support/ceilings.ts";
import { boxOf, load, loadText } from "../support/product.ts";

const design = (words) => loadText("frequency: 28", ...words.split(" "));
const FR4 = "element.feed=inset patch_board.material=FR-4";
const WIFI = `frequency=2.45 ${FR4} patch_board.thickness=1.6 patch_board.permittivity=4.3`;

test.each([
  ["frequency=1.575"],
  ["frequency=0.4 element.feed=inset"],
  [`frequency=915MHz ${FR4} patch_board.thickness=1.53 patch_board.permittivity=4.6`],
  [`frequency=2.4 ${FR4} rules.profile=oshpark`],
  [`frequency=2.4 ${FR4} patch_board.thickness=1.6 launcher.connector=sma-edge rules.profile=jlcpcb`],
  [`frequency=5.8 ${FR4} array.columns=2 array.rows=2 rules.profile=oshpark`],
  [`${WIFI} network.line_width=3.1 launcher.connector=sma rules.profile=milling`],
  ["frequency=77 array.columns=8 array.polarization=y"],
  // Etch compensation at a taper's corner, and on vias beside the outline and beside a clamp's hole.
  ["frequency=2.53 array.rows=2 element.feed=inset rules.profile=milling rules.etch_compensation=0.02"],
  ["frequency=4.03 array.columns=2 array.rows=2 rules.profile=oshpark rules.etch_compensation=0.02"],
  [
    "frequency=18.6 element.feed=edge patch_board.material=RO4003C rules.profile=eurocircuits rules.etch_compensation=0.02",
  ],
  // A tie's antipad all but reaches the pour's edge; one crosses it at a shallow angle; the pour has a sharp notch.
  ["frequency=4.14 array.columns=8 array.rows=4 launcher.connector=end-launch"],
  ["frequency=3.49 array.columns=4 array.rows=5 patch_board.material=MT77"],
  [
    "frequency=74.1 array.columns=4 array.rows=5 array.polarization=y feed_board.material=RO4350B patch_board.material=MT77 rules.profile=eurocircuits fixture.enabled=false",
  ],
  ["frequency=77 array.columns=8 array.polarization=y fixture.enabled=false rules.profile=oshpark"],
  ["frequency=2.4 patch_board.material=FR-4 rules.profile=jlcpcb", "simpler-antenna", /`element\.feed: inset`/],
  [
    "frequency=2.4 element.feed=inset patch_board.material=RO4350B patch_board.thickness=1.524 element.patch_length=29.44 element.patch_width=38.04",
    "off-frequency",
    /suits about 2\.(59|6)/,
  ],
  [
    "frequency=24.125 element.feed=edge patch_board.material=RO4350B rules.profile=aisler",
    "limited-size",
    /holds element\.match_width at 0\.2,/,
  ],
  [
    "frequency=26 feed_board.thickness=0.508 array.columns=8 array.polarization=y array.taper_x=chebyshev",
    "limited-size",
    /quarter wave .* is 117\.\d+°/,
  ],
  [
    "frequency=24 array.rows=5 array.pitch_y=8 array.polarization=y element.feed=edge element.patch_length=4 element.patch_width=5 network.topology=series",
    "phase-balance",
    /rough estimate/,
  ],
])("%s builds", async (words, rule, message) => {
  const { findings } = await inspect(design(words));
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
  if (rule) expect(findings).toContainEqual(expect.objectContaining({ rule, message: expect.stringMatching(message) }));
});

test.each([
  [
    `frequency=24.125 ${FR4} patch_board.thickness=1.6 array.columns=2`,
    /patch_board\.thickness: .*too thick for 24\.125 GHz/,
  ],
  [
    `frequency=94 ${FR4} patch_board.thickness=0.3 rules.profile=aisler`,
    /no inset beside its line that the fab can etch/,
  ],
])("%s is refused in physical terms", (words, message) => expect(() => design(words)).toThrow(message));

describe("what the first release built", () => {
  const errorsOf = async (loaded) => (await inspect(loaded)).findings.filter(({ severity }) => severity === "error");

  test("builds with a waiver for a line that is finer than the fab's limit", async () => {
    const text = [
      "frequency: 36.85",
      "fixture: { enabled: false }",
      "feed_board: { material: RO3010, thickness: 0.127 }",
      "waive: [{ rule: min-trace, reason: made by a thin-film shop }]",
    ].join("\n");
    expect(await errorsOf(loadText(text))).toEqual([]);
    const unwaived = await errorsOf(loadText(text, "waive=[]"));
    expect(unwaived.map(({ rule }) => rule)).toContain("min-trace");
  });

  test.each([
    // The usual patch leaves too little beside its inset; a coupon has no patch at all.
    "frequency=77 element.feed=inset patch_board.material=RO3006 patch_board.copper=0.017 rules.profile=eurocircuits",
    "frequency=94 element.feed=inset coupon.kind=divider patch_board.material=RO3006 patch_board.copper=0.009 fixture.enabled=false",
    // Series columns have no risers; a riser that is given needs a wider pitch than the usual one.
    "frequency=60 array.rows=3 array.polarization=y network.topology=series feed_board.material=TLY-5 feed_board.thickness=0.508 patch_board.material=MT77 patch_board.thickness=0.254 rules.profile=oshpark",
    "frequency=15 element.feed=inset array.columns=2 array.rows=2 array.polarization=y rules.profile=eurocircuits network.riser_offset=8.521",
  ])("builds: %s", async (words) => expect(await errorsOf(design(words))).toEqual([]));

  test("keeps a shoulder for a bead with a thick pin", async () => {
    const errors = await errorsOf(design("frequency=36.85 launcher.pin_diameter=0.75"));
    expect(errors.map(({ rule }) => rule)).not.toContain("ground-contact");
  });

  test("builds with an inset past the patch's middle, which is warned of; one that cuts the patch is refused", async () => {
    const findingsAt = async (depth) => (await inspect(load("patch-inset", `element.inset_depth=${depth}`))).findings;
    const isTooDeep = ({ message }) => message.includes("past the patch's middle");
    expect((await findingsAt(3.839)).filter(isTooDeep)).toEqual([]);
    const findings = await findingsAt(3.84);
    expect(findings.filter(isTooDeep)).toMatchObject([{ rule: "limited-size", severity: "warning" }]);
    expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
    await expect(findingsAt(7.7)).rejects.toThrow(/element\.inset_depth: cuts the patch through/);
  });
});

test("a taper on slots in series is drawn", () => {
  const {
    boards: [feedBoard],
  } = layOut(compile(design("frequency=9.7 array.columns=7 array.taper_x=chebyshev network.topology=series").design));
  const slots = feedBoard.layers[0].copper
    .filter((ring) => ring.length === 4)
    .map(boxOf)
    .sort(([a], [b]) => a - b);
  // Dolph's weights for seven elements; a slot's field goes as the square of its length.
  expect(slots.map(([, , , length]) => (length / slots[3][3]) ** 2)).toEqual(
    [0.544, 0.694, 0.916, 1, 0.916, 0.694, 0.544].map((weight) => expect.closeTo(weight, 2)),
  );
});

describe("a patch's losses lower its resistance", () => {
  // A published CST sweep of this patch has 54 Ω at an inset of 8 and 47 Ω at 9 (sadrash1382-pixel/patch-antenna-2g45).
  test("so the inset on FR-4 is within a millimetre of a solved one", () => {
    const { element } = design(`${WIFI} patch_board.loss_tangent=0.025 element.patch_width=37.2`).design;
    expect(Math.abs(element.inset_depth - 8.5)).toBeLessThan(1);
  });

  // Eleven patches of this size measured 108 to 148 Ω (CourseReps/ECEN452-Spring2016).
  test("so an edge on FR-4, at its usual loss, has what was measured", () => {
    const substrate = { permittivity: 4.1, thickness: 1.575, copper: 0.035, lossTangent: 0.02 };
    const resistance = lossyEdgeResistance({ length: 24.27, width: 31.31 }, substrate, 3);
    expect(resistance).toBeGreaterThan(108);
    expect(resistance).toBeLessThan(148);
  });
});

// sadrash1382-pixel/patch-antenna-2g45, in CST with perfect copper: best at 2.45 GHz, 73 MHz under -10 dB, 39 % efficient.
test("the published inset patch, on its 70 mm board, misses the published figures by no more than the manual says", () => {
  const { design: published } = loadText(`
frequency: 2.45 GHz
array: { polarization: y }
patch_board: { material: FR-4, thickness: 1.6, permittivity: 4.3, loss_tangent: 0.025 }
element: { feed: inset, patch_length: 28.5, patch_width: 37.2, inset_gap: 1, inset_depth: 8.5 }
network: { line_width: 3.08 }
launcher: { connector: none }
board: { width: 70, height: 70 }`);
  const layout = layOut(compile(published));
  expect(layout.feeds[0].input.at).toEqual(point(0, nm(-35)));
  const prediction = outcomeOf(layout, { isBare: true });
  const { frequency, level } = bestMatch(traceOf(prediction));
  const [{ low, high }] = bandsBelow(traceOf(prediction), -10);
  const errors = {
    resonance: 100 * Math.abs(frequency / 2.45 - 1),
    bandwidth: Math.abs(1000 * (high - low) - 73),
    efficiency: Math.abs(100 * efficiencyOf(prediction.farField) - 39),
  };
  expect(level).toBeLessThan(-18);
  expectWithinLimits(
    errors,
    { resonance: 1, bandwidth: 7, efficiency: 10 },
    {
      reason: "the dip lies 2 % high, and the band is 63.5 MHz; the prediction leaves out the board's edges",
      ceilings: { resonance: 2.1, bandwidth: 10 },
    },
  );
});

describe("a wide line at a connector", () => {
  /** The written copper's line and the gaps beside it, `ahead` of the board's edge. */
  async function crossSections(words) {
    const { layout, stamp } = await inspect(design(words));
    const [feedBoard, patchBoard] = layout.boards;
    const [feed] = layout.feeds;
    const { text } = imageFiles(layout.antenna, feedBoard, stamp).find(
      ({ role }) => role === (patchBoard ? "bottom_copper" : "top_copper"),
    );
    const copper = paint((await readImage(text, "gerber")).strokes);
    const at = (ahead) => {
      const centre = point(feed.input.at.x, feed.input.at.y + nm(ahead));
      const pieces = intersect(copper, [corners(around(centre, nm(20), 2))])
        .map(boxOf)
        .sort(([a], [b]) => a - b);
      const line = pieces.findIndex(([x]) => Math.abs(x - centre.x / 1e6) < 0.001);
      const gap = (other) => Math.abs(pieces[other][0] - pieces[line][0]) - (pieces[other][2] + pieces[line][2]) / 2;
      return { width: pieces[line][2], gaps: [line - 1, line + 1].filter((other) => pieces[other]).map(gap) };
    };
    return { at, layout };
  }

  test.each([
    ["rules.profile=jlcpcb launcher.connector=end-launch", 1.354, 50],
    ["rules.profile=jlcpcb", 2.286, 55],
    ["rules.profile=milling launcher.connector=end-launch", 1.354, 50],
  ])("with %s narrows to %d, between grounds that hold %d Ω", async (words, tip, ohms) => {
    const { at, layout } = await crossSections(`${WIFI} array.polarization=y ${words}`);
    expect(at(0.001).width).toBeCloseTo(tip, 4);
    for (const ahead of [0.001, 1, 4.1, 5, 5.5, 6, 6.5, 7]) {
      const { width, gaps } = at(ahead);
      expect(gaps[0]).toBeCloseTo(gaps[1], 4);
      // A pad is drawn high, for the pin that will lie on it; the taper leads from there to the line's 50 Ω.
      const { impedance } = groundedCoplanar(width, gaps[0], layout.stack.laminates.patch_board);
      expect(impedance).toBeGreaterThan(45);
      expect(impedance).toBeLessThan(ohms + 5);
      if (ahead <= 4.1) expect(impedance).toBeCloseTo(ohms, 0);
    }
    const beside = viasOf(layout.boards[0]).filter(
      ({ centre }) =>
        Math.hypot(centre.x - layout.feeds[0].input.at.x, centre.y - layout.feeds[0].input.at.y) <
        nm(Math.max(2.5, tip / 2 + at(1).gaps[0] + 0.8)),
    );
    expect(beside.length > 0).toBe(!words.includes("milling"));
  });

  test("passes the bore of a bead that it touches, and is left as it is where the wall stands back", async () => {
    expect(
      (await crossSections("frequency=5.8 launcher.compensation_gap=0 launcher.air_gap_radius=0.4")).at(0.001).width,
    ).toBeLessThan(0.74);
    const thin = await crossSections("frequency=28");
    expect(thin.at(0.001).width).toBe(thin.layout.antenna.network.line_width);
  });
});
