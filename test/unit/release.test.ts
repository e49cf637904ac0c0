// What users stored with a release opens whole, and rebuilds alike. scripts/store-release.mjs wrote the data.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { storedResult } from "../../src/analysis/full-wave/store.ts";
import { check, layOut, load, render } from "../../src/index.ts";
import { parseManifest } from "../../src/output/package/manifest.ts";
import { asTyped, loadText, patchfab, ROOT, scratch, sets } from "../support/product.ts";

const FIRST = join(ROOT, "test/data/release-1");
const SECOND = join(ROOT, "test/data/release-2");
const designs = [FIRST, SECOND].flatMap((release) =>
  readdirSync(join(release, "designs"))
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => [file.replace(".yaml", ""), release]),
);

/** These fabs would misread an inner layer under its released name, so that name alone may change. */
const RENAMES_INNER_LAYERS = ["oshpark", "jlcpcb", "aisler"];

const textOf = (bytes) => Buffer.from(bytes ?? []).toString();
const json = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const functionOf = (bytes) => /TF\.FileFunction,([^*\r\n]*)/.exec(textOf(bytes))?.[1] ?? "";

/** A Gerber or drill file without the lines that carry the design's hash. */
const image = (bytes) =>
  textOf(bytes).replace(/^.*(design [0-9a-f]{12} by|TF\.ProjectId|TF\.SameCoordinates).*\n/gm, "");

/** The name under which the files now hold a stored one. */
function successorOf(file, bytes, files, profile) {
  if (!RENAMES_INNER_LAYERS.includes(profile) || !/^Copper,L\d+,Inr/.test(functionOf(bytes))) return file;
  const isSameLayer = ([name, now]) => dirname(name) === dirname(file) && functionOf(now) === functionOf(bytes);
  return [...files].filter(([name]) => !name.endsWith(".zip")).find(isSameLayer)?.[0] ?? file;
}

test.each(designs)(
  "the resolved design %s keeps every value, and rebuilds its copper and holes",
  async (name, release) => {
    const path = join(release, "designs", `${name}.yaml`);
    const design = load(path);
    expect(design.parameters).toMatchObject(parse(readFileSync(path, "utf8")));

    const layout = layOut(design, { predict: false });
    const errors = (await check(layout))
      .filter(({ severity }) => severity === "error")
      .map(({ rule }) => rule)
      // No via reaches that design's ground plane, which is a fault in its copper.
      .filter((rule) => name !== "inset-buried-ground" || rule !== "ground-access");
    // That design's line was shorted by its connector.
    expect(errors).toEqual(name === "edge-shorted-launch" ? ["launch-short"] : []);

    const files = await render(layout, { only: ["boards"], force: true });
    const stored = Object.entries(unzipSync(readFileSync(join(release, "designs", `${name}.zip`))));
    expect(stored.length).toBeGreaterThan(2);
    const successors = stored.map(([file, bytes]) => {
      const successor = successorOf(file, bytes, files, design.parameters.rules.profile);
      expect(image(files.get(successor)).replace(/^.*NOT FOR MANUFACTURE.*\n/m, ""), file).toBe(image(bytes));
      return successor;
    });
    // A file may be added, such as paste, but none with more copper or holes.
    const added = [...files].filter(([file]) => !successors.includes(file) && !file.endsWith(".zip"));
    const addedImages = added.filter(([, bytes]) => /^(Copper|Plated|NonPlated)/.test(functionOf(bytes)));
    expect(addedImages.map(([file]) => file)).toEqual([]);
  },
);

test.each(designs)(
  "the resolved design %s, which names no shape, has rectangles and no stale size",
  (name, release) => {
    const text = readFileSync(join(release, "designs", `${name}.yaml`), "utf8");
    expect(text).not.toMatch(/shape:/);
    const { design, origins, stale } = loadText(text);
    expect([design.element.shape, origins.get("element.shape"), stale]).toEqual(["rectangle", "given", []]);
  },
);

test.each([
  ["first", FIRST, "dxf", join(FIRST, "designs/inset.yaml")],
  ["second", SECOND, "report.html", join(SECOND, "package/design.resolved.yaml")],
])(
  "the %s release's manifest opens: diff reads the package, and a rebuild clears its stale files",
  (_, release, stale, design) => {
    const folder = join(scratch(), "package");
    cpSync(join(release, "package"), folder, { recursive: true });
    const text = readFileSync(join(folder, "manifest.json"), "utf8");
    expect(parseManifest(text)).toEqual(JSON.parse(text));
    expect(patchfab(["diff", folder, design]).status).toBe(0);
    expect(existsSync(join(folder, stale))).toBe(true);

    const args = ["build", join(folder, "design.resolved.yaml"), ...sets("element.inset_gap=0.21"), "--only", "kicad"];
    expect(patchfab([...args, "--out", folder]).status).toBe(0);
    expect([existsSync(join(folder, stale)), existsSync(join(folder, "kicad"))]).toEqual([false, true]);
  },
);

test("a tuned design opens with its values and their marks", () => {
  const path = join(FIRST, "tuned.yaml");
  const { element, network, tuned } = parse(readFileSync(path, "utf8"));
  expect(load(path).parameters).toMatchObject({ element, network, tuned });
});

/** The path and type of each value. All the items of a list share one path, and a null may become anything. */
function keysOf(value, path = "") {
  if (value === null) return [path];
  if (Array.isArray(value)) return [path, ...value.flatMap((item) => keysOf(item, `${path}[]`))];
  if (typeof value !== "object") return [path, `${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => keysOf(inner, `${path}.${key}`));
}

/** Builds a stored design's report again, and expects every key that the stored report has. */
function rebuiltReport(folder, ...flags) {
  const out = join(scratch(), "package");
  const run = asTyped(["build", join(folder, "design.resolved.yaml"), "--only", "report", "--out", out, ...flags]);
  expect(run.status, run.stdout + run.stderr).toBe(0);
  const report = json(out, "report.json");
  const keys = new Set(keysOf(report));
  expect([...new Set(keysOf(json(folder, "report.json")))].filter((key) => !keys.has(key))).toEqual([]);
  return report;
}

test("report.json keeps every key of a released one, with its type", () => {
  expect(rebuiltReport(join(SECOND, "package")).prediction.ports).toHaveLength(2);
});

test.each(readdirSync(join(SECOND, "results")))(
  "the solver result of %s opens whole, and is found for its geometry",
  (name) => {
    const folder = join(SECOND, "results", name);
    const { simulation } = json(folder, "report.json");
    expect(storedResult(folder, simulation.key)).toEqual(json(folder, `${simulation.key}.json`));
    expect(rebuiltReport(folder, "--results", folder).simulation).toMatchObject(simulation);
  },
);

test("a program that uses the whole of the released library compiles against the shipped types, and runs", () => {
  const cwd = scratch({ "program.mts": readFileSync(join(SECOND, "program.mts")) });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/patchfab"));
  const types = ["--typeRoots", join(ROOT, "node_modules/@types"), "--types", "node"];
  const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2023", ...types];
  const compiled = spawnSync(join(ROOT, "node_modules/.bin/tsc"), [...flags, "program.mts"], { cwd, encoding: "utf8" });
  expect(compiled).toMatchObject({ status: 0, stdout: "" });

  const design = join(SECOND, "designs/inset-fr4-jlcpcb.yaml");
  const run = spawnSync(process.execPath, ["program.mjs", design], { cwd, encoding: "utf8" });
  expect(run.status, run.stderr).toBe(0);
  expect(JSON.parse(run.stdout)).toEqual({
    sizes: true,
    names: ["y", "none", "inset", "none", "one", "edge"],
    elements: [true],
    predicted: 1,
    errors: [],
    zip: true,
    groups: 7,
    refused: ["frequency", "string", "string"],
    stopped: true,
    forced: true,
  });
});
