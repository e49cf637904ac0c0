// Solving, storing and exporting, with a stand-in for openEMS that can play other versions and fail on demand.

import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { flatSceneOf, sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { storedResult } from "../../src/analysis/full-wave/store.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { hasSettled, portDecay } from "../../src/analysis/openems/output.ts";
import { exportJob } from "../../src/analysis/openems/runner.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { built, load, patchfab, ROOT, scratch, sets } from "../support/product.ts";

function programs(scripts) {
  const folder = scratch(
    Object.fromEntries(Object.entries(scripts).map(([name, line]) => [name, `#!/bin/sh\n${line}\n`])),
  );
  for (const name of Object.keys(scripts)) chmodSync(join(folder, name), 0o755);
  return folder;
}

const fake = (name) => `exec "${process.execPath}" "${join(ROOT, "test/support/fake-solver.cjs")}" ${name} "$@"`;
const SOLVER = programs({ openEMS: fake("openEMS"), nf2ff: fake("nf2ff"), scontrol: 'echo "   Command=$ORIGINAL"' });
const NO_SOLVER = { PATH: scratch() };
const coarse = (part) => ["simulate", "thesis-8x2", "--part", part, "--quality", "coarse", "--json"];
const OPENEMS = ["--engine", "openems"];
const BEND = [...coarse("bend"), ...OPENEMS];
const ELEMENT = [...coarse("element"), ...OPENEMS];

/** A user's folder. Each run in it also gives the solver's `calls`. */
function workplace() {
  const folder = scratch();
  const temporary = scratch();
  const withSolver = (start, solver = {}, env = {}) => {
    const calls = join(scratch({ calls: "" }), "calls");
    const PATH = `${SOLVER}${delimiter}${process.env.PATH}`;
    const run = start({ PATH, TMPDIR: temporary, FAKE: JSON.stringify({ calls, ...solver }), ...env });
    return { ...run, calls: readFileSync(calls, "utf8").split("\n").filter(Boolean).map(JSON.parse) };
  };
  return {
    folder,
    temporary,
    store: join(folder, "out/.results"),
    run: (args, solver, env) => withSolver((all) => patchfab(args, folder, all), solver, env),
    sh: (script, cwd, env) =>
      withSolver((all) => spawnSync("sh", [script], { cwd, env: all, encoding: "utf8" }), {}, env),
  };
}

test.each([
  ["ends on its energy has converged, though every log names the step limit", {}, true],
  ["reaches the step limit has not", { needs: 1e9 }, false],
  ["ends because its energy overflowed has not", { energy: "inf" }, false],
])("a run that %s", (_, solver, converged) => {
  const { status, stdout } = workplace().run(BEND, solver);
  expect([status, JSON.parse(stdout).converged]).toEqual([converged ? 0 : 1, converged]);
});

test.each([
  [-50, false],
  [-70, true],
])("a run with a resonance that rings on at %i dB has settled: %s", (level, isSettled) => {
  const job = jobOf({ scene: sceneOf(compile(load("thesis-8x2").design), "bend"), quality: "coarse" });
  const rows = Array.from({ length: 400 }, (_, step) => {
    const periods = step / 8 - 6;
    const envelope = Math.exp(-((periods / 1.9) ** 2)) + (periods > 0 ? 10 ** (level / 20) : 0);
    return `${step / 8 / 36.85e9}\t${envelope * Math.cos(2 * Math.PI * periods)}`;
  });
  const folder = () => Buffer.from(rows.join("\n"));
  expect([portDecay(job, "port1", folder) > 45, hasSettled(job, "port1", folder)]).toEqual([true, isSettled]);
});

describe("the far field", () => {
  test("is the same in openEMS 0.37's layout as in the earlier one", () => {
    const [split, compound] = ["split", "compound"].map(
      (farField) => JSON.parse(workplace().run(ELEMENT, { farField }).stdout).radiation,
    );
    expect(compound).toEqual(split);
    // With u along x the intensity is (1 - u²)(2 + u)²: its mean is 2.8, and its peak is at u = (√3 - 1) / 2.
    const u = (Math.sqrt(3) - 1) / 2;
    expect(compound.directivity).toBeCloseTo(10 * Math.log10(((1 - u * u) * (2 + u) ** 2) / 2.8), 1);
    expect(compound.xz.squint).toBeCloseTo((Math.asin(u) * 180) / Math.PI, 0);
  });

  test.each([
    ["garbage", /cuts\.h5: cannot be read as a far field \(\w.*run `nf2ff cuts\.xml`/],
    ["crash", /nf2ff failed/],
  ])("that is lost (%s) does not take the solve with it", (farField, message) => {
    const { run, temporary } = workplace();
    const failed = run(ELEMENT, { farField });
    const kept = join(temporary, readdirSync(temporary)[0]);
    expect(failed).toMatchObject({ status: 3, stderr: expect.stringMatching(message) });
    expect(failed.stderr).toContain(`kept in ${kept}`);

    const env = { FAKE: JSON.stringify({ calls: join(kept, "calls") }) };
    for (const request of ["cuts.xml", "sphere.xml"])
      spawnSync(join(SOLVER, "nf2ff"), [request], { cwd: join(kept, "port1"), env });
    expect(run([...ELEMENT, "--import", kept])).toMatchObject({ status: 0, calls: [] });
  });
});

describe("a stored result", () => {
  test("is reused by the same solver or by none, but not by another version or with --fresh", () => {
    const { run, temporary } = workplace();
    const solves = (...how) => run(...how).calls.length;
    expect(solves(BEND)).toBe(2);
    expect(readdirSync(temporary)).toEqual([]);
    expect(run(BEND)).toMatchObject({ status: 0, calls: [] });
    expect(run(BEND, {}, NO_SOLVER).status).toBe(0);
    expect(solves([...BEND, "--fresh"])).toBe(2);
    expect(run(BEND, { version: "v0.37.0" }).stderr).toContain("is from openEMS v0.0.35, not v0.37.0");
    expect(solves(BEND, { version: "v0.37.0" })).toBe(0);
  });

  test("of another mesh is solved again", () => {
    const { run, store } = workplace();
    const { key } = JSON.parse(run(BEND).stdout);
    const scene = sceneOf(compile(load("thesis-8x2").design), "bend");
    const result = storedResult(store, key);
    expect(result.origin.model).toBe(jobOf({ scene, quality: "coarse" }).model);
    const origin = { ...result.origin, model: jobOf({ scene, quality: "normal" }).model };
    writeFileSync(join(store, `${key}.json`), JSON.stringify({ ...result, origin }));
    expect(run(BEND).calls).toHaveLength(2);
  });

  test("that did not converge is solved again for twice as long, and never replaces one that did", () => {
    const { run } = workplace();
    const [{ limit }] = run(BEND, { needs: 1e9 }).calls;
    expect(run(BEND, {}, NO_SOLVER)).toMatchObject({ status: 1, stderr: expect.stringContaining("did not converge") });
    expect(run(BEND, { needs: limit + 1 })).toMatchObject({ status: 0, calls: Array(2).fill({ limit: 2 * limit }) });
    expect(run([...BEND, "--fresh"], { needs: 1e9 }).status).toBe(1);
    expect(run(BEND)).toMatchObject({ status: 0, calls: [] });
  });

  test("is reused by tune, except with --fresh", () => {
    const { run } = workplace();
    const tune = [
      "tune",
      "thesis-8x2",
      "--keys",
      "network.mitre",
      "--up-to",
      "bend",
      "--quality",
      "coarse",
      ...OPENEMS,
    ];
    const counts = [["a"], ["b"], ["c", "--fresh"]].map((more) => run([...tune, "--out", ...more]).calls.length);
    expect(counts[0]).toBeGreaterThan(0);
    expect(counts).toEqual([counts[0], 0, counts[0]]);
  });
});

describe("an exported job", () => {
  const exported = (...folders) => {
    const place = workplace();
    for (const folder of folders) place.run([...ELEMENT, "--export", folder]);
    const spooled = join(scratch(), "slurm_script");
    cpSync(join(place.folder, folders[0], "run.sh"), spooled);
    const sbatch = (from, env) =>
      place.sh(spooled, from, { SLURM_JOB_ID: "7", SLURM_SUBMIT_DIR: from, SLURM_CPUS_PER_TASK: "6", ...env });
    return { ...place, sbatch };
  };

  test("runs from Slurm's copy of its script, wherever it was submitted, on the cores that it was given", () => {
    const { folder, run, sbatch } = exported("my jobs/a");
    run([...ELEMENT, ...sets("element.slot_width=0.42"), "--export", "my jobs/another"]);
    const job = join(folder, "my jobs/a");
    const calls = [{ folder: join(job, "port1"), flags: ["--numThreads=6"] }, { threads: "6" }, { threads: "6" }];
    for (const from of [job, join(job, ".."), folder]) expect(sbatch(from)).toMatchObject({ status: 0, calls });
    expect(sbatch(scratch(), { ORIGINAL: join(job, "run.sh") })).toMatchObject({ status: 0, calls });
    expect(run([...ELEMENT, "--import", job]).status).toBe(0);
  });

  test("of a box is read back though an earlier release exported it, without a lining", () => {
    const { folder, run, sh } = workplace();
    const scene = flatSceneOf(compile(load("thesis-element").design), "assembled");
    const { mesh, files } = jobOf({ scene, quality: "coarse" });
    exportJob(jobOf({ scene, quality: "coarse", mesh: { ...mesh, isLined: false } }), join(folder, "job"));
    const texts = [files.get("port1/model.xml"), readFileSync(join(folder, "job/port1/model.xml"), "utf8")];
    expect(texts.map((text) => text.includes('Name="lining"'))).toEqual([true, false]);
    expect(sh("job/run.sh", folder).status).toBe(0);
    expect(
      run(["simulate", "thesis-element", "--part", "assembled", "--quality", "coarse", "--import", "job"]).status,
    ).toBe(0);
  });

  test("does not guess between two copies of itself", () => {
    const { folder, sbatch } = exported("a", "b");
    expect(sbatch(folder)).toMatchObject({ status: 2, calls: [], stderr: expect.stringContaining("from that folder") });
  });

  test("stays solved when it is exported again, unless for another model, and its result stands on any machine", () => {
    const { folder, run, sh } = exported("job");
    expect(sh("job/run.sh", folder, { SLURM_SUBMIT_DIR: scratch() }).status).toBe(0);
    run([...ELEMENT, "--export", "job"]);
    expect(run([...ELEMENT, "--import", "job"]).status).toBe(0);
    expect(run(ELEMENT, { version: "v0.37.0" })).toMatchObject({ status: 0, calls: [] });
    run([...ELEMENT, ...sets("element.slot_width=0.42"), "--export", "job"]);
    expect(existsSync(join(folder, "job/port1/solver.log"))).toBe(false);
  });
});

test("a solve inside a Slurm job keeps to the cores that the job was given", () => {
  expect(workplace().run(BEND, {}, { SLURM_CPUS_PER_TASK: "997" }).calls[0].flags).toEqual(["--numThreads=997"]);
});

test("a coupon's two measured ports are drawn beside the solved ones", () => {
  const { folder, run } = workplace();
  const row = "-10 0 -1 0 -2 0 -30 0";
  writeFileSync(join(folder, "vna.s2p"), `# GHz S DB R 50\n36 ${row}\n38 ${row}\n`);
  const plotted = (part) => {
    run([
      "simulate",
      "thesis-element",
      "--part",
      part,
      "--quality",
      "coarse",
      "--measured",
      "vna.s2p",
      "--out",
      ".",
      ...OPENEMS,
    ]);
    const curves = readFileSync(join(folder, `${part}.html`), "utf8").matchAll(
      /<polyline points="[\d.]+,([\d.]+)[^>]*>\s*<text[^>]*>. (S\d\d) measured/g,
    );
    return Object.fromEntries([...curves].map(([, height, name]) => [name, Number(height)]));
  };
  const { S11, S21, S12, S22 } = plotted("bend");
  // The plot's top, at 28, is 0 dB.
  expect([(S22 - 28) / (S11 - 28), (S12 - 28) / (S21 - 28)]).toEqual([expect.closeTo(3, 0), expect.closeTo(2, 1)]);
  expect(Object.keys(plotted("element"))).toEqual(["S11"]);
});

describe("a result that patchfab 0.1.0 stored", () => {
  const released = join(ROOT, "test/data/release-1/results");
  const design = join(released, "design.resolved.yaml");
  const read = (name) => JSON.parse(readFileSync(join(released, name), "utf8"));
  const figures = read("figures.json");

  test("opens whole", () => expect(storedResult(released, figures.key)).toEqual(read(`${figures.key}.json`)));

  test("is reused by simulate, with or without a solver", () => {
    const { run, store } = workplace();
    cpSync(released, store, { recursive: true });
    for (const env of [{}, NO_SOLVER]) {
      const again = run(["simulate", design, "--quality", "coarse", "--json"], {}, env);
      expect(again).toMatchObject({ status: 0, calls: [] });
      expect(JSON.parse(again.stdout)).toMatchObject(figures);
    }
  });

  test("goes into build's report", () => {
    const folder = built(design, "--only", "report", "--results", released);
    expect(JSON.parse(readFileSync(join(folder, "report.json"), "utf8")).simulation).toMatchObject(figures);
    expect(readFileSync(join(folder, "report.html"), "utf8")).toContain(`this very geometry (${figures.key})`);
  });
});

test("a one-board job that patchfab 0.1.0 exported is read back, and stored under the key that it had", () => {
  const released = join(ROOT, "test/data/release-1");
  const { folder, run, sh } = workplace();
  cpSync(join(released, "one-board-job"), join(folder, "job"), { recursive: true });
  expect(sh("job/run.sh", folder).status).toBe(0);
  const design = join(released, "designs/inset.yaml");
  const read = run(["simulate", design, "--part", "element", "--quality", "coarse", "--json", "--import", "job"]);
  expect(read.status, read.stderr).toBe(0);
  expect(JSON.parse(read.stdout).key).toBe(JSON.parse(readFileSync(join(folder, "job/job.json"), "utf8")).key);
});
