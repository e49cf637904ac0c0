// The rules on performance: each is provoked, and its advice is followed.

import { describe, expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { predicted } from "../../src/app/disk/predicted.ts";
import { subjectOf } from "../../src/output/rules/finding.ts";
import { checkSizing } from "../../src/output/rules/keys.ts";
import { isEased, printedAdvice } from "../support/advice.ts";
import { findingsWithoutAdvice, inspected } from "../support/predicted.ts";
import { load, loadText, solved, solvedText } from "../support/product.ts";

/** Sized, as the commands have it. */
const design = (words) => {
  const [first, ...rest] = words.split(" ");
  // A chain takes long to size, and its squint needs no sizing.
  if (first.startsWith("radar")) return load(first, ...rest);
  return first.includes("=") ? solvedText("frequency: 10", first, ...rest) : solved(first, ...rest);
};
const found = async (loaded, rule) => (await inspected(loaded)).findings.filter((finding) => finding.rule === rule);
const raised = (loaded, rule) => findingsWithoutAdvice(loaded).filter((finding) => finding.rule === rule);

const INSET = "element.feed=inset rules.profile=jlcpcb";
const OFF_FREQUENCY = `frequency=2.4 ${INSET} patch_board.material=RO4350B patch_board.thickness=1.524 element.patch_length=29.44 element.patch_width=38.04 element.inset_depth=9.81`;
const CIRCULAR_PROBE = "array.polarization=rhcp element.feed=probe";
const S_BAND = `frequency=2.245 bandwidth=0.09 ${CIRCULAR_PROBE} patch_board.material=5880 patch_board.thickness=3.175`;
const GPS = `frequency=1.57542 bandwidth=0.004 ${CIRCULAR_PROBE}`;
const THICK_ARRAY =
  "frequency=35 array.columns=8 array.rows=2 array.pitch_x=7 array.pitch_y=6 feed_board.material=RO4350B feed_board.thickness=0.254 patch_board.material=RO4003C patch_board.thickness=0.813";
const THICK_PROBE = "frequency=9 patch_board.material=5880 patch_board.thickness=3.175 element.feed=probe";
const PAIR = "frequency=24.125 array.columns=2";

test.each([
  ["a half-wave stub", "match", "frequency=24.125 element.stub_length=3.9", /Set element\.stub_length to auto/],
  [
    "an inset to the patch's middle",
    "match",
    "frequency=2.4 array.polarization=y element.feed=inset patch_board.material=RO4003C patch_board.thickness=1.524 element.patch_length=32.5 element.inset_depth=16.25",
    /Set element\.patch_length and element\.inset_depth to auto/,
  ],
  ["a patch 8 % off", "match", OFF_FREQUENCY, /from 2\.\d+ to 2\.6\d* GHz\. .*element\.patch_length/],
  ["a patch 8 % off", "off-frequency", OFF_FREQUENCY, /suits about 2\.6\d? GHz/],
  [
    "a band that no such patch covers",
    "match",
    `frequency=5.5 bandwidth=0.7 ${INSET} patch_board.material=RO4350B patch_board.thickness=0.508`,
    /over \d\d MHz, from 5\.\d+ to 5\.\d+ GHz\. .* the 700 MHz /,
  ],
  [
    "the Wi-Fi band on FR-4, whose thickest board is in use,",
    "match",
    `frequency=2.442 bandwidth=0.083 ${INSET} patch_board.material=FR-4 patch_board.thickness=1.53`,
    /asked for\. Set element\.feed to aperture, element\.air_gap to \d[^.]*feed_board\.material to FR-4/,
  ],
  [
    "a gap that no fab etches",
    "match",
    "stackup=ieee-p370 element.feed=gap",
    /see unsized\. Set element\.feed to inset\.$/,
  ],
  ["a patch far too short", "match", `${INSET} element.patch_length=4`, /Set element\.patch_length to auto\.$/],
  [
    "a patch that is too long, yet under -10 dB,",
    "given-size",
    `${PAIR} element.patch_length=4`,
    /^The given element\.patch_length = 4 costs \d+(\.\d)? dB of match.* solved, it is 3\.\d+, and S11 is -2\d/,
  ],
  [
    "a patch on prepreg",
    "efficiency",
    `frequency=2.44 ${INSET} patch_board.material=FR-4 patch_board.thickness=0.2104`,
    /is \d(\.\d+)? %/,
  ],
  ["an array on a core that carries a surface wave", "efficiency", THICK_ARRAY, /is [23]\d(\.\d)? %/],
  [
    "a series column at too long a pitch",
    "beam",
    "radar-24ghz-4x6 array.columns=1 array.pitch_y=8",
    /squint in yz, toward \+y, .* Reduce array\.pitch_y/,
  ],
  [
    "a series column at too short a pitch",
    "beam",
    "radar-24ghz-4x6 array.columns=1 array.pitch_y=6",
    /squint in yz, toward -y, .* Increase array\.pitch_y/,
  ],
  [
    "one port for each element, whose lines radiate,",
    "beam",
    "frequency=24.125 array.columns=2 array.rows=2 array.polarization=y element.feed=gap network.ports=element launcher.connector=none rules.profile=pcbway board.width=61 board.height=74",
    /squint in yz, toward \+y, with port 4 driven, is 6\d/,
  ],
  [
    "a band wider than cut corners hold",
    "axial-ratio",
    S_BAND,
    /highest in the band, is [89](\.\d)? dB.* for \d\d MHz/,
  ],
  [
    "a patch on a ground that is hardly larger",
    "small-ground",
    `frequency=1.57542 bandwidth=0.004 element.feed=probe patch_board.material=RO3010 patch_board.thickness=1.28 board.width=50 board.height=50`,
    /margin round the patches is \d(\.\d+)? mm/,
  ],
  ["a probe-fed patch on a thick laminate", "model-range", THICK_PROBE, /up to 8 % off/],
])("%s gets a warning of %s, whose advice eases it", async (_, rule, words, message) => {
  const loaded = design(words);
  const [finding] = await found(loaded, rule);
  expect(finding).toMatchObject({ severity: "warning", message: expect.stringMatching(message) });
  expect(printedAdvice(finding.message), finding.message).not.toEqual([]);
  for (const settings of printedAdvice(finding.message))
    expect(isEased(finding, findingsWithoutAdvice(loaded.withSettings(settings))), `${settings}`).toBe(true);
});

test("a gain that a thick core holds back is not advised a thicker one", async () => {
  const loaded = design(`${THICK_ARRAY} targets.gain=16`);
  const [{ severity, message }] = await found(loaded, "efficiency");
  expect([severity, message]).toEqual([
    "error",
    expect.stringMatching(/Reduce patch_board\.thickness to 0\.[2345]\d+ mm\.$/),
  ]);
});

test("a large array on thin FR-4 is told that its feed takes nearly all, and is given no untried advice", async () => {
  const words = `frequency=60 array.columns=16 array.rows=16 ${INSET} patch_board.material=FR-4 patch_board.thickness=0.1`;
  const [{ severity, message }] = await found(loadText("frequency: 10", ...words.split(" ")), "efficiency");
  expect([severity, message]).toEqual([
    "warning",
    expect.stringMatching(/the feed loses 2\d(\.\d)? dB .* No remedy was tried/),
  ]);
});

test("a prediction that may be far off is no ground for an order, but one on a thinner laminate is", async () => {
  expect((await inspected(design(THICK_PROBE))).verdict.blockers.join()).toContain("(model-range)");
  expect(await found(design(S_BAND), "model-range")).toEqual([]);
});

describe("the axial ratio", () => {
  test("of a tilted array is judged in its beam", async () => {
    const loaded = design(`array.columns=4 ${CIRCULAR_PROBE} array.tilt_x=22 targets.axial_ratio=3`);
    const findings = findingsWithoutAdvice(loaded);
    expect(findings.filter(({ rule }) => /^(beam|axial-ratio)$/.test(rule))).toEqual([]);
    // The cut through the beam gives the right- and left-hand gains, and so an independent axial ratio.
    const { farField, antenna } = predicted(layOut(compile(loaded.design)));
    const index = farField.angles.indexOf(22);
    const ratio = 10 ** ((farField.xz.cross[index] - farField.xz.co[index]) / 20);
    expect(antenna.band[0].axialRatio).toBeCloseTo(20 * Math.log10((1 + ratio) / (1 - ratio)), 1);
  });

  test("is held to the tolerances, though the match has room for them", async () =>
    expect(await found(design(`${GPS} rules.profile=jlcpcb targets.axial_ratio=3`), "tolerance-shift")).toMatchObject([
      {
        severity: "warning",
        message: expect.stringMatching(/the axial ratio stays under 3 dB .* Some boards will miss/),
      },
    ]));
});

describe("the sizing", () => {
  const outcomes = (words) => design(words).stages.map(({ name, outcome }) => `${name} ${outcome}`);

  test("reports each stage that applies", () => {
    expect(outcomes(PAIR)).toEqual(["bend solved", "divider solved", "element solved", "match solved"]);
    expect(outcomes("thesis-8x2")).toEqual(["bend kept", "divider kept", "element kept", "match kept"]);
    expect(design(PAIR).stages[0].keys).toEqual(["network.mitre"]);
  });

  test.each([
    [
      "frequency=77 array.rows=25 array.polarization=y element.feed=edge network.topology=series launcher.connector=none",
      /"match" failed, since it takes up to 24 elements in series, and this chain has 25\. So it left element\.patch_lengths/,
    ],
    ["stackup=ieee-p370 element.feed=gap", /"match" failed, since no sizes within their limits/],
    [
      "array.columns=2 array.rows=2 array.polarization=rhcp element.feed=inset element.patch_length=9.7",
      /"element" failed, since a rotated element is sized only together with element\.patch_length/,
    ],
  ])("of %s raises unsized, from the cache too", (words, message) => {
    for (const loaded of [design(words), design(words)])
      expect(
        checkSizing(subjectOf(layOut(compile(loaded.design)), loaded)).map(
          ({ rule, subject, remedy }) => `${rule} ${subject}. ${remedy}`,
        ),
      ).toEqual([expect.stringMatching(message)]);
  });
});

describe("a target", () => {
  test.each([
    ["s11=-10 dB", "s11=-25 dB", "match"],
    ["gain=11 dBi", "gain=15 dBi", "efficiency"],
    ["sidelobe=-6 dB", "sidelobe=-12 dB", "beam"],
    ["axial_ratio=auto", "axial_ratio=3 dB", "beam"],
  ])("of %s is met, and one of %s is an error of %s", async (met, missed, rule) => {
    const severities = async (target) =>
      raised(load("thesis-t-2x2", `targets.${target}`), rule).map(({ severity }) => severity);
    expect([await severities(met), await severities(missed)]).toEqual([[], ["error"]]);
  });

  test("is written with its unit, and a wrong one is refused", () => {
    expect(loadText("frequency: 10\ntargets: { s11: -15 dB, gain: 17 dBi }").design.targets).toEqual({
      s11: -15,
      gain: 17,
    });
    expect(() => loadText("frequency: 10\ntargets: { s11: 15 dB }")).toThrow(/targets\.s11: 15 dB is out of range/);
  });
});

describe("the solver's phases", () => {
  test("still refuse lengths that are drawn unequal", async () =>
    expect(raised(load("thesis-y-1x2", "network.input_offset=0.1"), "phase-balance")).toMatchObject([
      { severity: "error", measured: expect.closeTo(13.9, 0), message: expect.stringContaining("predicted") },
    ]));

  test("only warn of a series feed's, which the closed form takes for even", async () =>
    expect(raised(load("radar-24ghz-4x6", "array.columns=1"), "phase-balance")).toMatchObject([
      { severity: "warning" },
    ]));
});
