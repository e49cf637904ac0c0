import { item, range, sum } from "../lists.ts";
import { round } from "../numbers.ts";
import { CUT_ANGLES, type JobFolder, sphereSteps } from "./job.ts";
import { type Intensities, readIntensities } from "./nf2ff-file.ts";
import type { FarField } from "./result.ts";
import type { Scene } from "./scene.ts";

/**
 * Gain is referred to the power that the port accepts, and directivity to the pattern's own integral.
 * The power through the far-field box would serve for neither, since the feed line passes through it.
 */
export async function readFarField(scene: Scene, folder: JobFolder, run: string, accepted: number): Promise<FarField> {
  const steps = sphereSteps(scene);
  const cuts = await readIntensities(folder, run, "cuts", CUT_ANGLES.length, 2);
  const sphere = await readIntensities(folder, run, "sphere", steps + 1, steps);
  const both = ({ theta, phi }: Intensities): number[] => theta.map((value, index) => value + item(phi, index));
  const cell = (Math.PI / steps) * ((2 * Math.PI) / steps);
  const radiated =
    cell * sum(both(sphere).map((value, index) => value * Math.sin((Math.PI * (index % (steps + 1))) / steps)));
  const peak = [...both(cuts), ...both(sphere)].reduce((most, value) => Math.max(most, value));
  const dBi = (intensity: number, power = accepted): number =>
    round(10 * Math.log10(Math.max((4 * Math.PI * intensity) / power, 1e-10)), 3);

  // In the plane of the electric field Eθ is the wanted polarization; in the other plane, Eφ.
  const cut = (plane: number, isEPlane: boolean): { co: number[]; cross: number[] } => {
    const levels = (field: readonly number[]): number[] =>
      range(CUT_ANGLES.length).map((index) => dBi(item(field, plane * CUT_ANGLES.length + index)));
    return { co: levels(isEPlane ? cuts.theta : cuts.phi), cross: levels(isEPlane ? cuts.phi : cuts.theta) };
  };
  return {
    frequency: scene.frequency,
    gain: dBi(peak),
    directivity: dBi(peak, radiated),
    angles: CUT_ANGLES,
    xz: cut(0, scene.polarization === "x"),
    yz: cut(1, scene.polarization === "y"),
  };
}
