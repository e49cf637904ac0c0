// A radome's sizes. A wall reflects nothing at broadside if it is a whole number of half wavelengths thick, and little if
// it is thin. From whole half wavelengths away, what it does reflect returns in phase (Kozakoff, Analysis of
// Radome-Enclosed Antennas).

import { InputError } from "../../base/errors.ts";
import { THREADS } from "../../base/hardware/threads.ts";
import type { Mm } from "../../base/lengths.ts";
import { round, roundUpTo } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { isInBox } from "../../schema/derived.ts";
import { NO_SOURCE } from "../../schema/fields.ts";
import type { Design, FixtureSizes, Given } from "../../schema/schema.ts";
import { complete } from "./complete.ts";

/** A thinner wall is too weak to mould or to print, and a thicker one than the second is no stronger than it must be. */
const WALL = { weakest: 1, ample: 2 };
/** In wavelengths in the wall. One of εr 3 then reflects under -15 dB. */
const THIN_WALL = 1 / 20;
/** Between the radome and what stands in front of the boards. */
const CLEARANCE: Mm = 0.5;

export function resolveRadome(
  given: Given["radome"],
  frequency: number,
  fixture: Pick<FixtureSizes, "enabled" | "kind" | "floor" | "screw">,
): Design["radome"] {
  const { material = "none", permittivity, loss_tangent } = given;
  if (material === "none") return {};
  if (permittivity === undefined || loss_tangent === undefined)
    throw new InputError({
      key: `radome.${permittivity === undefined ? "permittivity" : "loss_tangent"}`,
      message: "is missing; give it, or name a radome.material such as polycarbonate",
    });
  const inWall = wavelength(frequency, permittivity);
  const thin = THIN_WALL * inWall;
  const usual = thin >= WALL.weakest ? Math.min(thin, WALL.ample) : roundUpTo(WALL.weakest, inWall / 2);
  const { thickness = round(usual, 2) } = given;
  const step = wavelength(frequency) / (thickness <= round(thin, 2) ? 10 : 2);
  const hardware = isInBox(fixture) ? fixture.floor : THREADS[fixture.screw].headHeight;
  const distance = round(roundUpTo(hardware + CLEARANCE, step), 2);
  return complete("radome", { source: NO_SOURCE, ...given, thickness, distance: given.distance ?? distance });
}
