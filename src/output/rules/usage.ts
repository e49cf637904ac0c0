// Which keys a design has no use for, and why. A property test holds this table to the outputs.

import {
  arrangementOf,
  atConnector,
  ELEMENT_KINDS,
  elementBasis,
  elementKindOf,
  isUpright,
} from "../../antenna/elements/chosen.ts";
import { planOf } from "../../antenna/fixture/mounting.ts";
import { connectorOf, hasPortGround, needsGround } from "../../antenna/launches/chosen.ts";
import { NO_TIP } from "../../antenna/launches/kind.ts";
import { hasPart, obstaclesOf, partsOf, slotsOf } from "../../antenna/layout/feed.ts";
import {
  type Hole,
  hasInnerLayers,
  isFeedVia,
  type Layout,
  lineBoardOf,
  type Plan,
  viasOf,
} from "../../antenna/layout/model.ts";
import { takesHooks } from "../../antenna/layout/room.ts";
import { usesSection } from "../../antenna/stack/arrangements.ts";
import { unlessRefused } from "../../base/errors.ts";
import { isSame, item } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import { FIELDS, flatten } from "../../resolve/load/keys.ts";
import { type Idle, keysOf } from "../../schema/fields.ts";
import { offerFor, sellsStack, serviceFor } from "../../schema/offers.ts";
import { canRotate, isCircular } from "../../schema/polarization.ts";
import { groupOf, splitAxes } from "../../schema/ports.ts";
import { BOARD_SECTIONS, type Design } from "../../schema/schema.ts";
import { type Axis, countAlong, feedAxis, isSeries, UNTRIMMED } from "../../schema/weights.ts";
import { bareSides } from "../formats/board-files.ts";
import { hasPassingLines, isOwnLine } from "./network.ts";

function arrayUsage({ array, network }: Design, axis: Axis): Idle[] {
  const [count, line] = [countAlong(array, axis), axis === "x" ? "column" : "row"];
  const shaping = keysOf("array", `taper_${axis} sidelobe_${axis} weights_${axis}`);
  const taper = array[`taper_${axis}`];
  const isFormula = taper === "chebyshev" || taper === "taylor";
  return [
    [[`array.pitch_${axis}`], count === 1 && !(axis === "x" && array.dummy_columns > 0), `there is one ${line}`],
    [[`array.tilt_${axis}`, ...shaping], count === 1, `there is one ${line}`],
    [
      keysOf("network", `level_trims_${axis} phase_trims_${axis}`),
      count === 1 || splitAxes(network).includes(axis) || (isSeries(network) && axis === feedAxis(array)),
      `no dividers part the ${line}s`,
    ],
    [["array.pitch_x"], axis === "x" && array.positions_x.length > 1, "array.positions_x places the columns"],
    [shaping, count === 2 && isFormula, `two ${line}s take no taper`],
    [[`array.sidelobe_${axis}`], !isFormula, `array.taper_${axis} is neither chebyshev nor taylor`],
  ];
}

function elementUsage({ design, stack }: Layout): Idle[] {
  const kind = elementKindOf(design);
  const foreign = ELEMENT_KINDS.flatMap(({ keys }) => Object.keys(keys)).filter((key) => !(key in kind.keys));
  return [
    [["element.patch_lengths"], elementBasis(design).amplitudes.length === 1, "no elements are in series"],
    [["element.corner_cut"], !isCircular(design.array), "the polarization is linear"],
    [["array.rotation"], !canRotate(design), "only circularly polarized blocks of 2×2 are rotated"],
    [["element.air_gap", "rules.gap_tolerance"], stack.boards.length === 1, "there is one board"],
    [foreign.map((key) => `element.${key}`), true, `element.feed is ${kind.name}`],
    ...(kind.idleKeys?.(design.element, elementBasis(design)) ?? []),
  ];
}

function keysIn(section: string): string[] {
  return [...FIELDS.keys()].filter((key) => key.startsWith(`${section}.`));
}

function stackUsage({ design, stack, boards }: Layout): Idle[] {
  const unused = BOARD_SECTIONS.filter((section) => !usesSection(arrangementOf(design), section)).flatMap(keysIn);
  if (!stack.viaSpans)
    return [
      [unused, true, `a one-board antenna is made of ${stack.lines.section} alone`],
      [
        keysIn("stackup").filter((key) => !keysOf("stackup", "name plies").includes(key)),
        true,
        "there is no bonded stack",
      ],
    ];
  const board = item(boards, 0);
  const [surface, others] = [
    keysOf(board.section, "mask finish"),
    BOARD_SECTIONS.filter((section) => section !== board.section),
  ];
  const coppers = BOARD_SECTIONS.map((section) => `${section}.copper`);
  return [
    [
      others.flatMap((section) => keysOf(section, "mask finish")),
      true,
      `a bonded board has the mask and the finish of ${board.section}`,
    ],
    [
      [...unused.filter((key) => !surface.includes(key)), ...coppers],
      true,
      "stackup.plies gives the laminates and the copper",
    ],
    [["rules.laminates"], true, "stackup.sold_by says who sells the stack"],
    [["rules.ordering"], serviceFor(design) !== undefined, "stackup.services says how the stack is ordered"],
    [["stackup.services"], !sellsStack(design), "the fab is none of stackup.sold_by"],
    [
      keysOf("stackup", "via_spans max_aspect_ratio min_inner_clearance"),
      viasOf(board).length === 0,
      "there are no vias",
    ],
  ];
}

function uprightUsage({ design }: Layout): Idle[] {
  const ofLines = [
    ...keysOf("board", "feed_edge"),
    ...keysOf("fixture", "ledge_width ledge_length board_clearance"),
    "network.",
    "ground.",
  ];
  return [[ofLines, isUpright(design), "the connector feeds the patch without a line"]];
}

const NOTCH_KEYS = keysOf("coupon", "notch_offset notch_length notch_depth");

function outlineUsage({ design, frame, boards }: Layout): Idle[] {
  const { board } = design;
  const isPlain = boards.length === 1 && !board.tongue;
  const ringed = (holes: Design["board"]["holes"]): unknown =>
    unlessRefused(() => planOf({ ...design, board: { ...board, holes } }))?.frame.holes;
  const hasFourScrews = frame.holes.filter(({ use }) => use === "screw").length === 4;
  return [
    [keysOf("fixture", "floor window_land window_flare min_wall"), isPlain, "a plain board has no window"],
    [keysOf("fixture", "screw screw_margin"), isPlain && board.holes === "none", "board.holes is none"],
    [keysOf("fixture", "screw_pitch dowel_diameter"), isPlain && board.holes !== "ring", "board.holes is not ring"],
    [
      ["board.holes"],
      (design.fixture.enabled || boards.length > 1) && hasFourScrews && isSame(ringed("ring"), ringed("corners")),
      "four screws are all that this board takes",
    ],
  ];
}

function antennaUsage(layout: Layout): Idle[] {
  return [
    [[...keysOf("coupon", "length width outputs port_spacing"), ...NOTCH_KEYS], true, "the design is no coupon"],
    [
      ["launcher.body_width"],
      layout.launches.length === 1 && !isUpright(layout.design),
      "fixture.ledge_width sets the width of the connector's ground",
    ],
    [
      ["launcher.reach"],
      !item(layout.launches, 0).tip,
      "fixture.ledge_length sets the length of the connector's ground",
    ],
    [["network.port_spacing"], layout.launches.length === 1, "there is one port"],
    ...outlineUsage(layout),
    ...arrayUsage(layout.design, "x"),
    ...arrayUsage(layout.design, "y"),
    ...elementUsage(layout),
    ...stackUsage(layout),
    ...uprightUsage(layout),
  ];
}

function couponUsage({ design, stack }: Layout): Idle[] {
  const { coupon } = design;
  const sections = [
    "array",
    "element",
    "stackup",
    ...BOARD_SECTIONS.filter((section) => section !== stack.lines.section),
  ];
  const routing = keysOf(
    "network",
    `topology ports port_spacing routing lead_width hook_depth arm_offset riser_offset bus_offset ${Object.keys(UNTRIMMED).join(" ")}`,
  );
  const window = keysOf("fixture", "window_margin window_land window_flare feed_clearance min_screw_span");
  return [
    [[...sections.map((section) => `${section}.`), ...routing, ...window], true, "a coupon has no patches"],
    [["board."], true, "coupon.width and coupon.length size a coupon"],
    [keysOf("targets", "gain sidelobe axial_ratio"), true, "a coupon has no beam"],
    [keysOf("coupon", "outputs port_spacing"), coupon.kind !== "divider", "the coupon is no divider"],
    [["coupon.notch_offset", "coupon.notch_depth"], coupon.notch_length === 0, "coupon.notch_length is 0"],
    [NOTCH_KEYS.slice(0, 2), coupon.notch_depth === 0 && !connectorOf(design).tip.isPad, "coupon.notch_depth is 0"],
  ];
}

function networkUsage(layout: Layout): Idle[] {
  const { network } = layout.design;
  const hasLead = atConnector(layout.design).network.line_width !== network.line_width;
  const junction = keysOf("network", "junction_width junction_length");
  const lengths = keysOf("network", "transformer_length last_transformer_length");
  const notches = keysOf("network", "notch_depth last_notch_depth");
  const divider = keysOf("network", "divider transformer_width taper_length input_offset");
  return [
    [[...divider, ...junction, ...lengths, ...notches], !hasPart(layout, "divider"), "the feed has no divider"],
    [junction, network.divider !== "t", "only a t divider has a junction section"],
    [notches, network.divider === "y", "a y divider has no notch"],
    [["network.taper_length"], network.divider === "simple", "a simple divider has no taper"],
    [
      keysOf("network", "lead_transformer_width lead_transformer_length"),
      !hasLead,
      "the plain line runs to the connector",
    ],
    [["network.hook_depth"], !takesHooks(layout.design), "the feed is no h-tree with a divider between two columns"],
    [["network.mitre"], !hasPart(layout, "bend"), "the feed has no bend"],
  ];
}

function hardwareUsage({ design, sites, launches }: Layout): Idle[] {
  const [{ fixture, ground }, connector, { tip, isNotched }] = [design, connectorOf(design), item(launches, 0)];
  const box =
    "material finish mount_screw corner_radius cutter_diameter wall cavity_height cover_thickness thread_depth absorber_thickness tongue_screws";
  const screws = keysOf("fixture", "screw screw_pitch screw_margin dowel_diameter board_clearance floor min_wall");
  const tongue = connector.wall ? ["launcher.compensation_gap"] : keysOf("fixture", "ledge_width ledge_length");
  return [
    [keysOf("fixture", box), !fixture.enabled, "no box is made"],
    [
      [...screws, ...tongue],
      !fixture.enabled && sites.length === 0,
      "a coupon without a box has neither tongue nor screws",
    ],
    [["fixture.tongue_screws"], !connector.wall, "only a bead's tongue is pressed by screws"],
    ...connector.idleKeys(tip !== undefined, fixture.enabled),
    [keysOf("launcher", "tip_width pad_width"), isNotched, "the notched line runs to the edge"],
    [["launcher.tip_gap"], !tip, NO_TIP],
    [["launcher.tip_gap"], !hasPortGround(design) && !ground.coplanar, "no ground is poured"],
    [["ground.vias"], !needsGround(connector) && !ground.coplanar && !ground.at_ports, "no ground is poured"],
    [["ground.at_ports"], needsGround(connector) || ground.coplanar, "ground lies beside the line anyway"],
    [["ground.at_ports"], !ground.vias, "ground.vias is false"],
  ];
}

function fabUsage(layout: Layout): Idle[] {
  const { design, elements, boards } = layout;
  const { holes } = lineBoardOf(layout);
  const has = (...uses: Hole["use"][]): boolean => holes.some(({ use }) => uses.includes(use));
  const hasObstacles = elements.some(
    (element) =>
      obstaclesOf(element, element.part.entry.layer).length > 0 &&
      partsOf(layout).some((part) => !isOwnLine(element, part)),
  );
  const vias = keysOf("ground", "via_diameter via_pad via_pitch stitch_pitch");
  const dowels = keysOf("fixture", "dowel_hole ream_dowel_holes min_screw_span");
  const poursRoundSlots = slotsOf(elements).length > 0 && design.ground.coplanar;
  return [
    [
      [...vias, ...keysOf("rules", "min_via_pitch max_via via_tolerance plated_holes")],
      !has("via"),
      "there are no vias",
    ],
    [vias, holes.every((hole) => hole.use !== "via" || isFeedVia(hole)), "the ground has no vias"],
    [["rules.min_via_pitch"], viasOf({ holes }).length < 2, "there are no two vias"],
    [keysOf("ground", "stub_clearance slot_clearance"), !poursRoundSlots, "no pour lies round a slot"],
    [[...dowels, "rules.dowel_tolerance"], !has("dowel"), "there are no dowels"],
    [["rules.hole_tolerance"], !has("screw", "tie", "connector"), "there are no screw holes"],
    [["rules.min_unplated_drill"], !has("screw", "tie", "connector", "dowel"), "there are no unplated holes"],
    [["ground.stub_clearance"], design.ground.stub_clearance < design.ground.gap, "ground.gap is wider"],
    [["rules.min_line_spacing"], !hasObstacles && !hasPassingLines(layout), "no two lines pass each other"],
    [["rules.drill_step"], !has("via", "dowel"), "there are neither vias nor dowels"],
    [["rules.drill_format"], holes.length === 0, "there are no holes"],
    [
      ["rules.max_phase_spread"],
      layout.feeds.every((feed) => feed.elements.length < 2),
      "no feed has two elements to compare",
    ],
    [["rules.max_misregistration"], boards.length === 1, "there is one board"],
    [["rules.empty_copper_files"], boards.flatMap(bareSides).length === 0, "every side has copper"],
    [["rules.inner_file_name"], !hasInnerLayers(layout), "there are no inner layers"],
    [["rules.paste_file_names"], lineBoardOf(layout).placements.length === 0, "no part is reflowed"],
    [["rules.open_mask_files"], boards.every(({ masks }) => masks.length === 2), "every side has mask"],
    ...BOARD_SECTIONS.flatMap((section): Idle[] => [
      [
        [`${section}.stock`],
        offerFor(design.rules.offers, design[section].material).thickness !== undefined,
        "rules.offers lists the thicknesses",
      ],
      [[`${section}.special_cores`], true, "it sets no permittivity of this design"],
    ]),
  ];
}

/** Whether these are drawn depends on the whole tree of the feed, so the router is asked. */
const ROUTED = keysOf(
  "network",
  "topology routing arm_offset riser_offset bus_offset level_spacing transformer_length last_transformer_length notch_depth last_notch_depth",
);

function movesFeed(layout: Layout, key: string): boolean {
  const { design } = layout;
  // A feed that cannot hang in series would be refused, and the router cannot draw it.
  const isInRow = countAlong(groupOf(design).array, feedAxis(design.array)) > 1;
  if (key === "network.topology" && layout.sites.length > 0 && isInRow && !elementKindOf(design).seriesPitch)
    return true;
  const value = flatten(design).get(key);
  const other = key === "network.topology" ? ["corporate", "series"] : ["comb", "h-tree"];
  const changed = typeof value === "number" ? value + 0.002 : other[value === other[0] ? 1 : 0];
  const network = { ...design.network, [key.slice("network.".length)]: changed };
  const outlines = (plan?: Plan): unknown => plan && partsOf(plan).map(({ outline }) => outline);
  return !isSame(outlines(unlessRefused(() => planOf({ ...design, network }))), outlines(layout));
}

const idleKeysOf = oncePer((layout: Layout): Idle[] =>
  [layout.sites.length > 0 ? antennaUsage : couponUsage, networkUsage, hardwareUsage, fabUsage]
    .flatMap((usage) => usage(layout))
    .filter(([, isIdle]) => isIdle),
);

/** Undefined for a key that is drawn, written or checked. One that is not may still be what another is computed from. */
export function whyUnused(layout: Layout, key: string): string | undefined {
  const { design } = layout;
  const [section = "", name = ""] = key.split(".");
  if (section === "launcher" && FIELDS.has(key) && !(name in design.launcher))
    return `the connector's style is ${design.launcher.style}`;
  const reason = idleKeysOf(layout).find(([keys]) => keys.includes(key) || keys.includes(`${section}.`))?.[2];
  return reason ?? (ROUTED.includes(key) && !movesFeed(layout, key) ? "this feed has no such part" : undefined);
}
