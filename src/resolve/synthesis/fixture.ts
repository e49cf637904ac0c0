import { blindDepth } from "../../antenna/fixture/bores.ts";
import { bracketThreads } from "../../antenna/fixture/brackets.ts";
import { screwFor, tongueScrewsFit } from "../../antenna/fixture/hardware.ts";
import { hasPortGround, tipOf } from "../../antenna/launches/launcher.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { clampedSpan, clampedThickness, thicknessOf } from "../../antenna/stack/stack.ts";
import { REAMED_FIT, type Screw, THREADS } from "../../base/hardware/threads.ts";
import type { Mm } from "../../base/lengths.ts";
import { range, sum } from "../../base/lists.ts";
import { clamp, round, roundDownTo, roundUpTo } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { isInBox, isOnTray } from "../../schema/derived.ts";
import type { Design, FixtureSizes, Given } from "../../schema/schema.ts";
import { withDefaults } from "../../schema/schema.ts";
import { complete } from "./complete.ts";
import type { HousingBasis, HousingChoice } from "./housing.ts";
import { chooseHousing, cornerFor, cutterAndCorner, sizeTray } from "./housing.ts";
import { gripLead } from "./launch.ts";
import { resolveRadome } from "./radome.ts";

/** The first half millimetre from `least` on at which a stock screw of each size holds through its grip. */
function depthFor(least: number, screws: readonly [size: Screw, grip: number][]): number {
  const holds = (depth: number): boolean =>
    screws.every(([size, grip]) => screwFor("board screw", size, grip, depth).engagement >= THREADS[size].diameter);
  const first = roundUpTo(least, 0.5);
  return (
    range(12)
      .map((step) => first + step / 2)
      .find(holds) ?? first
  );
}

/** A hole that clears the dowel whatever the fab's tolerance does; or, if that is too loose, one to ream. */
function dowelHoles(
  given: Given["fixture"],
  dowel: number,
  rules: Design["rules"],
): Pick<FixtureSizes, "dowel_hole" | "ream_dowel_holes"> {
  const tolerance = rules.dowel_tolerance;
  const step = rules.drill_step || 0.001;
  const clearing = roundUpTo(dowel + tolerance, step);
  const play = clearing + tolerance - dowel;
  const isLoose = play + 2 * rules.registration > rules.max_misregistration && play > 2 * REAMED_FIT + 1e-6;
  const ream_dowel_holes = given.ream_dowel_holes ?? (given.dowel_hole === undefined && isLoose);
  return { ream_dowel_holes, dowel_hole: ream_dowel_holes ? roundDownTo(dowel - tolerance, step) : clearing };
}

/** Half a wavelength of ground smooths the pattern. Where that is much laminate, an eighth still holds the match and the gain. */
function windowMargin(frequency: number, isBoxed: boolean): number {
  const lambda = wavelength(frequency);
  if (!isBoxed) return round(Math.max(Math.min(lambda / 2, 15), lambda / 8), 1);
  // Below 1.7 GHz a third of a wavelength on every side would make a board that few fabs can.
  return lambda / 4 > 60 ? roundUpTo(lambda / 4, 0.1) : Math.min(round(lambda * FITTED.windowMargin.value, 1), 60);
}

type Values<Key extends keyof FixtureSizes> = Pick<FixtureSizes, Key>;

type Walls = Values<
  | "screw"
  | "mount_screw"
  | "min_wall"
  | "cover_thickness"
  | "floor"
  | "thread_depth"
  | "cavity_height"
  | "wall"
  | "absorber_thickness"
>;

/** The metal that a blind thread of a screw needs. */
function metalFor(size: Screw, { thread_depth, min_wall }: Pick<Walls, "thread_depth" | "min_wall">): Mm {
  return blindDepth(THREADS[size], thread_depth, min_wall);
}

/** The screws, and the metal that holds them. */
function sizeWalls(given: Given["fixture"], basis: HousingBasis, choice: HousingChoice): Walls {
  const asked = withDefaults("fixture", given);
  const { screw, min_wall, absorber_thickness: sheet } = asked;
  const lineHeight =
    basis.launcher.upright && !(isOnTray(choice) && !linesFaceBeam(basis.stack)) ? 0 : basis.lead.laminate.thickness;
  const overLines = Math.max(THREADS[screw].headHeight + 0.5, 8 * lineHeight);
  // In a cavity whose height is given, the foam takes only the room that is left.
  const absorber_thickness =
    given.absorber_thickness ?? ((given.cavity_height ?? Infinity) >= overLines + sheet ? sheet : 0);
  const thread = THREADS[screw];
  const bead = basis.launcher.wall;
  const stack = clampedThickness(basis.stack);
  const flangeScrew = bead?.screw ?? screw;
  const mount_screw = given.mount_screw ?? (thread.system === "metric" ? "M3" : "2-56");
  const brackets = bracketThreads({ ...asked, mount_screw }).map(({ depth }) => Math.ceil(depth));
  const cover_thickness = given.cover_thickness ?? Math.max(asked.cover_thickness, ...brackets);
  // A box's drawing gives its depths from the back face, to the ledge at z = 0 and to the front.
  const [behind, before] = isInBox(choice) ? clampedSpan(basis.stack) : [0, 0];
  const floor =
    given.floor ?? round(roundUpTo(depthFor(1.5 * thread.diameter, [[screw, stack]]) + before, 0.1) - before, 6);
  const { distance = 0, thickness = 0 } = resolveRadome(basis.radome, basis.frequency, { ...choice, floor, screw });
  // What a screw passes on its way into a tray: the boards, and perhaps all up to the radome's front.
  const onTray = [
    stack,
    sum(basis.stack.boards.map(thicknessOf)) +
      basis.stack.airGap * (basis.stack.boards.length - 1) +
      distance +
      thickness,
  ];
  const thread_depth =
    given.thread_depth ??
    depthFor(Math.max(2 * thread.diameter, 1.5 * THREADS[flangeScrew].diameter), [
      [screw, cover_thickness],
      ...(isOnTray(choice) ? onTray.map((grip): [Screw, Mm] => [screw, grip]) : []),
      [flangeScrew, bead?.flange_thickness ?? cover_thickness],
    ]);
  const heights = [
    thread.headHeight + 1,
    bead ? (bead.flange_height + bead.pin_diameter) / 2 : 0,
    overLines + absorber_thickness,
    isOnTray(choice) ? 0 : metalFor(screw, { thread_depth, min_wall }) - floor - stack,
  ];
  const cavity_height = given.cavity_height ?? round(roundUpTo(Math.max(...heights) - behind, 0.5) + behind, 6);
  const wall = given.wall ?? roundUpTo(Math.max(THREADS[mount_screw].clearance, thread.clearance) + 2.5, 1);
  return {
    screw,
    mount_screw,
    min_wall,
    cover_thickness,
    floor,
    thread_depth,
    cavity_height,
    wall,
    absorber_thickness,
  };
}

/** Two rows of vias on each side; and the 3.5 mm that the board's corners and clearance take of any ledge. */
function groundedLedge({ lead, ground }: HousingBasis, bodyWidth: Mm): Mm {
  const grounded = Math.max(bodyWidth, lead.width + 2 * ground.gap) + 2 * (ground.via_pad + ground.via_pitch);
  return roundUpTo(Math.max(grounded + 1, lead.width + 3.5), 0.5);
}

/** Without a box these size the connector's landing alone. */
function sizeLedge(
  given: Given["fixture"],
  basis: HousingBasis,
  walls: Walls,
  isBoxed: boolean,
): Values<"ledge_width" | "ledge_length"> {
  const { wall: bead, grip, face, upright, bodyWidth } = basis.launcher;
  if (upright)
    return {
      ledge_width:
        given.ledge_width ??
        roundUpTo(
          Math.max(bodyWidth + (hasPortGround(basis) ? 2 * basis.ground.via_pad : 0), basis.lead.width + 3.5),
          0.5,
        ),
      ledge_length: 2,
    };
  if (face) {
    const tip = tipOf(basis.launcher, basis.lead.width);
    return {
      ledge_width: given.ledge_width ?? groundedLedge(basis, bodyWidth),
      ledge_length: roundUpTo(Math.max(face.setback + (tip ? tip.length + tip.taper : 0), 2), 0.5),
    };
  }
  if (grip)
    return {
      ledge_width: given.ledge_width ?? roundUpTo(bodyWidth + 4, 0.5),
      ledge_length: roundUpTo(
        Math.max(gripLead(basis.launcher, basis.lead.width, grip), isBoxed ? walls.wall : 0),
        0.5,
      ),
    };
  const launcherWall = bead.seat_depth + bead.air_gap_length;
  const betweenThreads = roundDownTo(bead.screw_spacing - THREADS[bead.screw].diameter - 2 * walls.min_wall, 0.5);
  // A bonded board has no box whose threads would bound it, and needs room for vias.
  const forVias = basis.stack.hasBuriedPlane && hasPortGround(basis) ? groundedLedge(basis, 0) : 0;
  return {
    ledge_width: given.ledge_width ?? Math.max(betweenThreads, forVias),
    ledge_length: roundUpTo(Math.max(metalFor(bead.screw, walls), walls.wall, launcherWall + 4) - launcherWall, 0.25),
  };
}

/** The largest cutter that the pocket's depth calls for and that leaves the tongue its line, and the corners that follow. */
function sizeCorners(
  given: Given["fixture"],
  basis: HousingBasis,
  { ledge_width, cavity_height }: Values<"ledge_width" | "cavity_height">,
  isBoxed: boolean,
): Values<"board_clearance" | "cutter_diameter" | "corner_radius" | "board_corner_radius"> {
  const { board_clearance } = withDefaults("fixture", given);
  const tongueCorner = roundDownTo((ledge_width - basis.lead.width) / 2 - board_clearance, 0.25);
  // A board still seats when its corners are this much sharper than the pocket's, which leaves more of its tongue.
  const diagonalRoom = Math.SQRT2 * board_clearance - basis.rules.outline_tolerance;
  const sharper = clamp(roundDownTo(diagonalRoom / (Math.SQRT2 - 1), 0.25), 0, 1);
  const depth = cavity_height + clampedThickness(basis.stack);
  const forCorner = isBoxed ? Math.floor(2 * (given.corner_radius ?? Infinity)) : Infinity;
  const cutter_diameter =
    given.cutter_diameter ??
    Math.max(2, Math.min(Math.ceil(depth / 3.5), Math.floor((tongueCorner + sharper) / 0.625), forCorner));
  const corner_radius = given.corner_radius ?? cornerFor(cutter_diameter);
  const board_corner_radius = isBoxed ? Math.min(corner_radius, Math.max(1.25, corner_radius - sharper)) : 1.25;
  return { board_clearance, cutter_diameter, corner_radius, board_corner_radius };
}

export function resolveFixture(given: Given["fixture"], basis: HousingBasis): FixtureSizes {
  const { frequency, ground, rules } = basis;
  const { dowel_diameter, window_land } = withDefaults("fixture", given);
  const choice = chooseHousing(given, basis);
  const isBoxed = isInBox(choice);
  const walls = sizeWalls(given, basis, choice);
  const thread = THREADS[walls.screw];
  const ledge = sizeLedge(given, basis, walls, isBoxed);
  const corners = sizeCorners(given, basis, { ...walls, ...ledge }, isBoxed);
  const feed_clearance = round(2 * ground.gap + ground.via_pad, 3);
  const { rim, tray_thickness, ...forTray } = sizeTray(
    { ...withDefaults("fixture", {}), ...walls, feed_clearance },
    given,
    basis,
  );
  // The dowel stands one of its diameters off the middle between two screws, clear of their heads and their antipads.
  const web = 2 * rules.min_hole_to_copper + rules.min_trace + (rules.dowel_tolerance + rules.drill_step) / 2;
  const min_screw_span = roundUpTo(3 * dowel_diameter + Math.max(thread.headDiameter, thread.clearance + 2 * web), 0.5);
  return complete("fixture", {
    ...choice,
    rim,
    tray_thickness,
    ...walls,
    ...ledge,
    ...corners,
    screw_pitch: roundUpTo(Math.max(10 * thread.diameter, 2 * min_screw_span, wavelength(frequency) / 2), 1),
    screw_margin: roundUpTo(thread.headDiameter / 2 + 1, 0.5),
    feed_clearance,
    ...(isOnTray(choice) && forTray),
    ...(!choice.enabled && (basis.radome.material ?? "none") !== "none" && cutterAndCorner(given, 0)),
    ...dowelHoles(given, dowel_diameter, rules),
    min_screw_span,
    window_margin: windowMargin(frequency, isBoxed),
    window_land: Math.min(window_land, walls.floor),
    tongue_screws: tongueScrewsFit({ ...walls, ...ledge, ...corners }),
    ...given,
  });
}
