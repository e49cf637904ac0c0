// What stands in for a laminate's values that nobody gives. None of them is 0.

import type { Mm } from "../base/lengths.ts";
import { round } from "../base/numbers.ts";

/** In mm: that of 18 µm electrodeposited foil on a PTFE laminate, by a transcription of Rogers publication 92-243. */
const USUAL_ROUGHNESS = 0.002;

/** Shares of εr: the loosest among the shipped microwave laminates, and that of FR-4. */
export const ASSUMED_TOLERANCE = { microwave: 0.03, epoxy: 0.09 };

/** A laminate with this loss tangent or more is taken for epoxy glass, whose εr is not controlled. */
export const EPOXY_LOSS = 0.01;

const ASSUMABLE = ["permittivity_tolerance", "roughness"] as const;

interface Dielectric {
  readonly permittivity: number;
  readonly loss_tangent: number;
}

interface Assumable {
  readonly permittivity_tolerance: number;
  readonly roughness: Mm;
  readonly assumed: string[];
}

function assumedTolerance({ permittivity, loss_tangent }: Dielectric): number {
  return round(Math.min(2, permittivity * ASSUMED_TOLERANCE[loss_tangent >= EPOXY_LOSS ? "epoxy" : "microwave"]), 3);
}

/** The given values, assumed ones for the rest, and the list of those. A value that has been set since leaves the list. */
export function withAssumed(given: Dielectric & Partial<Assumable>): Assumable {
  const usual = { permittivity_tolerance: assumedTolerance(given), roughness: USUAL_ROUGHNESS };
  const { permittivity_tolerance = usual.permittivity_tolerance, roughness = usual.roughness } = given;
  const assumed = ASSUMABLE.filter(
    (key) => given[key] === undefined || (given.assumed?.includes(key) && [usual[key], 0].includes(given[key])),
  );
  return { permittivity_tolerance, roughness, assumed };
}

/** How far εr may be off, either way. Earlier versions wrote 0 into a resolved design for a tolerance that was not known. */
export function permittivityTolerance(laminate: Dielectric & Assumable): { size: number; isAssumed: boolean } {
  const isAssumed = laminate.assumed.includes("permittivity_tolerance");
  return { size: laminate.permittivity_tolerance || (isAssumed ? assumedTolerance(laminate) : 0), isAssumed };
}
