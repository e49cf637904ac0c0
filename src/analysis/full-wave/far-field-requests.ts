// The directions and frequencies at which an engine is asked for the far field.

import { sizeOf } from "../../base/geometry/point.ts";
import { linspace, range } from "../../base/lists.ts";
import type { Field } from "../../base/rf/polarization.ts";
import { POLARIZATIONS } from "../../base/rf/polarization.ts";
import { axialRatioSweep } from "../result/polarization.ts";
import type { Scene } from "./scene.ts";
import { boardBounds } from "./scene.ts";

export interface FarFieldRequest {
  readonly name: "cuts" | "sphere" | "broadside";
  /** In degrees. */
  readonly theta: readonly number[];
  readonly phi: readonly number[];
  readonly frequencies: readonly number[];
}

/** The peak field at 1 m in V/m, by frequency, then φ and then θ. */
export type RequestedFields = Partial<Record<FarFieldRequest["name"], readonly Field[]>>;

export const CUT_ANGLES = linspace(-180, 180, 1441);

/** Steps in θ that resolve the beam of a board this large. */
export function sphereSteps(scene: Scene): number {
  return 12 * Math.max(3, Math.ceil((0.5 * Math.max(...sizeOf(boardBounds(scene)))) / scene.line.guidedWavelength));
}

/** None if nothing is meant to radiate. */
export function farFieldRequests(scene: Scene): FarFieldRequest[] {
  if (scene.patches.length === 0) return [];
  const frequencies = [scene.frequency];
  const steps = sphereSteps(scene);
  const azimuths = range(steps).map((step) => (360 * step) / steps);
  const requests: FarFieldRequest[] = [
    { name: "cuts", theta: CUT_ANGLES, phi: [0, 90], frequencies },
    { name: "sphere", theta: linspace(0, 180, steps + 1), phi: azimuths, frequencies },
  ];
  const sweep = axialRatioSweep(POLARIZATIONS[scene.polarization], scene.frequency);
  if (sweep) requests.push({ name: "broadside", theta: [0], phi: [0], frequencies: sweep.frequencies });
  return requests;
}
