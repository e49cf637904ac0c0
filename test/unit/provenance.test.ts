// No value outlives what it was given, computed or tuned for, and none is ignored in silence.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { edited } from "../../src/app/studio/document.ts";
import { fabNotes } from "../../src/output/formats/fab-notes.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { checked, load, loadText, patchfab, ROOT, scratch } from "../support/product.ts";

const stored = (path) => readFileSync(join(ROOT, path), "utf8");
const RELEASED = stored("test/data/release-1/designs/y-dividers.yaml");
const TUNED = join(ROOT, "test/data/tuned-4x4.yaml");
const said = (loaded, rule) =>
  checked(loaded)
    .filter((finding) => finding.rule === rule)
    .map(({ severity, message }) => `${severity}: ${message}`)
    .join("\n");
const feedNotes = ({ design }) => {
  const layout = layOut(compile(design));
  return fabNotes(layout, layout.boards[0]).join("\n");
};

describe("stale-tuning", () => {
  test.each([
    ["frequency=26", /frequency was 24.125 and is 26.*element\.patch_length/],
    ["patch_board.material=RO3003", /patch_board\.permittivity was 2.2 and is 3\b.*element\.slot_length/],
    ["feed_board.thickness=0.127", /feed_board\.thickness was 0.254.*network\.mitre/],
    [
      "array.columns=2",
      /array\.columns was 4 and is 2\. --resize solves them again\. Set network\.last_transformer_length and network\.last_notch_depth to auto/,
    ],
  ])("follows %s, which also takes the marks off", (setting, message) => {
    const loaded = load(TUNED, setting);
    expect(said(loaded, "stale-tuning")).toMatch(message);
    expect(loaded.origins.get("network.last_notch_depth")).toBe("given");
    expect(loaded.design.network.last_notch_depth).toBe(0.303);
    expect(said(loadText(resolvedYaml(loaded.design)), "stale-tuning")).toMatch(/^warning/);
  });

  test("is silent when nothing that the sizes depend on has moved", () => {
    const loaded = load(TUNED, "bandwidth=0.2", "patch_board.thickness=31 mil", "fixture.wall=7");
    expect([said(loaded, "stale-tuning"), loaded.design.tuned.length]).toEqual(["", 9]);
  });

  test.each([
    ["a copy of a template", () => stored("templates/designs/thesis-8x2.yaml")],
    ["a resolved design", () => resolvedYaml(load("thesis-element").design)],
  ])("sees a frequency that is typed over in %s", (_, text) => {
    expect(said(loadText(text().replace(/^frequency: .*/m, "frequency: 35")), "stale-tuning")).toContain(
      "36.85 and is 35",
    );
  });

  test("ends when the record is given the new value, with or without its unit", () => {
    const text = stored("templates/designs/thesis-8x2.yaml").replace("frequency: 36.85 GHz", "frequency: 36.5 GHz");
    expect(said(loadText(text.replace("  frequency: 36.85", "  Frequency: 36500 MHz")), "stale-tuning")).toBe("");
  });

  test("counts a permittivity only where the laminate's depends on its thickness", () => {
    const thinned = (...settings) => {
      const resolved = resolvedYaml(load("patch-inset", ...settings).design);
      return said(loadText(resolved, "patch_board.thickness=0.101"), "stale-tuning");
    };
    expect(thinned()).toContain("patch_board.permittivity");
    expect(thinned("patch_board.material=RO3003", "patch_board.permittivity=3.16")).not.toContain("permittivity");
  });

  test("follows --set on files that the release wrote", () => {
    for (const text of [RELEASED, stored("test/data/release-1/tuned.yaml")]) {
      expect(said(loadText(text), "stale-tuning")).toBe("");
      expect(said(loadText(text, "frequency=26"), "stale-tuning")).toContain("element.patch_length");
    }
  });

  test("a design that the release tuned keeps the laminates that it was tuned on", () => {
    const { design } = loadText(
      "frequency: 24\nrules: { profile: jlcpcb }\nelement: { patch_length: 3.2 }\ntuned: [element.patch_length]",
    );
    expect([design.feed_board.material, design.patch_board.thickness]).toEqual(["RO3003", 0.787]);
  });

  test("and the thickness and the pitch", () => {
    const text = "frequency: 10\narray: { columns: 2 }\npatch_board: { material: RO4350B }\nelement: { feed: inset }";
    const sizes = ({ design }) => [design.patch_board.thickness, design.array.pitch_x];
    expect(sizes(loadText(text, "network.mitre=0.6", "tuned=[network.mitre]"))).toEqual([0.508, 23.98]);
    expect(sizes(loadText(text))).toEqual([0.762, expect.closeTo(18, -1)]);
  });

  test("the thesis antenna at 32 GHz is not said to cover its band", () => {
    const moved = load("thesis-8x2", "frequency=32");
    expect(said(moved, "off-frequency")).toMatch(/^warning/);
    expect(said(moved, "tolerance-shift")).not.toContain("covers");
    expect(said(load("thesis-8x2"), "tolerance-shift")).toContain("covers");
  });

  test("tune takes stale sizes as free", () => {
    const args = ["tune", TUNED, "--up-to", "element"];
    expect(patchfab(args).stderr).toContain("nothing can be tuned");
    const run = patchfab([...args, "--set", "frequency=26", "--engine", "openems"], scratch(), { PATH: scratch() });
    expect(run.stderr).toMatch(/computed anew: element\.patch_length[\s\S]*apt install openems/);
  });
});

test("tune says when nothing can be tuned, and writes nothing", () => {
  expect(patchfab(["tune", "radar-77ghz-column", "--up-to", "element"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("nothing can be tuned"),
  });
});

describe("choosing another laminate, connector or fab", () => {
  const RO4350B = /RO4350B, 0.254 mm without copper\. Sold as Dk 3.48 ±0.05; design Dk 3.66, Df 0.0037\./;
  const MILLING = { profile: "milling", min_trace: 0.2, min_via_pitch: 0, plated_holes: false };

  test.each([
    ["a template", () => stored("templates/designs/thesis-element.yaml")],
    ["a resolved design", () => resolvedYaml(load("thesis-element").design)],
    ["a resolved design of the release", () => RELEASED],
  ])("drops the old one's values from %s", (_, text) => {
    const loaded = loadText(
      text(),
      "feed_board.material=RO4350B",
      "rules.profile=milling",
      "launcher.connector=generic-2.4mm-bead",
    );
    expect(feedNotes(loaded)).toMatch(RO4350B);
    expect(loaded.design).toMatchObject({ rules: MILLING, launcher: { max_frequency: 50 } });
    expect(loaded.origins.get("launcher.air_gap_radius")).toBe("computed");
  });

  test("does so when the name is typed over in a resolved design, and says what it set aside", () => {
    const loaded = loadText(
      RELEASED.replace("material: RO3003", "material: RO4350B").replace("profile: thesis", "profile: milling"),
    );
    expect(feedNotes(loaded)).toMatch(RO4350B);
    expect(loaded.design.rules).toMatchObject(MILLING);
    expect(said(loaded, "unused-key")).toMatch(/^warning: feed_board\.loss_tangent changes nothing.*no longer RO3003/);

    const fromAisler = stored("test/data/release-1/designs/inset-on-fr4.yaml").replace(
      "profile: aisler",
      "profile: jlcpcb",
    );
    expect(loadText(fromAisler).design.rules).toMatchObject({ min_trace: 0.1, file_names: { profile: "{name}.GKO" } });
  });

  test("does so in the studio", () => {
    const text = edited(stored("templates/designs/thesis-8x2.yaml"), "a.yaml", { "feed_board.material": "RO4350B" });
    expect(feedNotes(loadText(text))).toMatch(RO4350B);
  });

  test("keeps values that are given with it, the designer's own, and those of the same choice", () => {
    const file =
      "frequency: 28\nfeed_board: { material: RO3003, permittivity: 3.16, copper: 0.07 }\nrules: { max_phase_spread: 5 }";
    const other = loadText(
      file,
      "feed_board.material=RO4003C",
      "feed_board.loss_tangent=0.003",
      "rules.profile=pcbway",
    );
    expect(other.design).toMatchObject({
      feed_board: { permittivity: 3.55, loss_tangent: 0.003, copper: 0.07 },
      rules: { max_phase_spread: 5 },
    });
    expect(said(other, "unused-key")).toContain("feed_board.permittivity changes nothing");
    expect(loadText(file, "feed_board.material=Rogers 3003").design.feed_board.permittivity).toBe(3.16);
  });
});

describe("unused-key", () => {
  test.each([
    ["patch-inset", "feed_board.thickness=1.524"],
    ["thesis-t-2x2", "coupon.notch_length=1 coupon.notch_offset=3 coupon.notch_depth=0.2"],
    ["thesis-t-2x2", "coupon.notch_length=1 coupon.notch_depth=0.9"],
    ["thesis-t-4x2", "array.sidelobe_x=-20"],
    ["thesis-element", "array.pitch_x=5"],
  ])("%s with %s is drawn as without, and says so", (name, words) => {
    const loaded = load(name, ...words.split(" "));
    expect(layOut(compile(loaded.design)).boards[0].layers).toEqual(
      layOut(compile(load(name).design)).boards[0].layers,
    );
    for (const [key] of words.matchAll(/\w+\.\w+(?==)/g)) expect(said(loaded, "unused-key")).toContain(key);
  });

  test("sees feed_board typed over in a resolved one-board design", () => {
    const text = resolvedYaml(load("patch-inset").design).replace("thickness: 0.508", "thickness: 1.524");
    expect(said(loadText(text), "unused-key")).toMatch(/^warning: feed_board\.thickness changes nothing/);
  });
});

test.each([
  ["array: { steering: 10 }", /unknown key\. docs/],
  ["launcher: { connector: n-type }", /not known\. Choose from/],
  ["feed_board: { material: alumina }", /not known\. Choose from/],
  ["rules: { profile: jlpcb }", /did you mean jlcpcb\?/],
])("a suggestion for %s is near, or absent", (line, message) => {
  expect(() => loadText(`frequency: 10\n${line}`)).toThrow(message);
});
