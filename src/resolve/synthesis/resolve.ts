import { arrangementOf, atConnector, elementKindOf, lineLaminate, lineSection } from "../../antenna/elements/chosen.ts";
import { connectorOf } from "../../antenna/launches/chosen.ts";
import type { Connector } from "../../antenna/launches/kind.ts";
import { usesSection } from "../../antenna/stack/arrangements.ts";
import { isBonded } from "../../antenna/stack/bonded.ts";
import { InputError, unlessRefused } from "../../base/errors.ts";
import { leastBy } from "../../base/lists.ts";
import { decimal, radians, round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { type Found, withFound } from "../../schema/knob.ts";
import { isCircular } from "../../schema/polarization.ts";
import { type Design, STEEPEST_TILT } from "../../schema/schema.ts";
import { isSeries } from "../../schema/weights.ts";
import { type BoardChoices, hasUnrecordedTuning, resolveLaminates, thickerCores } from "./board.ts";
import { complete } from "./complete.ts";
import { type Boards, type GivenDesign, resolveArray } from "./copper.ts";
import { resolveCoupon } from "./coupon.ts";
import { drawableCopper } from "./drawable.ts";
import { heldReflectionOf, isTooFine, MENDABLE, resolveElement } from "./element.ts";
import { MIN_WALL, resolveFixture } from "./fixture.ts";
import { networkImpedance } from "./impedance.ts";
import { resolveConnector, resolveLaunch } from "./launch.ts";
import { resolveLines } from "./lines.ts";
import { resolveOutline } from "./outline.ts";
import { portSpacing, refusePortMisfit } from "./ports.ts";
import { refuseConnectorMisfit, resolveStackup } from "./stackup.ts";

const KICAD_FILE_NAMES: Design["rules"]["file_names"] = {
  top_copper: "{name}-F_Cu.gbr",
  bottom_copper: "{name}-B_Cu.gbr",
  top_mask: "{name}-F_Mask.gbr",
  bottom_mask: "{name}-B_Mask.gbr",
  profile: "{name}-Edge_Cuts.gbr",
  plated: "{name}-PTH.drl",
  unplated: "{name}-NPTH.drl",
};

/** All that a design is computed from. It is plain data, for the studio's worker. */
export interface Brief extends BoardChoices {
  readonly given: GivenDesign;
}

function refuseContradictions(given: GivenDesign): void {
  if ((given.bandwidth ?? 0) > 0.3 * given.frequency) {
    throw new InputError({
      key: "bandwidth",
      message: `${given.bandwidth} GHz is over 30 % of the frequency, which no patch covers; did you mean ${given.bandwidth} MHz?`,
    });
  }
  const [kind, { boards, patches }] = [elementKindOf(given), arrangementOf(given)];
  if (given.element.air_gap && boards.length === 1 && patches)
    throw new InputError({
      key: "element.air_gap",
      message: `needs two boards; remove it, or set ${isBonded(given.stackup) ? "stackup to none" : "element.feed to aperture"}`,
    });
  if (isSeries(given.network) && !kind.seriesPitch)
    throw new InputError({
      key: "network.topology",
      message: `a ${kind.name} feed drives one patch from each line; write corporate, or choose another element.feed`,
    });
  if (isSeries(given.network) && isCircular(given.array))
    throw new InputError({
      key: "network.topology",
      message: `a line through the patches drives only one of the two waves that ${given.array.polarization} needs; write corporate`,
    });
  const { tilt_x = 0, tilt_y = 0 } = given.array;
  if (Math.hypot(Math.sin(radians(tilt_x)), Math.sin(radians(tilt_y))) > Math.sin(radians(STEEPEST_TILT)) + 1e-9)
    throw new InputError({
      key: "array.tilt_y",
      message: `with array.tilt_x puts the beam over ${STEEPEST_TILT}° from broadside, where a patch hardly radiates; reduce one of them`,
    });
  if (given.ground.coplanar && given.ground.vias === false)
    throw new InputError({
      key: "ground.vias",
      message: "a pour without vias would resonate; set ground.coplanar to false too, or remove this",
    });
}

/** A connector on the edge joins the two faces' grounds by its own body. */
function refuseUnjoinedGround({ face }: Connector, ground: Design["ground"]): void {
  if (face?.hasGround && !ground.vias)
    throw new InputError({
      key: "launcher.connector",
      message:
        "needs vias from the ground beside the line to the plane; set ground.vias to true, or choose an edge connector such as sma",
    });
}

function resolveRules(given: GivenDesign): Design["rules"] {
  return complete("rules", {
    source: "the design file",
    date: "undated",
    unconfirmed: [],
    laminates: [],
    offers: [],
    ordering: "Point the fab to fab-notes.txt.",
    plated_holes: true,
    min_via_pitch: 0,
    max_via: 0,
    drill_step: 0,
    via_tolerance: 0.08,
    hole_tolerance: 0.05,
    dowel_tolerance: 0.01,
    thickness_tolerance: 0.1,
    gap_tolerance: 0.02,
    etch_compensation: 0,
    file_names: KICAD_FILE_NAMES,
    inner_file_name: "{name}-In{inner}_Cu.gbr",
    paste_file_names: { top: "{name}-F_Paste.gbr", bottom: "{name}-B_Paste.gbr" },
    open_mask_files: true,
    empty_copper_files: false,
    drill_format: "metric",
    max_phase_spread: isSeries(given.network) ? 45 : 2,
    max_misregistration: round(wavelength(given.frequency) / 80, 3),
    // It follows the laminate under the lines, which is chosen from the fab's offers.
    min_line_spacing: 0,
    ...given.rules,
  });
}

/** The fab, and the laminates from what it sells. */
function usualBoards(given: GivenDesign, choices: BoardChoices): Boards {
  const fab = resolveRules(given);
  const { feed_board, patch_board } = resolveLaminates(given, fab, choices);
  const { thickness } = lineLaminate({ ...given, feed_board, patch_board });
  const rules = { ...fab, min_line_spacing: given.rules.min_line_spacing ?? round(2 * thickness, 3) };
  return { feed_board, patch_board, rules };
}

function heldReflection(given: GivenDesign, boards: Boards): number {
  // Without the sizes that were given or found, so that pinning them keeps the laminate.
  const basis = { ...given, ...boards, array: resolveArray(given), element: { feed: given.element.feed } };
  const lined = { ...basis, network: resolveLines({}, basis) };
  const sized = { ...lined, element: resolveElement(lined) };
  return isTooFine({ element: basis.element, network: {} }, sized) ? 1 : heldReflectionOf(sized);
}

/** A gap or a transformer that is too fine to etch grows with the laminate, so that is made thicker where it is free. */
export function resolveBoards(given: GivenDesign, choices: BoardChoices): Boards {
  const [usual, section] = [usualBoards(given, choices), lineSection(given)];
  const isFree = given[section].thickness === undefined && usesSection(arrangementOf(given), section);
  if (!isFree || hasUnrecordedTuning(given) || !arrangementOf(given).patches) return usual;
  const reflectionOn = (boards: Boards): number =>
    Math.max(unlessRefused(() => heldReflection(given, boards)) ?? 1, MENDABLE);
  if (reflectionOn(usual) === MENDABLE) return usual;
  const thicker = thickerCores(section, { ...given, ...usual }, choices).map((thickness) =>
    usualBoards({ ...given, [section]: { ...given[section], thickness } }, choices),
  );
  return leastBy([usual, ...thicker], reflectionOn);
}

/** Takes what was left out from `found`, or else from closed forms. A given value is never changed. */
export function resolveDesign(brief: Brief, found: Found = {}): Design {
  const solved = withFound(brief.given, found);
  refuseContradictions(solved);
  refusePortMisfit(solved);
  const boards = resolveBoards(solved, brief);
  const given = { ...solved, network: { ...solved.network, impedance: networkImpedance(brief.given, boards) } };
  const { frequency } = given;
  const { feed_board, patch_board, rules } = boards;
  const connector = resolveConnector(given.launcher, rules.drill_step, (key) => brief.ownKeys.includes(key));
  refuseConnectorMisfit(given, connectorOf({ launcher: connector }).upright !== undefined);
  const copper = { ...given, ...boards, ...drawableCopper(given, boards) };
  refuseUnjoinedGround(connectorOf({ launcher: connector }), copper.ground);
  const launcher = resolveLaunch(
    given.launcher,
    { ...atConnector(copper), launcher: connector },
    given.fixture.min_wall ?? MIN_WALL,
  );
  const fixture = complete("fixture", resolveFixture(given.fixture, { ...atConnector(copper), launcher }));
  const { array, element, ground } = copper;
  const board = resolveOutline(given, { ...copper, fixture });
  const port_spacing = given.network.port_spacing ?? portSpacing({ ...copper, board, launcher, fixture });
  const network = { ...copper.network, port_spacing };
  return {
    format: 1,
    name: given.name ?? "antenna",
    description:
      given.description ??
      `${arrangementOf(given).patches ? `${array.columns}×${array.rows} patch array` : "Test coupon"} at ${decimal(frequency)} GHz`,
    frequency,
    bandwidth: given.bandwidth ?? round(frequency / 100, 4),
    array,
    stackup: resolveStackup(given),
    feed_board,
    patch_board,
    element,
    network,
    coupon: complete("coupon", resolveCoupon(given.coupon, { launcher, network, fixture })),
    ground,
    board,
    launcher,
    fixture,
    rules,
    targets: given.targets,
    waive: given.waive ?? [],
    tuned: given.tuned ?? [],
    sized_for: given.sized_for ?? {},
    stale: given.stale ?? [],
  };
}
