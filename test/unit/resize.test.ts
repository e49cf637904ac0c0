// --resize. FREQUENCIES="20 25 30 35 40" gives the table of docs/validation.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diskFiles } from "../../src/app/disk/files.ts";
import { load as loadInLibrary } from "../../src/index.ts";
import { resizeSettings } from "../../src/output/variants/resize.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { asTyped, checked, load, patchfab, ROOT, scratch, sets } from "../support/product.ts";

const LAMINATES = {
  "the thesis's laminates": [],
  "RO4350B and RO4003C": ["feed_board.material=RO4350B", "patch_board.material=RO4003C"],
};
const MOVES = process.env.FREQUENCIES
  ? process.env.FREQUENCIES.split(" ").flatMap((frequency) => Object.keys(LAMINATES).map((pair) => [frequency, pair]))
  : [
      ["20", "the thesis's laminates"],
      ["40", "RO4350B and RO4003C"],
    ];

test.each(MOVES)("the thesis antenna at %s GHz, on %s, is matched in one step", (frequency, pair) => {
  const folder = scratch();
  const settings = sets(`frequency=${frequency}`, ...LAMINATES[pair]);
  const run = asTyped(["build", "thesis-8x2", ...settings, "--resize", "--only", "report", "--out", "package"], folder);
  expect(run.status, run.stdout + run.stderr).toBe(0);
  const { verdict, findings, parameters } = JSON.parse(readFileSync(join(folder, "package/report.json"), "utf8"));
  console.log(`${frequency} GHz on ${pair}: ${verdict.headline}`);
  expect(verdict.worst_s11_db).toBeLessThanOrEqual(-18);
  expect(parameters.stale).toEqual([]);
  expect(findings.filter(({ rule }) => /stale-tuning|unsized|fab-offer|grating-lobe/.test(rule))).toEqual([]);
  expect(run.stdout).toMatch(new RegExp(`element.patch_length +2.1 +-> +${parameters.element.patch_length}\n`));
});

const freed = (reference, ...set) =>
  resizeSettings(diskFiles, reference, { set }).map((setting) => setting.split("=")[0]);
const fileWith = (text) => join(scratch({ "design.yaml": text }), "design.yaml");
const THESIS = readFileSync(join(ROOT, "templates/designs/thesis-8x2.yaml"), "utf8");

describe("a resize frees", () => {
  test("nothing where nothing has moved", () => {
    expect(freed("thesis-8x2", "fixture.wall=7", "element.stub_length=3")).toEqual([]);
    expect(patchfab(["check", "thesis-element", "--resize"]).stdout).toMatch(/^Resized nothing/);
  });

  test("only what depends on the change", () =>
    expect(freed("thesis-8x2", "array.columns=4")).toEqual([
      "network.last_transformer_length",
      "network.last_notch_depth",
    ]));

  test("the pitch for a large step in frequency, but not for a small one, which keeps the box", () => {
    expect(freed("thesis-8x2", "frequency=35")).not.toContain("array.pitch_x");
    expect(freed("thesis-8x2", "frequency=30")).toContain("array.pitch_x");
  });

  test("a spacing that is in the way of the new sizes", () => {
    const design = fileWith(
      "frequency: 10\narray: { columns: 2, rows: 2, pitch_x: 14, pitch_y: 14 }\npatch_board: { material: RO3010 }\nelement: { feed: inset }",
    );
    expect(freed(design, "patch_board.material=RO3006")).toEqual([]);
    expect(freed(design, "patch_board.material=RT/duroid 5880")).toEqual(["array.pitch_x", "array.pitch_y"]);
  });

  test("typed sizes without a record, but never a connector's figures", () => {
    const design = fileWith(
      "frequency: 10\nelement: { feed: inset, patch_length: 9.9 }\nlauncher: { pin_diameter: 0.5 }",
    );
    expect(freed(design, "frequency=10.5")).toEqual(["element.patch_length"]);
  });

  test("no size that is written in wavelengths", () =>
    expect(freed(fileWith("frequency: 10\narray: { columns: 2, pitch_x: 0.7 lambda }"), "frequency=20")).toEqual([]));

  test("nothing in a file that records no earlier design, and says why", () => {
    const design = fileWith("frequency: 12\nelement: { feed: inset, patch_length: 9.9 }");
    expect(patchfab(["check", design, "--resize"]).stdout).toMatch(
      /typed in this change: element.patch_length\n.*--set/,
    );
  });

  test("all that is stale in a resolved design", () => {
    const design = fileWith(resolvedYaml(load("thesis-t-2x2").design));
    const set = ["frequency=15"];
    const findings = checked(load(design, ...set, ...resizeSettings(diskFiles, design, { set })));
    expect(findings.filter(({ rule, severity }) => severity === "error" || rule === "stale-tuning")).toEqual([]);
  });
});

describe("a size that was typed in this change stays", () => {
  test("from the command line, and is listed", () => {
    const { stdout } = patchfab([
      "check",
      "thesis-element",
      ...sets("frequency=33", "element.slot_width=0.35"),
      "--resize",
    ]);
    expect(stdout).toContain("Kept, as typed in this change: element.slot_width\n");
    expect(stdout).not.toMatch(/stale-tuning|slot_width +0.35/);
    const set = ["frequency=33", "element.slot_width=0.35"];
    const { element } = loadInLibrary("thesis-element", { set, resize: true }).parameters;
    expect([element.slot_width, element.patch_length > 2.1]).toEqual([0.35, true]);
  });

  test("from a file that extends the design", () => {
    const keys = freed(fileWith("extends: thesis-8x2\nfrequency: 35\nelement: { patch_length: 2.2 }"));
    expect([keys.includes("element.patch_length"), keys.includes("element.slot_length")]).toEqual([false, true]);
  });

  test("from the file itself, where its record shows that", () => {
    const edited = THESIS.replace("frequency: 36.85 GHz", "frequency: 35").replace(
      "  patch_width: 3.2",
      "  patch_width: 3.4",
    );
    const keys = freed(fileWith(edited));
    expect([keys.includes("element.patch_width"), keys.includes("element.patch_length")]).toEqual([false, true]);
  });
});

test("a thickness that came with another laminate, and is not sold in the new one, is chosen anew, unless it is typed too", () => {
  const settings = (...set) =>
    resizeSettings(diskFiles, "thesis-8x2", { set: ["patch_board.material=RO4003C", ...set] });
  expect(settings()).toContain("patch_board.thickness=auto");
  expect(settings("patch_board.thickness=0.7").join()).not.toContain("thickness");
});

test("a connector stays as long as it is rated for the band", () => {
  expect(freed("thesis-element", "frequency=39")).not.toContain("launcher.connector");
  expect(freed("thesis-element", "frequency=40")).toContain("launcher.connector");
});

test("stale-tuning names it, and every command that takes --set takes it", () => {
  expect(checked(load("thesis-element", "frequency=35")).find(({ rule }) => rule === "stale-tuning").message).toContain(
    "--resize",
  );
  for (const command of [
    "build",
    "check",
    "sweep",
    "diff",
    "studio",
    "predict",
    "yield",
    "correct",
    "simulate",
    "tune",
  ])
    expect(asTyped([command, "--help"]).stdout, command).toContain("--resize");
  const args = ["diff", "thesis-element", "thesis-element", ...sets("frequency=33"), "--resize", "--json"];
  expect(JSON.parse(asTyped(args).stdout).values.map(({ key }) => key)).toContain("element.patch_length");
});
