// A full-wave solve: what both engines make of a scene, and the job that one of them runs.

import { boundsOf, mm } from "../../base/geometry/point.ts";
import { linspace, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { PULSE_HALF_BAND } from "../fdtd/pulse.ts";
import type { EngineName, Quality } from "../result/stored-result.ts";
import type { Mesh } from "./mesh.ts";
import { cellCount, meshOf, timeStep } from "./mesh.ts";
import type { PortPlan } from "./ports.ts";
import { planPort } from "./ports.ts";
import type { Scene } from "./scene.ts";
import { holdsPatchesAlone } from "./scene.ts";

/** The step limit, as a multiple of the steps that a run is expected to take. */
const HEADROOM = 2.5;
/** Of a coupon with more ports than this, only the input is driven. */
const MAX_DRIVEN = 4;
/** Results span this fraction of the frequency on each side. */
const HALF_SPAN = 0.15;

export interface SolveRequest {
  readonly scene: Scene;
  readonly quality: Quality;
  /** Drive the first port alone. */
  readonly inputOnly?: boolean;
  /** Allow at least so many time steps. */
  readonly leastStepLimit?: number;
  /** Left out, the quality's. */
  readonly mesh?: Mesh;
}

export interface SolvePlan {
  readonly scene: Scene;
  readonly quality: Quality;
  readonly mesh: Mesh;
  readonly cells: number;
  /** Expected, and allowed, at the Courant limit of the finest cells. */
  readonly steps: number;
  readonly stepLimit: number;
  /** In ns: by then every reflection has had time to come back. */
  readonly roundTrip: number;
  /** One for each port that is driven. Each names a folder of the job's. */
  readonly runs: readonly string[];
  readonly ports: readonly PortPlan[];
}

export interface Job extends SolvePlan {
  readonly engine: EngineName;
  /** Names the stored result, by geometry, quality and engine. */
  readonly key: string;
  /** A hash of the engine's input, which covers the mesh and the set-up too. */
  readonly model: string;
  /** Of all runs, on two cores. */
  readonly estimatedSeconds: number;
  readonly megabytes: number;
  /** The engine's input, by path from the job's folder. */
  readonly files: ReadonlyMap<string, string>;
}

/** Reads a file by its path from the job's folder. */
export type JobFolder = (path: string) => Uint8Array | undefined;

export function solvePlanOf({
  scene,
  quality,
  inputOnly,
  leastStepLimit = 0,
  mesh = meshOf(scene, quality),
}: SolveRequest): SolvePlan {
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
  return {
    scene,
    quality,
    mesh,
    cells: cellCount(mesh),
    steps: Math.floor(stepLimit / HEADROOM),
    stepLimit,
    roundTrip,
    runs,
    ports,
  };
}

/** Those of a result's S-parameters. The scene's is the middle one. */
export function resultFrequencies({ frequency }: Scene): number[] {
  return linspace(1 - HALF_SPAN, 1 + HALF_SPAN, 601).map((ratio) => round(ratio * frequency, 6));
}

export interface Needs {
  readonly cpus: number;
  readonly megabytes: number;
  readonly minutes: number;
}

/** What to ask a cluster for, with room to spare. */
export function needsOf({ megabytes, estimatedSeconds }: Pick<Job, "megabytes" | "estimatedSeconds">): Needs {
  return { cpus: 4, megabytes: Math.ceil(500 + megabytes), minutes: Math.ceil(10 + (4 * estimatedSeconds) / 60) };
}
