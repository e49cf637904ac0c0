import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { cachingSizer } from "../../src/app/disk/sized.ts";
import { InputError } from "../../src/base/errors.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { boundsOf } from "../../src/base/geometry/point.ts";
import { checkSubject } from "../../src/output/rules/check.ts";
import { subjectOf } from "../../src/output/rules/finding.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { loadDesign } from "../../src/resolve/load/load.ts";

export const ROOT = join(import.meta.dirname, "../..");
export const CLI = join(ROOT, "dist/bin/patchfab.js");

/** A new folder, with these files in it. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(inject("scratchRoot"), "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Predicting takes seconds, so the commands that do it by the way are told not to. */
export function patchfab(args, cwd, env) {
  return asTyped(["build", "check", "sweep"].includes(args[0]) ? [...args, "--no-predict"] : args, cwd, env);
}

export function asTyped(args, cwd = scratch(), env = {}) {
  return spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 28,
  });
}

export const sets = (...settings) => settings.flatMap((setting) => ["--set", setting]);

/** Builds a design and returns the package's folder. */
export function built(...args) {
  const folder = join(scratch(), "package");
  const run = patchfab(["build", ...args, "--out", folder]);
  if (run.status !== 0) throw new Error(run.stdout + run.stderr);
  return folder;
}

export function snapshot(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path), "latin1")]));
}

/** With closed forms for the sizes that are left out, which is quick. `solved` is what the commands do. */
export const load = (reference, ...settings) => loadDesign(diskFiles, reference, settings);
export const loadText = (text, ...settings) => load(join(scratch({ "design.yaml": text }), "design.yaml"), ...settings);
export const solved = (reference, ...settings) => loadDesign(diskFiles, reference, settings, cachingSizer());
export const solvedText = (text, ...settings) =>
  solved(join(scratch({ "design.yaml": text }), "design.yaml"), ...settings);
/** A layout with its design, as a study of tolerances takes it. */
export const specimenOf = (design) => ({ ...layOut(compile(design)), design });
/** What the moment method solves of a layout, without the edges of its boards. */
export const onInfiniteLayers = (layout) => ({ ...layout, frame: undefined });
export const thesis = (...settings) => layOut(compile(load("thesis-8x2", ...settings).design));
/** The design with every variant of it refused, which spares a test the trials of remedies. */
export const withoutTrials = (loaded) => ({
  ...loaded,
  withSettings: () => {
    throw new InputError({ message: "not tried" });
  },
});
export const findingsOf = (layout) => checkSubject(subjectOf(layout));
/** With the rules on keys, and with remedies tried, as the commands have them. */
export const checked = (loaded) => checkSubject(subjectOf(layOut(compile(loaded.design)), loaded));
export const errorsOf = (layout) => findingsOf(layout).filter(({ severity }) => severity === "error");

/** The Gerber or drill file that declares this function. */
export function fileFor(folder, board, fileFunction) {
  const names = readdirSync(join(folder, board)).filter((name) =>
    readFileSync(join(folder, board, name), "utf8").includes(`TF.FileFunction,${fileFunction}`),
  );
  if (names.length !== 1) throw new Error(`${names.length} files of ${board} are ${fileFunction}`);
  return join(folder, board, names[0]);
}

export async function writtenCopper(path) {
  return paint((await readImage(readFileSync(path, "utf8"), "gerber")).strokes);
}

export async function writtenHoles(path) {
  return (await readImage(readFileSync(path, "utf8"), "drill")).strokes.map(({ shape }) => shape);
}

/** Centre, width and height of a ring, in mm. */
export function boxOf(ring) {
  const { left, right, bottom, top } = boundsOf(ring);
  return [(left + right) / 2e6 + 0, (bottom + top) / 2e6 + 0, (right - left) / 1e6, (top - bottom) / 1e6];
}
