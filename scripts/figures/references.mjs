// The designs of test/data/references, solved like for like with the prediction.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runFields } from "../../dist/analysis/fdtd/solve.js";
import { coresGiven } from "../../dist/analysis/full-wave/machine.js";
import { resultOf } from "../../dist/analysis/full-wave/read-run.js";
import { acceptedPower, admittanceOf, fitWaves } from "../../dist/analysis/full-wave/waves.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { layOut } from "../../dist/antenna/fixture/mounting.js";
import { ROOT } from "../../dist/base/installation.js";
import { linspace } from "../../dist/base/lists.js";
import { resolvedYaml } from "../../dist/schema/derived.js";
import { infiniteModel } from "./infinite-model.mjs";
import { infiniteCut } from "./infinite-pattern.mjs";
import { loadText } from "./seeded-designs.mjs";
import { designAt, namesIn, writeRecord } from "./solving.mjs";

const DATA = join(ROOT, "test/data/references");
const ANGLES = linspace(-89.5, 89.5, 359);

export const names = namesIn(join(DATA, "designs"));

/** The copper that was solved before, if there is a result; delete that to have the design sized anew. */
function designOf(name) {
  const stored = join(DATA, `${name}.json`);
  return existsSync(stored)
    ? loadText(JSON.parse(readFileSync(stored, "utf8")).design).design
    : designAt(join(DATA, "designs", `${name}.yaml`));
}

export async function renew(name) {
  const design = designOf(name);
  const { plan, problem } = infiniteModel(layOut(compile(design)), "normal");
  const { records, sheets, predictor, converged, unstableAt } = await runFields(problem, coresGiven());
  if (unstableAt !== undefined) throw new Error(`${name} became unstable after ${unstableAt} ns`);
  const spectra = records.spectra(predictor);
  const { frequencies, s, cells } = resultOf(plan, [{ spectra, fields: {}, converged, seconds: 0 }], {});

  const { scene, ports } = plan;
  const middle = (frequencies.length - 1) / 2;
  const samples = (wanted) =>
    ports[0].probes
      .map((probe, index) => ({ ...probe, value: spectra[index][middle] }))
      .filter(({ kind }) => kind === wanted);
  const expected = (2 * Math.PI) / scene.line.guidedWavelength;
  const voltages = fitWaves(samples("voltage"), expected);
  const accepted = acceptedPower(voltages, admittanceOf(voltages, samples("current")));
  const solution = {
    scene,
    sheets,
    phasors: records.currents(predictor),
    lead: fitWaves(samples("current"), expected),
    accepted,
  };
  const every = (values) => values.filter((_, index) => index % 3 === 0);
  writeRecord(join(DATA, `${name}.json`), {
    engine: "builtin",
    cells,
    converged,
    frequencies: every(frequencies),
    s11: every(s[0][0]).map((value) => value.map((part) => Number(part.toFixed(4)))),
    angles: ANGLES,
    xz: infiniteCut(solution, 0, ANGLES),
    yz: infiniteCut(solution, 1, ANGLES),
    // With every size pinned, the result holds whatever `auto` comes to choose.
    design: resolvedYaml(design),
  });
}
