import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { built, CLI, patchfab, scratch, sets, snapshot } from "../support/product.ts";

const SMALL = ["thesis-8x2", ...sets("array.columns=1")];
const json = (...args) => JSON.parse(patchfab([...args, "--json"]).stdout);

test("init writes a design that builds into out/<name>, and never overwrites", () => {
  const folder = scratch();
  expect(patchfab(["init", "thesis-8x2", "mine.yaml"], folder).status).toBe(0);
  expect(patchfab(["build", "mine.yaml", "--only", "dxf"], folder).stdout).toContain("Wrote 5 files");
  expect(readdirSync(join(folder, "out/mine"))).toEqual(["design.resolved.yaml", "dxf", "manifest.json"]);
  expect(patchfab(["init", "mine.yaml"], folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("exists already"),
  });
});

test("templates lists names and descriptions", () => {
  expect(json("templates")).toContainEqual({ name: "thesis-8x2", description: expect.stringContaining("36.85") });
});

test("check --json prints the report even when a rule fails, and writes nothing", () => {
  const folder = scratch();
  const run = patchfab(["check", ...SMALL, ...sets("ground.gap=0.1"), "--json"], folder);
  const { parameters, findings, elements } = JSON.parse(run.stdout);
  expect([run.status, readdirSync(folder), parameters.ground.gap]).toEqual([1, [], 0.1]);
  expect(findings[0]).toMatchObject({
    rule: "min-gap",
    severity: "error",
    board: "feed-board",
    measured: 0.1,
    limit: 0.15,
    at: [expect.any(Number), expect.any(Number)],
  });
  expect(elements).toMatchObject([-3, 3].map((y) => ({ x: 0, y, path_length: expect.any(Number), phase_deg: 0 })));
});

test.each([
  [["build"]],
  [["biuld", "x"]],
  [["check", "missing.yaml"]],
  [["build", "thesis-8x2", "--only", "bords"]],
  [["calc", "line"]],
  [["tune", "thesis-8x2", "--keys", "name"]],
])("%j is bad usage, without a stack trace", (args) => {
  const run = patchfab(args);
  expect([run.status, run.stdout]).toEqual([2, ""]);
  expect(run.stderr).toMatch(/\w/);
  expect(run.stderr).not.toMatch(/\n\s+at /);
});

test("a failed build leaves the previous package whole", () => {
  const folder = built(...SMALL, "--only", "boards,dxf");
  rmSync(join(folder, "dxf/patches.dxf"));
  mkdirSync(join(folder, "dxf/patches.dxf"));
  const before = snapshot(folder);
  for (const [setting, status] of [
    ["ground.gap=0.1", 1],
    ["ground.gap=wide", 2],
    ["ground.gap=0.6", 3],
  ]) {
    expect(patchfab(["build", ...SMALL, "--only", "boards,dxf", "--out", folder, ...sets(setting)]).status).toBe(
      status,
    );
    expect(snapshot(folder)).toEqual(before);
  }
});

test("a rebuild removes its own stale files and never the user's", () => {
  const folder = built(...SMALL, "--only", "dxf,kicad");
  const rebuild = (...args) => patchfab(["build", ...SMALL, "--only", "dxf", "--out", folder, ...args]);
  writeFileSync(join(folder, "dxf/notes.txt"), "mine");
  writeFileSync(join(folder, "kicad/feed-board.kicad_pcb"), "edited");
  rebuild();
  expect(existsSync(join(folder, "kicad/patch-board.kicad_pcb"))).toBe(true);
  rebuild(...sets("array.pitch_y=6.1"));
  expect(readdirSync(join(folder, "kicad"))).toEqual(["feed-board.kicad_pcb"]);
  expect(readFileSync(join(folder, "dxf/notes.txt"), "utf8")).toBe("mine");
});

test("--force writes a failing design, marked, with its errors on the picture", () => {
  const folder = scratch();
  expect(
    patchfab(["build", ...SMALL, ...sets("ground.gap=0.1"), "--force", "--only", "boards,report", "--out", folder])
      .status,
  ).toBe(1);
  const files = snapshot(folder);
  for (const path of [
    "report.html",
    "feed-board/thesis-8x2-feed-board-B_Cu.gbr",
    "feed-board/fab-notes.txt",
    "NOT-FOR-MANUFACTURE.txt",
  ])
    expect(files[path]).toContain("NOT FOR MANUFACTURE");
  expect(files["report.html"]).toMatch(/<a href="#finding-1" class="mark">\s*<title>The gap from the line/);
});

test("without the solver, simulate says how to install it", () => {
  expect(
    patchfab(["simulate", "thesis-8x2", "--part", "bend", "--engine", "openems"], scratch(), { PATH: scratch() }),
  ).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("apt install openems"),
  });
});

test("the calculators", () => {
  const laminate = ["--frequency", "36.85 GHz", "--material", "RO3003", "--thickness", "10 mil"];
  expect(json("calc", "line", ...laminate, "--model", "hammerstad-kobayashi").width).toBeCloseTo(0.583, 3);
  expect(json("calc", "line", ...laminate, "--width", "0.5", "--gap", "0.15").coplanar_impedance).toBeCloseTo(52.79, 2);
  expect(
    json("calc", "patch", "--frequency", "36.85", "--permittivity", "2.2", "--thickness", "0.787").length,
  ).toBeCloseTo(2.1, 1);
  const thin = ["calc", "line", "--frequency", "60", "--thickness", "4 mil"];
  expect(json(...thin, "--material", "RO4350B")).toEqual(
    json(...thin, "--material", "RO4350B", "--permittivity", "3.56"),
  );
  expect(json("calc", "coax", "--inner-radius", "0.15").outer_radius).toBeCloseTo(0.345, 3);
  expect(json("calc", "array", "--frequency", "36.85", "--columns", "8", "--pitch-x", "7").beamwidth_xz).toBeCloseTo(
    7.4,
    1,
  );
  expect(json("calc", "array", "--frequency", "36.85", "--beamwidth-x", "7.4")).toMatchObject({
    columns: 8,
    pitch_x: expect.closeTo(7, 1),
  });
});

describe("output that cannot be written", () => {
  const CHECK = ["check", "coupon-thru", "--json", "--no-predict"];
  const inShell = (line, args) =>
    spawnSync("sh", ["-c", line, "sh", process.execPath, CLI, ...args], { cwd: scratch(), encoding: "utf8" });
  const LOST = { status: 3, stderr: expect.stringMatching(/^patchfab: cannot write to standard output: .*free space/) };

  test.skipIf(!existsSync("/dev/full")).each([[CHECK], [["--help"]]])("to a full device fails %j", (args) => {
    expect(inShell('"$@" > /dev/full', args)).toMatchObject(LOST);
  });

  test("in full to a file is a failure", () => {
    expect(inShell('ulimit -f 1; "$@" > report.json', CHECK)).toMatchObject(LOST);
  });

  test.each([
    ["stdout", ["--help"], 0],
    ["stderr", ["biuld"], 2],
  ])("to a closed pipe on %s leaves the status alone", async (stream, args, status) => {
    const child = spawn(process.execPath, [CLI, ...args]);
    child[stream].destroy();
    expect((await once(child, "exit"))[0]).toBe(status);
  });
});
