// The rules on performance: each is provoked, and its advice is followed.
import { describe, expect, test } from "vitest";
import { flatten } from "../../src/load/keys.ts";
import { inspected } from "../support/predicted.ts";
import { load, loadText } from "../support/product.ts";

const design = (words, ...more) => {
  const [first, ...rest] = words.split(" ");
  return first.includes("=") ? loadText("frequency: 10", first, ...rest, ...more) : load(first, ...rest, ...more);
};
const found = async (loaded, rule) => (await inspected(loaded)).findings.filter((finding) => finding.rule === rule);

const INSET = "element.feed=inset rules.profile=jlcpcb";
const OFF_FREQUENCY = `frequency=2.4 ${INSET} patch_board.material=RO4350B patch_board.thickness=1.524 element.patch_length=29.44 element.patch_width=38.04 element.inset_depth=9.81`;

test.each([
  ["a half-wave stub", "match", "frequency=24.125 element.stub_length=3.9", /element\.stub_length/],
  [
    "an inset to the patch's middle",
    "match",
    "frequency=2.4 array.polarization=y element.feed=inset patch_board.material=RO4003C patch_board.thickness=1.524 element.patch_length=32.5 element.inset_depth=16.25",
    /Reduce element\.inset_depth/,
  ],
  [
    "a patch 8 % off",
    "match",
    OFF_FREQUENCY,
    /from 2\.\d+ to 2\.6\d* GHz\. Increase element\.patch_length\. About 3[12]\.\d+ mm/,
  ],
  ["a patch 8 % off", "off-frequency", OFF_FREQUENCY, /suits about 2\.6\d? GHz/],
  [
    "a band that no such patch covers",
    "match",
    `frequency=5.5 bandwidth=0.7 ${INSET} patch_board.material=RO4350B patch_board.thickness=0.508`,
    /over \d\d MHz, from 5\.\d+ to 5\.\d+ GHz\. .* the 700 MHz .* Increase patch_board\.thickness, or reduce bandwidth/,
  ],
  [
    "a patch on prepreg",
    "efficiency",
    `frequency=2.44 ${INSET} patch_board.material=FR-4 patch_board.thickness=0.2104`,
    /is \d(\.\d+)? %.* Increase patch_board\.thickness/,
  ],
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
])("%s gets a warning of %s, whose first move eases it", async (_, rule, words, message) => {
  const loaded = design(words);
  const [finding] = await found(loaded, rule);
  expect(finding).toMatchObject({ severity: "warning", message: expect.stringMatching(message) });
  const [, verb, key] = /(increase|reduce) ([a-z_.]+[a-z])/i.exec(finding.message);
  const size = key.endsWith("thickness") ? 2 : 1.05;
  const value = flatten(loaded.design).get(key) * (verb.toLowerCase() === "increase" ? size : 1 / size);
  const after = (await found(design(words, `${key}=${value.toFixed(3)}`), rule)).find(
    ({ message }) => message.slice(0, 25) === finding.message.slice(0, 25),
  );
  expect(after ? Math.abs(after.measured - after.limit) : 0).toBeLessThan(Math.abs(finding.measured - finding.limit));
});

test("a large array on thin FR-4 is told that its feed takes nearly all", async () => {
  const [{ severity, message }] = await found(
    design(`frequency=60 array.columns=16 array.rows=16 ${INSET} patch_board.material=FR-4 patch_board.thickness=0.1`),
    "efficiency",
  );
  expect([severity, message]).toEqual([
    "warning",
    expect.stringMatching(/The feed loses 2\d(\.\d)? dB .* a smaller array/),
  ]);
});

describe("a target", () => {
  test.each([
    ["s11=-10 dB", "s11=-25 dB", "match"],
    ["gain=9 dBi", "gain=12 dBi", "efficiency"],
    ["sidelobe=-6 dB", "sidelobe=-12 dB", "beam"],
    ["axial_ratio=auto", "axial_ratio=3 dB", "beam"],
  ])("of %s is met, and one of %s is an error of %s", async (met, missed, rule) => {
    const severities = async (target) =>
      (await found(load("thesis-t-2x2", `targets.${target}`), rule)).map(({ severity }) => severity);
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
    expect(await found(load("thesis-y-1x2", "network.input_offset=0.1"), "phase-balance")).toMatchObject([
      { severity: "error", measured: expect.closeTo(13.9, 0), message: expect.stringContaining("predicted") },
    ]));

  test("only warn of a series feed's, which the closed form takes for even", async () =>
    expect(await found(load("radar-24ghz-4x6", "array.columns=1"), "phase-balance")).toMatchObject([
      { severity: "warning" },
    ]));
});
