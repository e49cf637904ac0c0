import { item, range, sum } from "../lists.ts";
import { round } from "../numbers.ts";
import { FREE_SPACE_IMPEDANCE } from "../rf/constants.ts";
import { CUT_ANGLES, sphereSteps } from "./job.ts";
import type { Result } from "./result.ts";
import type { Scene } from "./scene.ts";

/** Radiation intensity of each polarization in W/sr, indexed by φ and then θ. */
interface Intensities {
  readonly theta: number[];
  readonly phi: number[];
}

async function readIntensities(bytes: Uint8Array): Promise<Intensities> {
  const { default: hdf5 } = await import("h5wasm");
  const { FS } = await hdf5.ready;
  FS.writeFile("far-field.h5", bytes);
  const file = new hdf5.File("far-field.h5", "r");
  try {
    const values = (path: string): Float64Array => {
      const entry = file.get(path);
      const data = entry instanceof hdf5.Dataset ? entry.value : undefined;
      if (data instanceof Float64Array) return data;
      throw new Error(`the far-field file has no ${path}`);
    };
    const [theta = [], phi = []] = ["E_theta", "E_phi"].map((field) => {
      const imaginary = values(`/nf2ff/${field}/FD/f0_imag`);
      return Array.from(
        values(`/nf2ff/${field}/FD/f0_real`),
        (real, index) => (real ** 2 + item(imaginary, index) ** 2) / (2 * FREE_SPACE_IMPEDANCE),
      );
    });
    return { theta, phi };
  } finally {
    file.close();
    FS.unlink("far-field.h5");
  }
}

/**
 * Gain is referred to the power that the port accepts, and directivity to the pattern's own integral.
 * The power through the far-field box would serve for neither, since the feed line passes through it.
 */
export async function readFarField(
  scene: Scene,
  cutsFile: Uint8Array,
  sphereFile: Uint8Array,
  accepted: number,
): Promise<Result["farField"]> {
  const cuts = await readIntensities(cutsFile);
  const sphere = await readIntensities(sphereFile);
  const both = ({ theta, phi }: Intensities): number[] => theta.map((value, index) => value + item(phi, index));
  const steps = sphereSteps(scene);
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
