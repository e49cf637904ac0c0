import { item, sum } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { FREE_SPACE_IMPEDANCE } from "../../base/rf/constants.ts";
import type { Field } from "../../base/rf/polarization.ts";
import { POLARIZATIONS } from "../../base/rf/polarization.ts";
import { axialFrequencies, coAndCross, oppositeHand } from "../result/polarization.ts";
import type { FarField } from "../result/result.ts";
import { CUT_ANGLES, type JobFolder, sphereSteps } from "./job.ts";
import { readFields } from "./nf2ff-file.ts";
import type { Scene } from "./scene.ts";

/** In W/sr. */
function intensityOf([real, imaginary]: Complex): number {
  return (real ** 2 + imaginary ** 2) / (2 * FREE_SPACE_IMPEDANCE);
}

async function readCircular(
  { polarization, frequency }: Scene,
  folder: JobFolder,
  run: string,
): Promise<Pick<FarField, "circular">> {
  if (polarization !== "rhcp" && polarization !== "lhcp") return {};
  const frequencies = axialFrequencies(frequency);
  const fields = await readFields(folder, run, "broadside", { thetas: 1, phis: 1, frequencies: frequencies.length });
  return {
    circular: {
      hand: polarization,
      frequencies,
      values: fields.map((field) => oppositeHand(field, POLARIZATIONS[polarization])),
    },
  };
}

/**
 * Gain is referred to the power that the port accepts, and directivity to the pattern's own integral.
 * The power through the far-field box would serve for neither, since the feed line passes through it.
 */
export async function readFarField(scene: Scene, folder: JobFolder, run: string, accepted: number): Promise<FarField> {
  const steps = sphereSteps(scene);
  const cuts = await readFields(folder, run, "cuts", { thetas: CUT_ANGLES.length, phis: 2 });
  const sphere = await readFields(folder, run, "sphere", { thetas: steps + 1, phis: steps });
  const both = ({ theta, phi }: Field): number => intensityOf(theta) + intensityOf(phi);
  const cell = (Math.PI / steps) * ((2 * Math.PI) / steps);
  const radiated =
    cell * sum(sphere.map((field, index) => both(field) * Math.sin((Math.PI * (index % (steps + 1))) / steps)));
  const peak = [...cuts, ...sphere].map(both).reduce((most, value) => Math.max(most, value));
  const dBi = (intensity: number, power = accepted): number =>
    round(10 * Math.log10(Math.max((4 * Math.PI * intensity) / power, 1e-10)), 3);

  const cut = (axis: "x" | "y"): FarField["xz"] => {
    const parts = CUT_ANGLES.map((_, index) =>
      coAndCross(item(cuts, (axis === "x" ? 0 : CUT_ANGLES.length) + index), POLARIZATIONS[scene.polarization], axis),
    );
    return {
      co: parts.map(({ co }) => dBi(intensityOf(co))),
      cross: parts.map(({ cross }) => dBi(intensityOf(cross))),
    };
  };
  return {
    frequency: scene.frequency,
    gain: dBi(peak),
    directivity: dBi(peak, radiated),
    angles: CUT_ANGLES,
    xz: cut("x"),
    yz: cut("y"),
    ...(await readCircular(scene, folder, run)),
  };
}
