// The words on the drawing of a machined part.

import { absorberText } from "../../antenna/fixture/bill.ts";
import type { Bore, Fixture, MachinedPart, Vector } from "../../antenna/fixture/model.ts";
import { workloadOf, workloadText } from "../../antenna/fixture/set-ups.ts";
import { boxTolerancesOf } from "../../antenna/fixture/tolerances.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { mm } from "../../base/geometry/point.ts";
import { decimal } from "../../base/numbers.ts";

export function toleranced(value: number, tolerance?: number): string {
  return `${decimal(value)}${tolerance === undefined ? "" : ` ±${decimal(tolerance)}`}`;
}

/** X from datum C, Y from datum B, Z from datum A. The drawing sees the part from behind, so X runs against x. */
export function fromDatums({ stock, z }: MachinedPart, [x, y, height]: Vector): Vector {
  return [mm(stock.right) - x, y - mm(stock.bottom), height - z[0]];
}

/** The connector's keys that a hole rests on; its diameter's comes first. */
export const PLACEHOLDER_KEYS: Partial<Record<Bore["use"], readonly string[]>> = {
  "bead seat": ["seat_diameter", "seat_depth"],
  "air gap": ["air_gap_radius", "air_gap_length", "seat_depth"],
  "clamp screw": ["screw", "screw_spacing", "hole_setback"],
  "flange screw": ["screw", "screw_spacing"],
};

/** A star for a figure that rests on a connector dimension which no vendor's drawing confirms. */
export function star({ launcher }: Antenna, keys: readonly string[] = []): string {
  return keys.some((key) => launcher.sizes.unconfirmed.includes(key)) ? " *" : "";
}

function coverNotes({ fixture }: Antenna, { cover, absorber }: Fixture): string[] {
  return [
    "Both faces Ra 1.6. Break edges 0.1 to 0.2.",
    "The hole pattern is not symmetric: keep to the view shown.",
    ...(cover.pockets.length > 0
      ? [`The notch goes through; its inside corners are R${decimal(fixture.corner_radius)}.`]
      : []),
    ...(absorber
      ? [
          `Not machined: the chain line shows where the customer sticks the absorber, on the face opposite A. It is ${absorberText(absorber)}.`,
        ]
      : []),
  ];
}

function launchNotes({ bead }: Fixture): string[] {
  if (!bead)
    return [
      "The slot runs out through face B, which the connector lies against. Keep the edge between them sharp and free of burrs. Break all other edges 0.1 to 0.2.",
    ];
  return [
    "Cut all steps of the bore in detail E in one setting, so that they are coaxial.",
    "Keep the edges of those steps sharp and free of burrs. Break all other edges 0.1 to 0.2.",
  ];
}

export function partNotes(antenna: Antenna, assembly: Fixture, part: MachinedPart): string[] {
  const { fixture, launcher } = antenna;
  const common = [
    "Drawn to ISO 128, 129 and 1101. X counts from datum C, Y from B and Z from A. A size in a box is exact, and one in brackets is for reference. Sizes and threads apply after finishing.",
    `Outside corners 4× R${decimal(part.cornerRadius)}.`,
    `The STEP file ${part.name}.step has the same shape${part.bores.some(({ thread }) => thread) ? ", with threads at their tap drill" : ""}; this drawing governs.`,
    workloadText(workloadOf(part, fixture)),
  ];
  if (part.name === "cover") return [...common, ...coverNotes(antenna, assembly)];
  const hasFarEnd = assembly.hasFarLauncher;
  const unconfirmed = launcher.sizes.unconfirmed.join(", ");
  const { ledge, boreDepth } = boxTolerancesOf(antenna);
  return [
    ...common,
    `Pocket and slot: ${assembly.bead ? (hasFarEnd ? 8 : 6) : 4} inside corners R${decimal(fixture.corner_radius)}, for an end mill of Ø${decimal(fixture.cutter_diameter)}. No fillet at the foot of the walls.`,
    ...(part.window ? [`Window: 4 corners R${decimal(part.window.radius)}. Detail F applies all round.`] : []),
    ...(hasFarEnd
      ? [
          `The end opposite B mirrors the slot and detail E, with the same tolerances. Hold the overall Y to ±${decimal(boreDepth)}.`,
        ]
      : []),
    `The floor is flat within ${decimal(ledge)} over any ${decimal(fixture.screw_pitch)}. Floor and ledge Ra 0.8; all else Ra 3.2.`,
    ...launchNotes(assembly),
    `The launcher is: ${launcher.sizes.description}.`,
    ...(unconfirmed
      ? [
          `* UNCONFIRMED: no vendor's drawing confirms these figures (${unconfirmed}). Have the customer confirm them before cutting.`,
        ]
      : []),
  ];
}
