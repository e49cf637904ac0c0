import { boundsOf, mm } from "../geometry/point.ts";
import { linspace, range } from "../lists.ts";
import { tag } from "../markup.ts";
import { decimal, radians } from "../numbers.ts";
import { cellCount, meshOf, type Quality, timeStep } from "./mesh.ts";
import { FAR_FIELD_FACES, hertz, modelXml, PULSE_HALF_BAND } from "./openems-model.ts";
import { type Probe, planPort } from "./ports.ts";
import { type Scene, sceneHash } from "./scene.ts";

/** Raise this when a change to the mesh or the set-up makes stored results unlike new ones. */
const SETUP_VERSION = 1;
/** Cell updates a second, measured on two cores. */
const TYPICAL_SPEED = 220e6;
/** With more ports than this only the input is driven. */
const MAX_DRIVEN = 4;

export const CUT_ANGLES = linspace(-180, 180, 1441);

export interface Job {
  /** Names the folder that holds the result. */
  readonly key: string;
  readonly scene: Scene;
  readonly quality: Quality;
  readonly cells: number;
  readonly steps: number;
  readonly estimatedSeconds: number;
  /** In ns: by then every reflection has had time to come back. */
  readonly roundTrip: number;
  /** One folder for each port that is driven. */
  readonly runs: readonly string[];
  readonly probes: readonly (readonly Probe[])[];
  /** The far-field requests, which are run in the first folder. */
  readonly farField: readonly string[];
  /** By path from the job's folder. */
  readonly files: ReadonlyMap<string, string>;
}

export function jobKey(scene: Scene, quality: Quality, inputOnly = false): string {
  return `${sceneHash(scene)}-${quality}-v${SETUP_VERSION}${inputOnly && scene.ports.length > 1 ? "-input" : ""}`;
}

/** Steps in θ that resolve the beam of a board this large. */
export function sphereSteps({ feedSlab, line }: Scene): number {
  const { left, right, bottom, top } = boundsOf(feedSlab.outline.flat());
  return 12 * Math.max(3, Math.ceil((0.5 * mm(Math.max(right - left, top - bottom))) / line.guidedWavelength));
}

function farFieldXml({ frequency }: Scene, name: string, theta: readonly number[], phi: readonly number[]): string {
  const list = (angles: readonly number[]): string => angles.map((angle) => decimal(radians(angle), 7)).join(",");
  const planes = FAR_FIELD_FACES.map((face) => tag("Planes", { E_Field: `E_${face}.h5`, H_Field: `H_${face}.h5` }));
  return `${tag("nf2ff", { freq: hertz(frequency), Outfile: `${name}.h5`, Radius: 1 }, [...planes, tag("theta", {}, list(theta)), tag("phi", {}, list(phi))])}\n`;
}

function runScript(runs: readonly string[], farField: readonly string[], cells: number, seconds: number): string {
  return [
    "#!/bin/sh",
    "#SBATCH --job-name=patchfab",
    "#SBATCH --cpus-per-task=4",
    `#SBATCH --mem=${Math.ceil(500 + (cells * 150) / 1e6)}M`,
    `#SBATCH --time=${Math.ceil(10 + (4 * seconds) / 60)}`,
    "# Run this with sh, or with sbatch from its folder. It needs openEMS and nf2ff, and nothing else.",
    "# Then bring the folder back and read it: patchfab simulate DESIGN --import FOLDER",
    "set -e",
    'if [ -n "$SLURM_SUBMIT_DIR" ]; then cd "$SLURM_SUBMIT_DIR"; else cd "$(dirname "$0")"; fi',
    ...runs.map((run) => `(cd ${run} && openEMS model.xml > solver.log 2>&1)`),
    ...farField.map((request) => `(cd ${runs[0]} && nf2ff ${request} >> far-field.log 2>&1)`),
    "",
  ].join("\n");
}

/** Everything that the solver needs, as files in memory. */
export function jobOf(scene: Scene, quality: Quality, inputOnly = false): Job {
  const mesh = meshOf(scene, quality);
  const ports = scene.ports.map((port, index) => planPort(scene, mesh, port, index + 1));
  const runs = range(inputOnly || ports.length > MAX_DRIVEN ? 1 : ports.length).map((index) => `port${index + 1}`);
  const radiates = scene.patches.length > 0;

  // The pulse, its way through the network and back, and the ringing of the patches.
  const { left, right, bottom, top } = boundsOf(scene.signal.flat());
  const roundTrip =
    (3 / PULSE_HALF_BAND + (2 * mm((right - left) / 2 + top - bottom)) / scene.line.guidedWavelength) / scene.frequency;
  const steps = Math.ceil(
    (roundTrip + (radiates ? (scene.patchSlab ? 15 : 40) / scene.frequency : 0)) / timeStep(mesh),
  );
  const cells = cellCount(mesh);
  const estimatedSeconds = runs.length * Math.max(5, (cells * steps) / TYPICAL_SPEED);

  const key = jobKey(scene, quality, inputOnly);
  const files = new Map(
    runs.map((run, index) => [`${run}/model.xml`, modelXml(scene, mesh, ports, index, Math.ceil(2.5 * steps))]),
  );
  const farField = radiates ? ["cuts.xml", "sphere.xml"] : [];
  if (radiates) {
    const count = sphereSteps(scene);
    files.set(
      "port1/cuts.xml",
      farFieldXml(scene, "cuts", scene.patchSlab ? CUT_ANGLES : CUT_ANGLES.map((angle) => 180 - angle), [0, 90]),
    );
    files.set(
      "port1/sphere.xml",
      farFieldXml(
        scene,
        "sphere",
        linspace(0, 180, count + 1),
        range(count).map((step) => (360 * step) / count),
      ),
    );
  }
  files.set("run.sh", runScript(runs, farField, cells, estimatedSeconds));
  files.set("job.json", `${JSON.stringify({ format: 1, key, quality, cells }, null, 2)}\n`);
  return {
    key,
    scene,
    quality,
    cells,
    steps,
    estimatedSeconds,
    roundTrip,
    runs,
    probes: ports.map(({ probes }) => probes),
    farField,
    files,
  };
}
