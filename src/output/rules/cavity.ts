// Whether the space between the feed network and the cover is free of high-Q resonances.

import { housingOf } from "../../antenna/fixture/housing.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { centreOf, sizeOf } from "../../base/geometry/point.ts";
import { absorberAt } from "../../base/hardware/absorber.ts";
import { SPEED_OF_LIGHT, skinDepth } from "../../base/rf/constants.ts";
import { bandEdges } from "../../schema/derived.ts";
import { increase, reduce, setTo } from "../../schema/remedy.ts";
import { atLeast, atMost, type Check } from "./finding.ts";

/** A resonance of this Q loses 30 dB in 110 periods, which is 3 ns at 37 GHz. */
const HIGHEST_Q = 100;

/** In laminate thicknesses: nearer than this, the lines' own field reaches the foam. */
const FOAM_CLEARANCE = 5;

/** Of a wave whose field runs from the board to the cover, through air and foam as through two capacitors in series. */
function cavityQ({ frequency, fixture: { cavity_height, absorber_thickness } }: Antenna): number {
  const { permittivity, lossTangent } = absorberAt(frequency);
  const inFoam = absorber_thickness / (permittivity * (1 + lossTangent ** 2));
  const foamLoss = (lossTangent * inFoam) / (inFoam + Math.max(0, cavity_height - absorber_thickness));
  return 1 / (foamLoss + skinDepth(frequency) / cavity_height);
}

export const checkCavity: Check = ({ layout }) => {
  const { antenna } = layout;
  const { parts } = housingOf(layout);
  // The parts that close a cavity over the lines.
  const lid = parts.find(({ name }) => name === "cover" || name === "tray");
  const plan = parts[0]?.pockets.find(({ name }) => name === "pocket")?.plan;
  if (!lid || !plan) return [];
  const { cavity_height, absorber_thickness } = antenna.fixture;
  const lowestResonance = (SPEED_OF_LIGHT / 2) * Math.hypot(...sizeOf(plan).map((side) => 1 / side));
  const place = { severity: "warning", board: "fixture", at: centreOf(plan) } as const;
  const ringing = atMost(Math.round(cavityQ(antenna)), HIGHEST_Q, {
    ...place,
    rule: "cavity-resonance",
    unit: "",
    subject: "The cavity behind the lines is large enough to resonate in the band, and its Q",
    limitIs: "ringing dies away soon enough only up to a Q of",
    remedy: [setTo("auto", "fixture.absorber_thickness", "fixture.cavity_height")],
  });
  const loading = atLeast(cavity_height - absorber_thickness, FOAM_CLEARANCE * antenna.line.laminate.thickness, {
    ...place,
    rule: "absorber-clearance",
    subject: "The distance from the lines to the absorber",
    limitIs: "it takes power from them unless that is at least",
    remedy: [increase("fixture.cavity_height"), reduce("fixture.absorber_thickness")],
  });
  return [...(lowestResonance < bandEdges(antenna)[1] ? ringing : []), ...(lid.absorber ? loading : [])];
};
