import type { BoardSection, Design, Given } from "../design/schema.ts";
import { isSeries } from "../design/weights.ts";
import { arrangementOf, elementKindOf, lineLaminate } from "../elements/chosen.ts";
import { InputError } from "../errors.ts";
import { decimal, round } from "../numbers.ts";
import { wavelength } from "../rf/constants.ts";
import { usesSection } from "../stack/arrangements.ts";
import { type BoardChoices, resolveBoard } from "./board.ts";
import { complete } from "./complete.ts";
import { resolveCoupon } from "./coupon.ts";
import { resolveElement } from "./element.ts";
import { MIN_WALL, resolveFixture } from "./fixture.ts";
import { resolveGround } from "./ground.ts";
import { resolveConnector, resolveLaunch } from "./launch.ts";
import { type Basis, resolveLines } from "./lines.ts";
import { chooseRouting, resolveOffsets } from "./routing.ts";

const KICAD_FILE_NAMES: Design["rules"]["file_names"] = {
  top_copper: "{name}-F_Cu.gbr",
  bottom_copper: "{name}-B_Cu.gbr",
  top_mask: "{name}-F_Mask.gbr",
  bottom_mask: "{name}-B_Mask.gbr",
  profile: "{name}-Edge_Cuts.gbr",
  plated: "{name}-PTH.drl",
  unplated: "{name}-NPTH.drl",
};

type GivenDesign = Given & { frequency: number };

function refuseContradictions(given: GivenDesign): void {
  if ((given.bandwidth ?? 0) > 0.3 * given.frequency) {
    throw new InputError({
      key: "bandwidth",
      message: `${given.bandwidth} GHz is over 30 % of the frequency, which no patch covers; did you mean ${given.bandwidth} MHz?`,
    });
  }
  const kind = elementKindOf(given);
  if (given.element.air_gap && kind.arrangement.boards.length === 1 && arrangementOf(given).patches)
    throw new InputError({
      key: "element.air_gap",
      message: "needs two boards; remove it, or set element.feed to aperture",
    });
  if (isSeries(given.network) && !kind.seriesPitch)
    throw new InputError({
      key: "network.topology",
      message: `a ${kind.name} feed drives one patch from each line; write corporate, or choose another element.feed`,
    });
  if (given.ground.coplanar && given.ground.vias === false)
    throw new InputError({
      key: "ground.vias",
      message: "a pour without vias would resonate; set ground.coplanar to false too, or remove this",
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
    etch_compensation: 0,
    file_names: KICAD_FILE_NAMES,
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

function resolveArray({ array, frequency }: GivenDesign): Design["array"] {
  const pitch = round(0.8 * wavelength(frequency), 2);
  return complete("array", {
    columns: 1,
    rows: 1,
    pitch_x: pitch,
    pitch_y: pitch,
    taper_x: array.weights_x?.length ? "given" : "uniform",
    taper_y: array.weights_y?.length ? "given" : "uniform",
    sidelobe_x: -20,
    sidelobe_y: -20,
    weights_x: [],
    weights_y: [],
    polarization: "x",
    ...array,
  });
}

/** The fab, and the laminates from what it sells. */
function resolveBoards(given: GivenDesign, choices: BoardChoices): Pick<Design, BoardSection | "rules"> {
  const fab = resolveRules(given);
  const patch_board = resolveBoard("patch_board", given, fab, choices);
  // A resolved design lists both sections, though its stack may use one.
  const feed_board = usesSection(arrangementOf(given), "feed_board")
    ? resolveBoard("feed_board", given, fab, choices)
    : patch_board;
  const { thickness } = lineLaminate({ ...given, feed_board, patch_board });
  const rules = { ...fab, min_line_spacing: given.rules.min_line_spacing ?? round(2 * thickness, 3) };
  return { feed_board, patch_board, rules };
}

/** From the lines to the element, then the routing between the elements, and last the ground round it all. */
function resolveCopper(given: GivenDesign, basis: Basis): Pick<Design, "array" | "element" | "network" | "ground"> {
  const lines = resolveLines(given.network, basis);
  const element = resolveElement({ ...basis, network: lines });
  const routed = chooseRouting(given, { ...basis, network: lines, element });
  const ground = complete("ground", resolveGround(given.ground, routed));
  const network = complete("network", resolveOffsets(given.network, { ...routed, ground }));
  return { array: routed.array, element: routed.element, network, ground };
}

/** Computes all that was left out. A given value is never changed. */
export function resolveDesign(given: GivenDesign, choices: BoardChoices): Design {
  refuseContradictions(given);
  const { frequency } = given;
  const { feed_board, patch_board, rules } = resolveBoards(given, choices);
  const connector = resolveConnector(given.launcher, rules.drill_step, choices.isGiven);
  const basis = { ...given, feed_board, patch_board, rules, array: resolveArray(given) };
  const copper = { ...basis, ...resolveCopper(given, basis) };
  const launcher = resolveLaunch(
    given.launcher,
    { ...copper, launcher: connector },
    given.fixture.min_wall ?? MIN_WALL,
  );
  const fixture = complete("fixture", resolveFixture(given.fixture, { ...copper, launcher }));
  const { array, element, network, ground } = copper;
  return {
    format: 1,
    name: given.name ?? "antenna",
    description:
      given.description ??
      `${arrangementOf(given).patches ? `${array.columns}×${array.rows} patch array` : "Test coupon"} at ${decimal(frequency)} GHz`,
    frequency,
    bandwidth: given.bandwidth ?? round(frequency / 100, 4),
    array,
    feed_board,
    patch_board,
    element,
    network,
    coupon: complete("coupon", resolveCoupon(given.coupon, { launcher, network, fixture })),
    ground,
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
