// The round patch, in its TM11 mode. By the cavity model (Balanis, Antenna Theory, section 14.3), with the radius a,
// on a laminate h thick:
//
//   f = χ·c / (2π·aₑ·√εr),      aₑ = a·√(1 + 2h/(π·a·εr)·(ln(π·a/2h) + 1.7726))
//
// where χ is the first zero of J₁′. The voltage at the distance ρ from the centre goes as J₁(χ·ρ/a).

import { InputError } from "../../../base/errors.ts";
import type { Point } from "../../../base/geometry/point.ts";
import { nm } from "../../../base/geometry/point.ts";
import type { Ring } from "../../../base/geometry/region.ts";
import { union } from "../../../base/geometry/region.ts";
import type { Circle } from "../../../base/geometry/shape.ts";
import { flattened, holeContour } from "../../../base/geometry/shape.ts";
import type { Mm } from "../../../base/lengths.ts";
import { inWords, item, range, sum } from "../../../base/lists.ts";
import { bisect, round } from "../../../base/numbers.ts";
import type { Substrate } from "../../../base/rf/constants.ts";
import { FREE_SPACE_IMPEDANCE, SPEED_OF_LIGHT, wavelength, wavenumber } from "../../../base/rf/constants.ts";
import type { LossySubstrate } from "../../../base/rf/patch.ts";
import { withLosses } from "../../../base/rf/patch.ts";
import { SOLVED, size } from "../../../schema/fields.ts";
import type { PatchSizes } from "../../../schema/schema.ts";
import type { Port, Pose } from "../../parts/part.ts";
import { fromPort, stripAhead } from "../../parts/part.ts";
import type { EdgeContact, ElementBasis, PatchShape, Sizes } from "../kind.ts";
import { resonanceKnob, substrateOf } from "../patch.ts";

const keys = {
  patch_radius: size(
    "Radius of a `circle` patch.",
    { otherwise: SOLVED, sizedFor: ["substrate", "line"], isTuned: true },
    500,
  ),
};
type Disc = Sizes<typeof keys>;

const CHI = 1.8412;

const FEEDS = ["probe", "edge", "aperture"];

/** Jₙ(x) from its power series, for x up to about 3. */
function besselJ(order: number, x: number): number {
  let term = range(order).reduce((product, index) => (product * x) / (2 * (index + 1)), 1);
  let total = 0;
  for (let index = 1; index <= 12; index++) {
    total += term;
    term *= -(x * x) / (4 * index * (index + order));
  }
  return total;
}

/** aₑ. */
function effectiveRadius(radius: Mm, { thickness, permittivity }: Substrate): Mm {
  const fringe = Math.max(0, Math.log((Math.PI * radius) / (2 * thickness)) + 1.7726);
  return radius * Math.sqrt(1 + ((2 * thickness) / (Math.PI * radius * permittivity)) * fringe);
}

function resonanceOfDisc(radius: Mm, substrate: Substrate): number {
  return (
    (CHI * SPEED_OF_LIGHT) / (2 * Math.PI * effectiveRadius(radius, substrate) * Math.sqrt(substrate.permittivity))
  );
}

function envelope({ patch_radius = 0 }: Partial<Disc>): Omit<PatchSizes, "air_gap"> {
  return { patch_length: 2 * patch_radius, patch_width: 2 * patch_radius, patch_lengths: [], corner_cut: 0 };
}

function sizeDisc(given: Partial<Disc>, basis: ElementBasis, pull: number): Disc {
  const { air_gap = 0 } = given;
  const substrate = substrateOf(basis, air_gap);
  const withoutFringe = (CHI * wavelength(basis.frequency, substrate.permittivity)) / (2 * Math.PI);
  const resonant = bisect(
    (radius) => resonanceOfDisc(radius, substrate) - basis.frequency,
    withoutFringe / 10,
    withoutFringe,
  );
  const { patch_radius = round(pull * (resonant ?? 0), 3) } = given;
  return { ...envelope({ patch_radius }), patch_radius, air_gap };
}

/** G = (k₀aₑ)²/480 · ∫ ((J₀ − J₂)² + cos²θ·(J₀ + J₂)²)·sin θ dθ up to π/2, with the argument k₀aₑ·sin θ. */
function radiationConductance(radius: Mm, substrate: Substrate, frequency: number): number {
  const ka = wavenumber(frequency) * effectiveRadius(radius, substrate);
  const steps = 45;
  const step = Math.PI / 2 / steps;
  const integrand = (theta: number): number => {
    const j0 = besselJ(0, ka * Math.sin(theta));
    const j2 = besselJ(2, ka * Math.sin(theta));
    return ((j0 - j2) ** 2 + (Math.cos(theta) * (j0 + j2)) ** 2) * Math.sin(theta);
  };
  return (ka ** 2 / 480) * step * sum(range(steps).map((index) => integrand((index + 0.5) * step)));
}

function edgeResistance({ patch_radius }: Disc, substrate: LossySubstrate, frequency: number): number {
  // The energy that the mode stores, as a susceptance at the edge.
  const susceptance = ((CHI ** 2 - 1) * wavelength(frequency)) / (4 * FREE_SPACE_IMPEDANCE * substrate.thickness);
  return withLosses(1 / radiationConductance(patch_radius, substrate, frequency), susceptance, substrate, frequency);
}

function discAt(centre: Point, { patch_radius }: Disc): Circle {
  return { centre, diameter: 2 * nm(patch_radius) };
}

function outline({ at }: Pose, sizes: Disc): Ring {
  return flattened(holeContour(discAt(at, sizes)));
}

function outlineWithLine(port: Port, { width, insetDepth, offset }: EdgeContact, sizes: Disc): Ring {
  if (insetDepth > 0 || offset !== 0)
    throw new InputError({
      key: insetDepth > 0 ? "element.inset_depth" : "element.feed_offset",
      message: "needs a rectangular patch; remove it, or set element.shape to rectangle",
    });
  const radius = nm(sizes.patch_radius);
  const disc = outline({ ...port, at: fromPort(port, radius, 0) }, sizes);
  return item(union([disc], [stripAhead(port, width, radius)]), 0);
}

export const circle: PatchShape<typeof keys, "circle"> = {
  name: "circle",
  summary: "for a linearly polarized `probe`, `edge` or `aperture` feed that is not in series",
  keys,
  roles: { length: "patch_radius" },
  misfit(feed, { handedness, amplitudes }): string | undefined {
    if (!FEEDS.includes(feed))
      return `takes no ${feed} feed; write rectangle, or set element.feed to ${inWords(FEEDS, "or")}`;
    if (handedness !== 0)
      return "has no corners to cut for circular polarization; write rectangle, or set array.polarization to x or y";
    if (amplitudes.length > 1)
      return "has no width by which patches in series share the power; write rectangle, or set network.topology to corporate";
    return undefined;
  },
  size: sizeDisc,
  derived: envelope,
  outline,
  outlineWithLine,
  circles: (centre, sizes) => [discAt(centre, sizes)],
  resonance: (diameter, _, substrate) => resonanceOfDisc(diameter / 2, substrate),
  edgeResistance,
  offsetOfVoltage: (share) => (bisect((x) => besselJ(1, x) - share * besselJ(1, CHI), 0, CHI) ?? CHI) / (2 * CHI),
  dimensions: ({ patch_radius }, { arrangement }) => [
    {
      key: "patch_radius",
      layer: arrangement.patches.layer,
      from: [0, patch_radius],
      to: [patch_radius, patch_radius],
    },
  ],
  idleKeys: () => [],
  knobs: (sizes, basis) => [resonanceKnob("patch_radius", sizes.patch_radius, sizes, basis)],
  resistanceKnobs: () => [],
};
