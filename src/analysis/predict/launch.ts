// The two-port between the user's cable and the line. Without a circuit model it is an ideal impedance step from the
// system's Z₀ to the line's Z (Pozar, Microwave Engineering):
//
//   S11 = −S22 = Γ = (Z − Z₀) / (Z + Z₀),   S21 = S12 = √(1 − Γ²)

import { atConnector, mediumOf } from "../../antenna/elements/chosen.ts";
import { connectorOf } from "../../antenna/launches/chosen.ts";
import { beadLanding } from "../../antenna/launches/landing.ts";
import type { Launch } from "../../antenna/layout/model.ts";
import { mm } from "../../base/geometry/point.ts";
import { beadScattering } from "../../base/rf/bead-circuit.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import type { Scattering } from "../../base/rf/scattering.ts";
import type { Design } from "../../schema/schema.ts";

/** Only a bead in a box's wall has a circuit model. */
export function hasLaunchModel(design: Design): boolean {
  return design.fixture.enabled && connectorOf(design).wall !== undefined;
}

/** From the connector (port 1) to the board's edge. Without `isModelled`, that is the impedance step alone. */
export function launchScattering(
  design: Design,
  { port, tip, fitted }: Launch,
  frequency: number,
  isModelled: boolean,
): Scattering {
  const { coax, standOff } = connectorOf(design);
  if (isModelled && fitted && coax)
    return beadScattering(coax, standOff, beadLanding({ ...atConnector(design), frequency }, tip), frequency);
  const { impedance } = analyseLine(mm(port.width), mediumOf(design));
  const gamma = (impedance - SYSTEM_IMPEDANCE) / (impedance + SYSTEM_IMPEDANCE);
  const s21 = [Math.sqrt(1 - gamma * gamma), 0] as const;
  return [
    [[gamma, 0], s21],
    [s21, [-gamma, 0]],
  ];
}
