// The words on the drawing of a machined part.

import { absorberText } from "../../antenna/fixture/bill.ts";
import { type Bore, boresFor, type Fixture, type MachinedPart, type Vector } from "../../antenna/fixture/model.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { mm } from "../../base/geometry/point.ts";
import { groupBy, item, range } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";

/** The tolerances that matter to the antenna, in mm either way. */
export const TIGHT = {
  dowel: 0.01,
  launcherWall: 0.02,
  boreAxis: 0.02,
  ledge: 0.015,
  pinHeight: 0.015,
  seatDepth: 0.02,
  clampHole: 0.05,
} as const;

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

function callout(part: MachinedPart, { diameter, depth, end, thread, fit, use, start, far }: Bore): string {
  const drill = `Ø${decimal(diameter)}${fit ? ` ${fit}` : ""}`;
  if (thread)
    return end === "through"
      ? `${thread.size.callout} THRU (drill ${drill})`
      : `${thread.size.callout}, ${decimal(thread.depth)} deep (drill ${drill}, ${decimal(depth)} deep)`;
  const fromFace = depth + (far ? mm(part.stock.top) - start[1] : start[1] - mm(part.stock.bottom));
  if (end === "flat") return `${drill}, ${toleranced(fromFace, TIGHT.seatDepth)} deep, flat bottom`;
  return use === "dowel" ? `${drill} THRU, reamed, position ±${TIGHT.dowel}` : `${drill} THRU`;
}

/** A heading for each kind of hole, and under it the holes, two to a row. */
export function holeRows(antenna: Antenna, part: MachinedPart): string[][] {
  return [...groupBy(part.bores, ({ use, far }) => `${use} ${far}`).values()].flatMap((bores) => {
    const { use, axis, far, tag } = item(bores, 0);
    const cells = bores.map((bore) => {
      const [x, y, z] = fromDatums(part, bore.start);
      return [bore.tag, `X ${decimal(x)}`, axis === "z" ? `Y ${decimal(y)}` : `Z ${decimal(z)}`];
    });
    const title = `${tag[0]}: ${bores.length}× ${callout(part, item(bores, 0))}, from ${axis === "z" ? "A side" : far ? "opposite B" : "B side"}; ${use}${star(antenna, PLACEHOLDER_KEYS[use])}`;
    return [[title], ...range(Math.ceil(cells.length / 2)).map((row) => cells.slice(2 * row, 2 * row + 2).flat())];
  });
}

function coverNotes({ fixture }: Antenna, { cover, absorber }: Fixture): string[] {
  return [
    "Both faces flat within 0.05, Ra 1.6. Break edges 0.1 to 0.2.",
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

function launchNotes({ box, bead }: Fixture): string[] {
  if (!bead)
    return [
      "The ledge runs out through face B, which the connector lies against. Keep the edge between them sharp and free of burrs. Break all other edges 0.1 to 0.2.",
      `Holes L are tapped from the ledge; their position is within ±${TIGHT.clampHole}.`,
    ];
  const isStepped = boresFor(box, "air gap step").length > 0;
  return [
    `Bore ${isStepped ? "G, H and J" : "G and H"} in one setting, concentric within 0.01 and square to B; their X within ±${TIGHT.boreAxis}.`,
    `Keep both ends of ${isStepped ? "bores H and J" : "bore H"} sharp and free of burrs. Break all other edges 0.1 to 0.2.`,
  ];
}

export function partNotes(antenna: Antenna, assembly: Fixture, part: MachinedPart): string[] {
  const { fixture, launcher } = antenna;
  const common = [
    "X is measured from datum C, Y from datum B and Z from datum A. Dimensions and threads apply after finishing.",
    `Outside corners 4× R${decimal(part.cornerRadius)}.`,
    `The STEP file ${part.name}.step has the same shape${part.bores.some(({ thread }) => thread) ? ", with threads at their tap drill" : ""}; this drawing governs.`,
  ];
  if (part.name === "cover") return [...common, ...coverNotes(antenna, assembly)];
  const hasFarEnd = assembly.hasFarLauncher;
  const unconfirmed = launcher.sizes.unconfirmed.join(", ");
  return [
    ...common,
    `Pocket and ledge: ${assembly.bead ? (hasFarEnd ? 8 : 6) : 4} inside corners R${decimal(fixture.corner_radius)}, for an end mill of Ø${decimal(fixture.cutter_diameter)}. No fillet at the foot of the walls.`,
    ...(part.window
      ? [
          `Window: 4 corners R${decimal(part.window.radius)}, straight for ${decimal(fixture.window_land)}, then flared ${decimal(fixture.window_flare)}° all round (detail F).`,
        ]
      : []),
    ...(hasFarEnd
      ? [`The end opposite B mirrors detail E, with the same tolerances. Overall length ±${TIGHT.launcherWall}.`]
      : []),
    "Floor and ledge flat within 0.02, Ra 0.8. Faces A and B flat within 0.05. All else Ra 3.2.",
    ...launchNotes(assembly),
    `The launcher is: ${launcher.sizes.description}.`,
    ...(unconfirmed
      ? [
          `* UNCONFIRMED: no vendor's drawing confirms these figures (${unconfirmed}). Have the customer confirm them before cutting.`,
        ]
      : []),
  ];
}
