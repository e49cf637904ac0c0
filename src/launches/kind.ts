import { choice, type Idle, type KeysFor, type KeyValues, size, space } from "../design/fields.ts";
import type { Design } from "../design/schema.ts";
import { FROM_CONNECTOR } from "../design/schema-hardware.ts";
import { SCREWS } from "../hardware/threads.ts";
import type { Mm } from "../lengths.ts";
import { FITTED } from "../rf/fitted.ts";

/** A feature on each side of the line: `ahead` of the board's edge, and `aside` of the line's axis. */
export interface EachSide {
  readonly ahead: Mm;
  readonly aside: Mm;
}

/** How a connector holds the board by both of its faces. */
export interface Grip {
  /** How far it covers the board from the edge. */
  readonly reach: Mm;
  /** Where it touches the ground. */
  readonly legs: EachSide;
  readonly clampHoles?: EachSide & { readonly diameter: Mm };
  /** They run from the edge over the whole reach. */
  readonly groundPads?: { readonly aside: Mm; readonly width: Mm };
  /** The board thickness that fixed jaws are made for. */
  readonly jaws?: Mm;
}

/** How a connector sits in the box's wall, by the names of its keys. */
export type WallMount = KeyValues<typeof SCREW_KEYS & typeof WALL_KEYS> & Pick<Design["launcher"], "pin_diameter">;

export type Connector = {
  /** Across the line. */
  readonly bodyWidth: Mm;
  /** What the line must pass. A `diameter` of 0 is not known, and `guess` may stand in for it. */
  readonly opening: { readonly name: string; readonly diameter: Mm; readonly guess?: Mm };
  /** From the connector's metal to the board's edge. */
  readonly standOff: Mm;
  /** The line where it meets the connector: a solder pad, or narrowed by `tip_width`. A width of 0 is the plain line's. */
  readonly tip: { readonly isPad: boolean; readonly width: Mm; readonly length: Mm };
  /** How to fit it when no box is made. `board` is the name of the board that it meets. */
  readonly fitting: (board: string) => string;
  /** Its keys that change nothing, given whether the line has a tip. */
  readonly idleKeys: (hasTip: boolean, isBoxed: boolean) => Idle[];
} & ({ readonly grip: Grip; readonly wall?: undefined } | { readonly wall: WallMount; readonly grip?: undefined });

export interface LaunchKind<Values = object, Name extends string = string> {
  /** The value of `launcher.style`. */
  readonly name: Name;
  /** For that key's help. */
  readonly summary: string;
  readonly keys: KeysFor<Values>;
  /** Keys of holes in the board, whose values from a connector file are rounded up to the fab's next drill. */
  readonly drilledKeys?: readonly string[];
  describe(launcher: Values & Design["launcher"]): Connector;
}

export const SCREW_KEYS = {
  screw: choice(
    SCREWS,
    "Size of the two screws of the connector's flange or clamp (bead, end-launch).",
    FROM_CONNECTOR,
  ),
  screw_spacing: size(
    "Distance between the two screws of the connector's flange or clamp (bead, end-launch).",
    FROM_CONNECTOR,
  ),
};

export const TIP_KEYS = {
  tip_width: space(
    "Width of the line where it meets the connector, from where it tapers to its own; 0 for no taper (bead, end-launch).",
    `${100 * FITTED.tipShare.value} % of the insulator's or the bore's width at the copper, if the line would not pass it`,
  ),
};

export const GRIP_KEYS = {
  insulator_diameter: space(
    "Diameter of the insulator round the pin, in the face that meets the board; 0 if it is not known (end-launch, edge).",
    `${FROM_CONNECTOR}, or 0`,
    20,
  ),
  body_width: size("Width of the connector's body, across the line (end-launch, edge).", FROM_CONNECTOR),
  reach: size("How far the connector covers the board, from its edge (end-launch, edge).", FROM_CONNECTOR),
};

export const WALL_KEYS = {
  compensation_gap: space(
    "Gap from the box's wall to the edge of the board that the pin lies on (bead).",
    FROM_CONNECTOR,
    5,
  ),
  air_gap_radius: size("Radius of the air-filled bore between the bead and the pocket (bead).", FROM_CONNECTOR, 5),
  air_gap_length: size("Length of the air-filled bore between the bead and the pocket (bead).", FROM_CONNECTOR, 20),
  pin_length: size("Length of the pin, from the bead's inner face to its tip (bead).", FROM_CONNECTOR, 30),
  seat_diameter: size("Diameter of the bead's seat in the wall (bead).", FROM_CONNECTOR, 10),
  seat_depth: size("Depth of the bead's seat in the wall (bead).", FROM_CONNECTOR, 20),
  flange_width: size("Width of the connector's flange, along the line of its screws (bead).", FROM_CONNECTOR),
  flange_height: size("Height of the connector's flange, across the line of its screws (bead).", FROM_CONNECTOR),
  flange_thickness: size("Thickness of the connector's flange under the screw heads (bead).", FROM_CONNECTOR, 10),
};
