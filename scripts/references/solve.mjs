// Solves the designs of test/data/references with openEMS, like for like with the built-in solver. It takes hours.
//   npm run compile && node scripts/references/solve.mjs [NAME...]

import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readRun } from "../../dist/analysis/full-wave/read-run.js";
import { acceptedPower, admittanceOf, fitWaves } from "../../dist/analysis/full-wave/waves.js";
import { parseSignal, spectrumAt } from "../../dist/analysis/openems/output.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { layOut } from "../../dist/antenna/fixture/mounting.js";
import { diskFiles } from "../../dist/app/disk/files.js";
import { cachingSizer } from "../../dist/app/disk/sized.js";
import { ROOT } from "../../dist/base/installation.js";
import { linspace } from "../../dist/base/lists.js";
import { loadDesign } from "../../dist/resolve/load/load.js";
import { resolvedYaml } from "../../dist/schema/derived.js";
import { infiniteJob } from "./infinite-model.mjs";
import { infiniteCut } from "./infinite-pattern.mjs";

const DATA = join(ROOT, "test/data/references");
const ANGLES = linspace(-89.5, 89.5, 359);

const named = process.argv.slice(2);

/** The copper that was solved before, if there is a result; delete that to have the design sized anew. */
function designOf(name) {
  const stored = join(DATA, `${name}.json`);
  if (!existsSync(stored))
    return loadDesign(diskFiles, join(DATA, "designs", `${name}.yaml`), [], cachingSizer()).design;
  const text = JSON.parse(readFileSync(stored, "utf8")).design;
  return loadDesign({ ...diskFiles, read: (path) => (path === stored ? text : diskFiles.read(path)) }, stored).design;
}

async function solve(name) {
  const design = designOf(name);
  const job = infiniteJob(layOut(compile(design)), "normal");
  const folder = mkdtempSync(join(tmpdir(), "patchfab-reference-"));
  writeFileSync(join(folder, "model.xml"), job.xml);
  writeFileSync(join(folder, "solver.log"), spawnSync("openEMS", ["model.xml"], { cwd: folder }).stdout);
  const read = (path) => readFileSync(join(folder, path.replace("port1/", "")));
  const { frequencies, s, converged, cells, seconds, origin } = await readRun(job, read, false);

  const samples = (wanted) =>
    job.ports[0].probes
      .filter(({ kind }) => kind === wanted)
      .map((probe) => ({ ...probe, value: spectrumAt(parseSignal(String(read(probe.name))), design.frequency) }));
  const expected = (2 * Math.PI) / job.scene.line.guidedWavelength;
  const voltages = fitWaves(samples("voltage"), expected);
  const accepted = acceptedPower(voltages, admittanceOf(voltages, samples("current")));
  const cut = (along) => infiniteCut(job, folder, along, ANGLES, fitWaves(samples("current"), expected), accepted);
  const every = (values) => values.filter((_, index) => index % 3 === 0);
  const reference = {
    solver: origin.solver,
    cells,
    converged,
    frequencies: every(frequencies),
    s11: every(s[0][0]).map((value) => value.map((part) => Number(part.toFixed(4)))),
    angles: ANGLES,
    xz: await cut(0),
    yz: await cut(1),
    // With every size pinned, the result holds whatever `auto` comes to choose.
    design: resolvedYaml(design),
  };
  writeFileSync(join(DATA, `${name}.json`), `${JSON.stringify(reference)}\n`);
  rmSync(folder, { recursive: true });
  console.log(`${name}: ${cells} cells, ${seconds} s${converged ? "" : ", did not converge"}`);
}

for (const name of named.length > 0
  ? named
  : readdirSync(join(DATA, "designs")).map((file) => file.replace(".yaml", "")))
  await solve(name);
