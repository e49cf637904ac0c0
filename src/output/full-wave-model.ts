// What a full-wave result was solved on, in words.

import type { Result } from "../analysis/result/stored-result.ts";
import { hasFlatContact } from "../antenna/launches/launcher.ts";
import type { Antenna } from "../antenna/layout/antenna.ts";

/** The solver's port needs a line that leaves the board, so one stands in for a connector on the board's face. */
function replacesConnector({ launcher }: Antenna): boolean {
  return launcher.hasConnector && hasFlatContact(launcher);
}

export function assembledText(antenna: Antenna): string {
  return replacesConnector(antenna)
    ? "as assembled but for the connector, which a plain line replaces"
    : "as assembled";
}

/** Where its S-parameters are taken. */
export function referencePlane({ launcher }: Antenna, { assembly }: Result): string {
  return assembly && launcher.coax ? "connector" : "board's edge";
}
