// Gain and directivity from the peak field E at 1 m (Balanis, Antenna Theory; IEEE Std 145):
//
//   U = |E|² / (2·η₀),   G = 4π·U / P_accepted,   D = 4π·U / ∫∫ U·sin θ dθ dφ

import { item, sum } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { FREE_SPACE_IMPEDANCE } from "../../base/rf/constants.ts";
import type { Field } from "../../base/rf/polarization.ts";
import type { FarField, PatternCut } from "../result/far-field.ts";
import { axialRatioSweep, coAndCross, crossPolarRatio } from "../result/polarization.ts";
import type { RequestedFields } from "./far-field-requests.ts";
import { CUT_ANGLES, sphereSteps } from "./far-field-requests.ts";
import type { Scene, ScenePort } from "./scene.ts";
import { portPolarization } from "./scene.ts";

/** In W/sr. */
function intensityOf([real, imaginary]: Complex): number {
  return (real ** 2 + imaginary ** 2) / (2 * FREE_SPACE_IMPEDANCE);
}

/**
 * Gain is referred to the power that the port accepts, and directivity to the pattern's integral.
 * The power through the far-field box would serve for neither, since the feed line passes through it.
 */
export function farFieldOf(scene: Scene, driven: ScenePort, fields: RequestedFields, accepted: number): FarField {
  const steps = sphereSteps(scene);
  const polarization = portPolarization(scene, driven);
  const { cuts = [], sphere = [], broadside = [] } = fields;
  const sweep = axialRatioSweep(polarization, scene.frequency);
  const circular = sweep && { ...sweep, values: broadside.map((field) => crossPolarRatio(field, polarization)) };
  const totalIntensity = ({ theta, phi }: Field): number => intensityOf(theta) + intensityOf(phi);
  const cell = (Math.PI / steps) * ((2 * Math.PI) / steps);
  const radiated =
    cell *
    sum(sphere.map((field, index) => totalIntensity(field) * Math.sin((Math.PI * (index % (steps + 1))) / steps)));
  const peak = [...cuts, ...sphere].map(totalIntensity).reduce((most, value) => Math.max(most, value));
  const dBi = (intensity: number, power = accepted): number =>
    round(10 * Math.log10(Math.max((4 * Math.PI * intensity) / power, 1e-10)), 3);

  const cut = (axis: "x" | "y"): PatternCut => {
    const parts = CUT_ANGLES.map((_, index) =>
      coAndCross(item(cuts, (axis === "x" ? 0 : CUT_ANGLES.length) + index), polarization, axis),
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
    ...(circular && { circular }),
  };
}
