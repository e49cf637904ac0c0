// The words on the drawing of a machined part.

import { absorberText } from "../../antenna/fixture/bill-items.ts";
import type { Bore, BoxAssembly, MachinedPart, Pocket, Vector } from "../../antenna/fixture/model.ts";
import { boresFor, isThrough } from "../../antenna/fixture/model.ts";
import { workloadOf, workloadText } from "../../antenna/fixture/set-ups.ts";
import { boxTolerancesOf } from "../../antenna/fixture/tolerances.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { mm } from "../../base/geometry/point.ts";
import { inWords, item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { cornerNotes, cornerRadiusOf, profilesOf } from "./part-profiles.ts";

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

function absorberNotes({ absorber }: MachinedPart, place: string): string[] {
  return absorber
    ? [
        `Not machined: the chain line shows where the customer sticks the absorber, ${place}. It is ${absorberText(absorber)}.`,
      ]
    : [];
}

const KEEP_TO_VIEW = "Keep to the view shown: a mirrored part may not fit.";

function coverNotes(cover: MachinedPart): string[] {
  return [
    "Both faces Ra 1.6. Break edges 0.1 to 0.2.",
    KEEP_TO_VIEW,
    ...absorberNotes(cover, "on the face opposite A"),
  ];
}

/** Where a pocket is as deep as the part, or as another. */
function depthNotes(part: MachinedPart): string[] {
  const named = (pockets: readonly Pocket[]): string => inWords([...new Set(pockets.map(({ name }) => name))], "and");
  const throughs = part.pockets.filter((pocket) => isThrough(pocket, part));
  return [
    ...(throughs.length > 0 ? [`Cut through: each ${named(throughs)}.`] : []),
    ...(part.pockets.some(({ name }) => name === "channel") ? ["The channels are as deep as the pocket."] : []),
  ];
}

function trayNotes(antenna: Antenna, tray: MachinedPart): string[] {
  return [
    "The board lies on face A: Ra 1.6, and no burr at any hole. All else Ra 3.2. Break edges 0.1 to 0.2.",
    KEEP_TO_VIEW,
    ...(boresFor(tray, "clamp screw").length > 0
      ? ["A connector lies against the face beside the clamp screws. Keep the edge between it and A sharp."]
      : []),
    ...(tray.pockets.some(({ name }) => name === "groove")
      ? ["The groove takes an O-ring: its floor Ra 0.8, with no tool marks across it."]
      : []),
    ...absorberNotes(tray, "on the pocket's floor"),
    ...unconfirmedNotes(
      antenna,
      tray.bores.flatMap(({ use }) => PLACEHOLDER_KEYS[use] ?? []),
    ),
  ];
}

function radomeNotes({ stack }: Antenna): string[] {
  return [
    `The wall is part of the antenna, which is sized for its thickness and for a permittivity of ${decimal(item(stack.covers, -1).permittivity)}. Use no filled or conductive grade, and no paint.`,
    "To print radome.stl, lay it on the face opposite A. It needs no supports. Print it solid, since voids lower the permittivity.",
    KEEP_TO_VIEW,
  ];
}

function unconfirmedNotes({ launcher }: Antenna, keys: readonly string[]): string[] {
  const unconfirmed = launcher.sizes.unconfirmed.filter((key) => keys.includes(key)).join(", ");
  return unconfirmed
    ? [
        `* UNCONFIRMED: no vendor's drawing confirms these figures (${unconfirmed}). Have the customer confirm them before cutting.`,
      ]
    : [];
}

function launchNotes({ bead }: BoxAssembly): string[] {
  if (!bead)
    return [
      "The slot runs out through face B, which the connector lies against. Keep the edge between them sharp and free of burrs. Break all other edges 0.1 to 0.2.",
    ];
  return [
    "Cut all steps of the bore in detail E in one setting, so that they are coaxial.",
    "Keep the edges of those steps sharp and free of burrs. Break all other edges 0.1 to 0.2.",
  ];
}

function commonNotes({ fixture }: Antenna, part: MachinedPart): string[] {
  const hasProfile = cornerRadiusOf(part.outline) === undefined;
  return [
    "Drawn to ISO 128, 129 and 1101. X counts from datum C, Y from B and Z from A. A size in a box is exact, and one in brackets is for reference. Sizes and threads apply after finishing.",
    ...(hasProfile ? ["B and C are the planes that touch the outline."] : []),
    ...(profilesOf(part).length > 0 ? ["A profile's sharp inside corners may keep the cutter's radius."] : []),
    `The STEP file ${part.name}.step has the same shape${part.bores.some(({ thread }) => thread) ? ", with threads at their tap drill" : ""}; this drawing governs.`,
    workloadText(workloadOf(part, fixture)),
  ];
}

/** Of any part but the box. */
export function plateNotes(antenna: Antenna, part: MachinedPart): string[] {
  const own =
    part.name === "cover" ? coverNotes(part) : part.name === "tray" ? trayNotes(antenna, part) : radomeNotes(antenna);
  return [...commonNotes(antenna, part), ...cornerNotes(part), ...depthNotes(part), ...own];
}

export function boxNotes(antenna: Antenna, assembly: BoxAssembly): string[] {
  const { fixture, launcher } = antenna;
  const { box: part, hasFarLauncher: hasFarEnd } = assembly;
  const { ledge, boreDepth } = boxTolerancesOf(antenna);
  return [
    ...commonNotes(antenna, part),
    `Outside corners 4× R${decimal(cornerRadiusOf(part.outline) ?? 0)}.`,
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
    ...unconfirmedNotes(antenna, launcher.sizes.unconfirmed),
  ];
}
