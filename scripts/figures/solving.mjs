// What the renewals share: loading a design, and solving a scene unless its result is at hand.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { resultFor } from "../../dist/analysis/engines/results.js";
import { diskFiles } from "../../dist/app/disk/files.js";
import { cachingSizer } from "../../dist/app/disk/sized.js";
import { ROOT } from "../../dist/base/installation.js";
import { loadDesign } from "../../dist/resolve/load/load.js";
import { loadText } from "./seeded-designs.mjs";

/** A renewal that was stopped goes on from the results here. */
export const STORE = join(ROOT, "out/.results");

export const designAt = (reference, settings = []) => loadDesign(diskFiles, reference, settings, cachingSizer()).design;

/** The copper that was solved before, if there is a record; delete that to have the design sized anew. */
export const recordedDesign = (record, reference) =>
  existsSync(record) ? loadText(JSON.parse(readFileSync(record, "utf8")).design).design : designAt(reference);

export const namesIn = (folder) => readdirSync(folder).map((file) => file.replace(".yaml", ""));

export const solved = (label, scene, quality, inputOnly) =>
  resultFor({ label, scene, inputOnly }, { results: STORE, quality, engine: "builtin", tell: console.log });

export const writeRecord = (path, record) => writeFileSync(path, `${JSON.stringify(record)}\n`);
