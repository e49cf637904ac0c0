// The two-port between the user's cable and the line. Without a circuit model it is an ideal impedance step from the
// system's Z₀ to the line's Z (Pozar, Microwave Engineering):
//
//   S11 = −S22 = Γ = (Z − Z₀) / (Z + Z₀),   S21 = S12 = √(1 − Γ²)

import { beadLanding } from "../../antenna/launches/landing.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Launch } from "../../antenna/layout/plan.ts";
import { mm } from "../../base/geometry/point.ts";
import { beadScattering } from "../../base/rf/bead-circuit.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import type { Scattering } from "../../base/rf/scattering.ts";

/** Only a bead in a box's wall has a circuit model. */
export function hasLaunchModel(antenna: Antenna): boolean {
  return antenna.fixture.enabled && antenna.launcher.wall !== undefined;
}

/** From the connector (port 1) to the board's edge. Without `isModelled`, that is the impedance step alone. */
export function launchScattering(
  antenna: Antenna,
  { port, tip, fitted }: Launch,
  frequency: number,
  isModelled: boolean,
): Scattering {
  const { coax, standOff } = antenna.launcher;
  if (isModelled && fitted && coax)
    return beadScattering(
      coax,
      standOff,
      beadLanding(antenna.lead.width, { ...antenna.lead.medium, frequency }, tip),
      frequency,
    );
  const { impedance } = analyseLine(mm(port.width), antenna.line.medium);
  const gamma = (impedance - SYSTEM_IMPEDANCE) / (impedance + SYSTEM_IMPEDANCE);
  const s21 = [Math.sqrt(1 - gamma * gamma), 0] as const;
  return [
    [[gamma, 0], s21],
    [s21, [-gamma, 0]],
  ];
}
