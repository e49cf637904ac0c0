// The files of one openEMS solve.

import { sha256 } from "../../base/hash.ts";
import { tag } from "../../base/markup.ts";
import { decimal, radians } from "../../base/numbers.ts";
import type { FarFieldRequest } from "../full-wave/far-field-requests.ts";
import { farFieldRequests } from "../full-wave/far-field-requests.ts";
import { jobLabel } from "../full-wave/job-folder.ts";
import type { Job, SolveRequest } from "../full-wave/plan.ts";
import { solvePlanOf } from "../full-wave/plan.ts";
import type { Scene } from "../full-wave/scene.ts";
import { resultKey } from "../full-wave/store.ts";
import { FAR_FIELD_FACES, hertz, modelXml } from "./model.ts";
import { runScript } from "./run-script.ts";

/** Cell updates a second, measured on two cores. */
const TYPICAL_SPEED = 150e6;
const BYTES_PER_CELL = 150;

function farFieldXml(scene: Scene, { name, theta, phi, frequencies }: FarFieldRequest): string {
  const list = (angles: readonly number[]): string => angles.map((angle) => decimal(radians(angle), 7)).join(",");
  // In a closed box the rear face would cut the cavity, whose field does not radiate.
  const planes = FAR_FIELD_FACES.filter((face) => !scene.room?.endsInCover || face !== "zn").map((face) =>
    tag("Planes", { E_Field: `E_${face}.h5`, H_Field: `H_${face}.h5` }),
  );
  return `${tag("nf2ff", { freq: frequencies.map(hertz).join(), Outfile: `${name}.h5`, Radius: 1 }, [...planes, tag("theta", {}, list(theta)), tag("phi", {}, list(phi))])}\n`;
}

/** A model's file without what may differ between two runs of one model: the step limit, and line ends. */
export function essenceOf(xml: string): string {
  return xml.replaceAll("\r\n", "\n").replace(/ NumberOfTimesteps="\d+"/, "");
}

export function jobOf(request: SolveRequest): Job {
  const plan = solvePlanOf(request);
  const { scene, quality, mesh, ports, runs, cells, steps, stepLimit } = plan;
  const estimatedSeconds = runs.length * Math.max(5, (cells * steps) / TYPICAL_SPEED);
  const megabytes = (cells * BYTES_PER_CELL) / 1e6;
  const key = resultKey(request, "openems");
  const files = new Map(runs.map((run, index) => [`${run}/model.xml`, modelXml(scene, mesh, ports, index, stepLimit)]));
  for (const run of runs)
    for (const farField of farFieldRequests(scene))
      files.set(`${run}/${farField.name}.xml`, farFieldXml(scene, farField));
  const model = sha256([...files.values()].map(essenceOf).join("")).slice(0, 16);
  files.set("run.sh", runScript({ scene, model, runs, megabytes, estimatedSeconds }));
  files.set("job.json", jobLabel({ key, model, quality, cells }));
  return { ...plan, engine: "openems", key, model, estimatedSeconds, megabytes, files };
}
