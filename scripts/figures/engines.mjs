// The built-in engine beside openEMS, on the same mesh. openEMS runs its exported job, which ends only when the stored
// energy has fallen by 45 dB or at its step limit. Its results are kept, unless `withOpenems` is set.
// The copper is flat and smooth, but in the designs whose names start with `real-`.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { flatSceneOf, sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { storedResult } from "../../dist/analysis/full-wave/store.js";
import { jobOf } from "../../dist/analysis/openems/job.js";
import { exportJob, importJob } from "../../dist/analysis/openems/runner.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { ROOT } from "../../dist/base/installation.js";
import { resolvedYaml } from "../../dist/schema/derived.js";
import { namesIn, recordedDesign, STORE, solved, writeRecord } from "./solving.mjs";

const DATA = join(ROOT, "test/data/engines");

export const names = namesIn(join(DATA, "designs"));

async function openemsResult(job) {
  const stored = storedResult(STORE, job.key);
  if (stored?.origin?.imported && stored.origin.model === job.model) return stored;
  const folder = mkdtempSync(join(tmpdir(), "patchfab-judge-"));
  exportJob(job, folder);
  execFileSync("sh", [join(folder, "run.sh")]);
  const result = await importJob(job, folder, STORE);
  rmSync(folder, { recursive: true });
  return result;
}

function summaryOf({ origin, cells, converged, s, farField, otherFarFields = [] }) {
  const thinned = (values) =>
    values.filter((_, index) => index % 2 === 0).map((value) => value.map((part) => Number(part.toFixed(4))));
  const gains = [farField, ...otherFarFields].map(({ gain }) => gain);
  return { solver: origin.solver, model: origin.model, cells, converged, gains, s: s.flat().map(thinned) };
}

export async function renew(name, { withOpenems }) {
  const path = join(DATA, `${name}.json`);
  const design = recordedDesign(path, join(DATA, "designs", `${name}.yaml`));
  const scene = (name.startsWith("real-") ? sceneOf : flatSceneOf)(compile(design), "assembled");
  const job = jobOf({ scene, quality: "coarse" });
  const kept = existsSync(path) && JSON.parse(readFileSync(path, "utf8")).openems;
  if (!withOpenems && kept?.model !== job.model)
    throw new Error(`openEMS has not solved the present model of ${name}; install it, and add --with-openems`);
  const openems = withOpenems ? summaryOf(await openemsResult(job)) : kept;
  writeRecord(path, { openems, builtin: summaryOf(await solved(name, scene, "coarse")), design: resolvedYaml(design) });
}
