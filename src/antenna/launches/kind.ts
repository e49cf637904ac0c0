import { SCREWS, type Screw } from "../../base/hardware/threads.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import type { Coax, CoaxSection } from "../../base/rf/coax.ts";
import { coaxOuterRadius } from "../../base/rf/coax.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { choice, type Idle, type KeysFor, type KeyValues, measure, size, space } from "../../schema/fields.ts";
import type { Knob } from "../../schema/knob.ts";
import type { LauncherSizes } from "../../schema/schema.ts";
import { FROM_CONNECTOR, pinDiameter } from "../../schema/schema-hardware.ts";
import type { Sketch } from "../../schema/sketch.ts";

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
  readonly clampHoles?: EachSide & { readonly diameter: Mm; readonly screw: Screw };
  /** They run from the edge over the whole reach. */
  readonly groundPads?: { readonly aside: Mm; readonly width: Mm };
  /** The board thickness that fixed jaws are made for. */
  readonly jaws?: Mm;
}

/** The thinnest and the thickest board that fixed jaws and their pad serve. */
export function boardsFor(jaws: Mm): Span {
  return [0.8 * jaws, 1.1 * jaws];
}

/** How a connector sits in the box's wall, by the names of its keys. */
export type WallMount = KeyValues<typeof SCREW_KEYS & typeof WALL_KEYS> & Pick<LauncherSizes, "pin_diameter">;

/** How a line ends on the board's face, where no coaxial line meets it. */
export interface FaceMount {
  /** From the board's edge to the line's end. */
  readonly setback: Mm;
  /** Whether ground lies beside the line's end. */
  readonly hasGround: boolean;
  /** What that ground leaves bare behind the line's end, if more than its gap. */
  readonly clearing?: { readonly length: Mm; readonly width: Mm };
  /** They start `behind` the line's end. */
  readonly groundPads?: { readonly aside: Mm; readonly width: Mm; readonly behind: Mm; readonly length: Mm };
}

/** A rectangle round a connector's axis: along the line, and across it. */
export interface Footprint {
  readonly length: Mm;
  readonly width: Mm;
}

/** How a port stands behind the board, on its last layer. Holes, pads and openings are diameters. */
export interface UprightMount {
  /** The plated hole that carries the signal to a layer in front of the ground plane. */
  readonly hole: Mm;
  /** Whether the connector's own pin fills that hole. */
  readonly hasPin: boolean;
  /** The signal's pad, and those of the hole. */
  readonly pad: Mm;
  /** In the ground round that pad. */
  readonly opening: Mm;
  /** In each buried plane that the hole passes. */
  readonly antipad: Mm;
  /** The ground that is bare of mask. */
  readonly land: Footprint;
  readonly body: Footprint;
  /** The width of the way by which a line on the last layer leaves the land; 0 if there is none. */
  readonly exit: Mm;
  /** The width of that line within the land. */
  readonly neck: Mm;
  /** Set if the signal's pad is a strip in that way, which starts this far from the axis. */
  readonly tab?: { readonly start: Mm; readonly length: Mm };
  /** Plated holes on each side of the line. */
  readonly screws?: { readonly aside: Mm; readonly hole: Mm; readonly pad: Mm };
  readonly isReflowed: boolean;
  /** What matches the transition: an open stub behind the hole, and the line's first stretch. */
  readonly stub: Mm;
  readonly section: Footprint;
}

interface Mounts {
  readonly grip: Grip;
  readonly wall: WallMount;
  readonly face: FaceMount;
  readonly upright: UprightMount;
}

type Only<Mount extends keyof Mounts> = Pick<Mounts, Mount> & {
  readonly [Other in Exclude<keyof Mounts, Mount>]?: undefined;
};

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
} & (
  | (Only<"grip"> & { readonly coax: Coax })
  | (Only<"wall"> & { readonly coax: Coax })
  | (Only<"upright"> & { readonly coax: Coax })
  | (Only<"face"> & { readonly coax?: undefined })
);

export interface LaunchKind<Values = object, Name extends string = string> {
  /** The value of `launcher.style`. */
  readonly name: Name;
  /** For that key's help. */
  readonly summary: string;
  /** Declared with the functions of schema/fields.ts. A connector file may leave out those that have a default. */
  readonly keys: KeysFor<Values>;
  /** Whether its connectors are `upright`, for choices that come before their sizes are known. */
  readonly isUpright?: boolean;
  /** Whether it is a bare end or pad, to which the user joins something. */
  readonly isBare?: boolean;
  readonly sketch: Sketch;
  readonly tuning: {
    /** The reflection to reach, in dB. */
    readonly target: number;
    readonly keys: readonly string[];
    /** Those of the keys that tuning moves. It pins the others, which would else be computed anew at each trial. */
    knobs(launcher: Values & LauncherSizes, lineWidth: Mm, groundGap: Mm): Knob[];
  };
  describe(launcher: Values & LauncherSizes): Connector;
}

const MATCHING = "what matches the launch";
const FOR_LINE = { sizedFor: ["line", "lineWidth"] } as const;

export const SCREW_KEYS = {
  screw: choice(
    SCREWS,
    "Size of the two screws of the connector's flange or clamp (bead, end-launch).",
    FROM_CONNECTOR,
  ),
  screw_spacing: size(
    "Distance between the two screws of the connector's flange or clamp (bead, end-launch, compression).",
    FROM_CONNECTOR,
  ),
};

export const TIP_KEYS = {
  tip_width: space(
    "Width of the line where it meets the connector, from where it tapers to the feed line's; 0 for no taper (bead, end-launch, none).",
    {
      otherwise: `${100 * FITTED.tipShare.value} % of the insulator's or the bore's width at the copper, if the line touches it and would not pass it; wider than the line where that helps a bead to match; for \`launcher.coplanar\`, what has 50 Ω at a narrow gap`,
      released: 0,
      ...FOR_LINE,
    },
  ),
  tip_length: size("Length of the line at `launcher.tip_width`, from its end to the taper (bead, end-launch, none).", {
    otherwise: "an end launch's reach, a bead's pin diameter, or without a connector three via pitches",
    ...FOR_LINE,
  }),
};

const PTFE_PERMITTIVITY = 2.1;

/** The length of body that is drawn and solved behind a board connector's face. */
const BODY_LENGTH = 2;

/** A board connector's inside, which is not known: it is taken for a 50 Ω line in PTFE, as wide as the insulator. */
export function ptfeLine(pin: Mm, insulator: Mm): CoaxSection {
  const ratio = coaxOuterRadius(1, SYSTEM_IMPEDANCE, PTFE_PERMITTIVITY);
  const bore = insulator || pin * ratio;
  return { length: BODY_LENGTH, pin: bore / ratio, bore, permittivity: PTFE_PERMITTIVITY };
}

export const BODY_WIDTH =
  "Width of the connector's body, across the line (end-launch, edge, vertical, vertical-smt, compression).";

export const HOLE_KEYS = {
  hole_diameter: size(
    "Diameter of the holes for the connector's two screws (end-launch, compression).",
    { otherwise: `${FROM_CONNECTOR}, up to the fab's next drill`, isDrilled: true },
    10,
  ),
};

export const GRIP_KEYS = {
  insulator_diameter: space(
    "Diameter of the insulator round the pin, in the face that meets the board; 0 if it is not known (end-launch, edge, vertical).",
    { otherwise: FROM_CONNECTOR, default: 0 },
    20,
  ),
  body_width: size(BODY_WIDTH, FROM_CONNECTOR),
  reach: size("How far the connector covers the board, from its edge (end-launch, edge).", FROM_CONNECTOR),
};

export const PAD_KEYS = {
  pad_width: size(
    "Width or diameter of the pad that the signal contact meets (edge, surface, and behind the board).",
    `${FROM_CONNECTOR}; behind the board, no less than its via needs`,
  ),
  ground_pad_width: size("Width of each pad to which a ground leg is soldered (edge, surface).", FROM_CONNECTOR),
  ground_pad_spacing: size("Distance between the centres of the two ground pads (edge, surface).", FROM_CONNECTOR),
};

/** Every design lists a pin. Where there is none, it has the least size that the key takes. */
export const NO_PIN = { pin_diameter: pinDiameter({ default: 0.005 }) };

/** For a launch that has no full-wave model. */
export const NO_TUNING = { target: 0, keys: [], knobs: (): Knob[] => [] };

export const WALL_KEYS = {
  compensation_gap: space(
    "Gap from the box's wall to the edge of the board that the pin lies on (bead).",
    { otherwise: MATCHING, retainedWith: "bore" },
    5,
  ),
  air_gap_radius: size(
    "Radius of the air-filled bore between the bead and the pocket (bead).",
    { otherwise: MATCHING, retainedWith: "bore" },
    5,
  ),
  air_gap_length: size(
    "Length of the air-filled bore between the bead and the pocket, with its step (bead).",
    { otherwise: MATCHING, retainedWith: "bore" },
    20,
  ),
  step_radius: size(
    "Radius of the bore's step: its last section before the pocket, which matches the launch (bead).",
    { otherwise: MATCHING, ...FOR_LINE },
    5,
  ),
  step_length: space(
    "Length of the bore's step, which is part of `launcher.air_gap_length`; 0 for a plain bore (bead).",
    { otherwise: MATCHING, released: 0, ...FOR_LINE },
    20,
  ),
  glass_permittivity: measure(
    "number",
    1,
    12,
    "Relative permittivity of the bead's glass; 1 for an air line. The default is that of the usual sealing glass (bead).",
    { otherwise: FROM_CONNECTOR, default: 4.1 },
  ),
  pin_length: size("Length of the pin, from the bead's inner face to its tip (bead).", FROM_CONNECTOR, 30),
  seat_diameter: size(
    "Diameter of the bead's seat in the wall: the hole that its vendor asks for (bead).",
    FROM_CONNECTOR,
    10,
  ),
  seat_depth: size("Depth of the bead's seat in the wall: the length of its glass (bead).", FROM_CONNECTOR, 20),
  flange_width: size("Width of the connector's flange, along the line of its screws (bead).", FROM_CONNECTOR),
  flange_height: size("Height of the connector's flange, across the line of its screws (bead).", FROM_CONNECTOR),
  flange_thickness: size("Thickness of the connector's flange under the screw heads (bead).", FROM_CONNECTOR, 10),
};

export const NO_TIP = "the line meets the connector at its full width";
