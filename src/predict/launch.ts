// What lies between the user's cable and the plain line.
import type { Design } from "../design/schema.ts";
import { atConnector, mediumOf } from "../elements/chosen.ts";
import { mm } from "../geometry/point.ts";
import { connectorOf } from "../launches/chosen.ts";
import type { Launch } from "../layout/model.ts";
import { beadScattering } from "../rf/bead-circuit.ts";
import { SYSTEM_IMPEDANCE } from "../rf/constants.ts";
import { analyseLine } from "../rf/microstrip.ts";
import type { Scattering } from "../rf/scattering.ts";
import { landingOf } from "../synthesis/bore.ts";

/** Only a bead in a box's wall has a circuit model. */
export function hasLaunchModel(design: Design): boolean {
  return design.fixture.enabled && connectorOf(design).wall !== undefined;
}

/** From the connector (port 1) to the board's edge. Without `isModelled`, that is the mere step from 50 Ω to the line's impedance. */
export function launchScattering(
  design: Design,
  { port, tip, fitted }: Launch,
  frequency: number,
  isModelled: boolean,
): Scattering {
  const { coax, standOff } = connectorOf(design);
  if (isModelled && fitted && coax)
    return beadScattering(coax, standOff, landingOf({ ...atConnector(design), frequency }, tip), frequency);
  const { impedance } = analyseLine(mm(port.width), mediumOf(design));
  const step = (impedance - SYSTEM_IMPEDANCE) / (impedance + SYSTEM_IMPEDANCE);
  const through = [Math.sqrt(1 - step * step), 0] as const;
  return [
    [[step, 0], through],
    [through, [-step, 0]],
  ];
}
