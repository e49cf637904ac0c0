// The files and the step limit of one openEMS solve.

import { boundsOf, mm } from "../../base/geometry/point.ts";
import { sha256 } from "../../base/hash.ts";
import { range } from "../../base/lists.ts";
import { tag } from "../../base/markup.ts";
import { decimal, radians } from "../../base/numbers.ts";
import type { Quality } from "../result/stored-result.ts";
import type { FarFieldRequest } from "./far-field-requests.ts";
import { farFieldRequests } from "./far-field-requests.ts";
import { cellCount, meshOf, timeStep } from "./mesh.ts";
import { FAR_FIELD_FACES, hertz, modelXml, PULSE_HALF_BAND } from "./openems-model.ts";
import { type Probe, planPort } from "./ports.ts";
import { sceneHash } from "./released.ts";
import { runScript } from "./run-script.ts";
import { holdsPatchesAlone, type Scene } from "./scene.ts";

/** Cell updates a second, measured on two cores. */
const TYPICAL_SPEED = 220e6;
/** The step limit, as a multiple of the steps that a run is expected to take. */
const HEADROOM = 2.5;
/** Of a coupon with more ports than this, only the input is driven. */
const MAX_DRIVEN = 4;

interface PortProbes {
  readonly probes: readonly Probe[];
  /** Of the port's line in the model, if it is coaxial. Its waves are then read from the currents. */
  readonly coaxImpedance?: number;
}

export interface Job {
  /** Names the stored result, by geometry and quality. */
  readonly key: string;
  /** A hash of the files that the solver reads, which covers the mesh and the set-up too. */
  readonly model: string;
  readonly scene: Scene;
  readonly quality: Quality;
  readonly cells: number;
  readonly steps: number;
  readonly estimatedSeconds: number;
  /** In ns: by then every reflection has had time to come back. */
  readonly roundTrip: number;
  /** One folder for each port that is driven. */
  readonly runs: readonly string[];
  readonly ports: readonly PortProbes[];
  /** The far-field requests, which are run in each folder. */
  readonly farField: readonly string[];
  /** By path from the job's folder. */
  readonly files: ReadonlyMap<string, string>;
}

/** Reads a file by its path from the job's folder. */
export type JobFolder = (path: string) => Uint8Array | undefined;

export function jobKey(scene: Scene, quality: Quality, inputOnly = false): string {
  return `${sceneHash(scene)}-${quality}-v1${inputOnly && scene.ports.length > 1 ? "-input" : ""}`;
}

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

/** Everything that the solver needs, as files in memory. It may run for at least `leastStepLimit` time steps. */
export function jobOf(
  scene: Scene,
  quality: Quality,
  inputOnly = false,
  leastStepLimit = 0,
  mesh = meshOf(scene, quality),
): Job {
  const ports = scene.ports.map((port, index) => planPort(scene, mesh, port, index + 1));
  const radiates = scene.patches.length > 0;
  const isInputOnly = inputOnly || (!radiates && ports.length > MAX_DRIVEN);
  const runs = range(isInputOnly ? 1 : ports.length).map((index) => `port${index + 1}`);

  // The pulse, its way through the network and back, and the ringing of the patches or the housing.
  const { left, right, bottom, top } = boundsOf(scene.sheets.flatMap(({ lines }) => lines.flat()));
  const roundTrip =
    (3 / PULSE_HALF_BAND + (2 * mm((right - left) / 2 + top - bottom)) / scene.line.guidedWavelength) / scene.frequency;
  const periods = scene.room ? 40 : radiates ? (scene.sheets.some(holdsPatchesAlone) ? 15 : 40) : 0;
  const usualSteps = Math.ceil((roundTrip + periods / scene.frequency) / timeStep(mesh));
  const stepLimit = Math.max(Math.ceil(HEADROOM * usualSteps), leastStepLimit);
  const steps = Math.floor(stepLimit / HEADROOM);
  const cells = cellCount(mesh);
  const estimatedSeconds = runs.length * Math.max(5, (cells * steps) / TYPICAL_SPEED);

  const key = jobKey(scene, quality, inputOnly);
  const files = new Map(runs.map((run, index) => [`${run}/model.xml`, modelXml(scene, mesh, ports, index, stepLimit)]));
  const requests = farFieldRequests(scene);
  const farField = requests.map(({ name }) => `${name}.xml`);
  for (const run of runs)
    for (const request of requests) files.set(`${run}/${request.name}.xml`, farFieldXml(scene, request));
  const model = sha256([...files.values()].map(essenceOf).join("")).slice(0, 16);
  files.set("run.sh", runScript({ model, runs, farField, cells, estimatedSeconds }));
  files.set("job.json", `${JSON.stringify({ format: 1, key, model, quality, cells }, null, 2)}\n`);
  return {
    key,
    model,
    scene,
    quality,
    cells,
    steps,
    estimatedSeconds,
    roundTrip,
    runs,
    ports: ports.map(({ probes, feed }) => ({ probes, coaxImpedance: feed?.impedance })),
    farField,
    files,
  };
}
