// Which keys a design has no use for, and why. A property test holds this table to the outputs.

import { TOPOLOGIES, topologyAskedBy } from "../../antenna/compile/lattice.ts";
import { inSecondGroup, secondGroupKey } from "../../antenna/compile/second-group.ts";
import { derivedKeys, ELEMENT_KINDS, PATCH_SHAPES } from "../../antenna/elements/element.ts";
import { replacesClampingPlate } from "../../antenna/fixture/assembly.ts";
import { planOf } from "../../antenna/fixture/mounting.ts";
import { NO_TIP } from "../../antenna/launches/kind.ts";
import { hasPortGround, needsGround } from "../../antenna/launches/launcher.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { passesBuriedPlane } from "../../antenna/layout/back-port.ts";
import type { Board } from "../../antenna/layout/model.ts";
import {
  type Hole,
  hasInnerLayers,
  isFeedVia,
  type Layout,
  lineBoardOf,
  purposeOf,
  viasOf,
} from "../../antenna/layout/model.ts";
import type { Plan } from "../../antenna/layout/plan.ts";
import { endsOnPads, groupShapeOf, likeColumn } from "../../antenna/network/array.ts";
import { hasPart, obstaclesOf, partsOf, slotsOf } from "../../antenna/network/feed.ts";
import { hasDividers } from "../../antenna/network/lattice.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { hasMaskedCircuit } from "../../antenna/stack/foils.ts";
import { dielectricsOf } from "../../antenna/stack/stack.ts";
import { unlessRefused } from "../../base/errors.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { isSame, item } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import { FIELDS } from "../../resolve/load/keys.ts";
import { isOnTray } from "../../schema/derived.ts";
import { type Idle, keysOf, NO_SOURCE } from "../../schema/fields.ts";
import { offerFor, sellsStack, serviceFor } from "../../schema/offers.ts";
import type { BoardSizes, BondedStack } from "../../schema/schema.ts";
import { BOARD_SECTIONS } from "../../schema/schema.ts";
import { isOwnBoard, RECTANGLE } from "../../schema/schema-outline.ts";
import { byOrder } from "../by-order.ts";
import { bareSides } from "../formats/board-files.ts";
import { needsElements } from "../needs-elements.ts";
import { housingUsage } from "./housing-usage.ts";
import { hasPassingLines, isOwnLine } from "./network.ts";

function arrayUsage({ lattice }: Antenna, axis: Axis): Idle[] {
  const { count, taper, dummies, positions } = lattice[axis];
  const line = axis === "x" ? "column" : "row";
  const shaping = keysOf("array", `taper_${axis} sidelobe_${axis} weights_${axis}`);
  const isFormula = taper === "chebyshev" || taper === "taylor";
  return [
    [[`array.pitch_${axis}`], count === 1 && dummies === 0, `there is one ${line}`],
    [[`array.tilt_${axis}`, ...shaping], count === 1, `there is one ${line}`],
    [
      keysOf("network", `level_trims_${axis} phase_trims_${axis}`),
      !hasDividers(lattice[axis]),
      `no dividers split the power among the ${line}s`,
    ],
    [[`array.pitch_${axis}`], positions.length > 1, "array.positions_x places the columns"],
    [shaping, count === 2 && isFormula, `two ${line}s take no taper`],
    [[`array.sidelobe_${axis}`], !isFormula, `array.taper_${axis} is neither chebyshev nor taylor`],
  ];
}

/** The keys of the other kinds in a list. */
function foreignKeys(all: readonly { readonly keys: object }[], chosen: { readonly keys: object }): string[] {
  return all.flatMap(({ keys }) => Object.keys(keys).flatMap((key) => (key in chosen.keys ? [] : `element.${key}`)));
}

function elementUsage({ antenna, stack }: Layout): Idle[] {
  const { element } = antenna;
  const { kind, shape, sizes, basis } = element;
  const cannotRotate = topologyAskedBy("array.rotation", "sequential")?.misfit(groupShapeOf(antenna));
  return [
    [[...derivedKeys(element), ...foreignKeys(PATCH_SHAPES, shape)], true, `element.shape is ${shape.name}`],
    ...shape.idleKeys(basis),
    [["array.rotation"], cannotRotate !== undefined, cannotRotate ?? ""],
    [["element.air_gap", "rules.gap_tolerance"], stack.boards.length === 1, "there is one board"],
    [foreignKeys(ELEMENT_KINDS, kind), true, `element.feed is ${kind.name}`],
    ...(kind.idleKeys?.(sizes, basis) ?? []),
  ];
}

function keysIn(section: string): string[] {
  return [...FIELDS.keys()].filter((key) => key.startsWith(`${section}.`));
}

function keysOfUnusedLaminates({ boards }: Layout): string[] {
  const used = boards.flatMap(dielectricsOf).flatMap(({ section, isOfSection }) => (isOfSection ? section : []));
  return BOARD_SECTIONS.filter((section) => !used.includes(section)).flatMap(keysIn);
}

function stackUsage(layout: Layout): Idle[] {
  const board = item(layout.boards, 0);
  return byOrder(layout, board, {
    laminate: () => laminateUsage(layout),
    bonded: (stackup) => bondedUsage(layout, board, stackup),
  });
}

const MASK_KEYS = "mask_thickness mask_permittivity mask_loss_tangent";
const SURFACE_KEYS = `mask finish ${MASK_KEYS}`;

function maskUsage({ stack }: Layout): Idle[] {
  return stack.boards.map((board) => [
    keysOf(board.section, MASK_KEYS),
    !hasMaskedCircuit(stack, board),
    "no solder mask lies on that board's outer lines or patches",
  ]);
}

function laminateUsage(layout: Layout): Idle[] {
  const ofStack = keysIn("stackup").filter((key) => !keysOf("stackup", "name plies").includes(key));
  return [
    [keysOfUnusedLaminates(layout), true, `a one-board antenna is made of ${layout.stack.lines.section} alone`],
    [ofStack, true, "there is no bonded stack"],
  ];
}

function bondedUsage(layout: Layout, board: Board, stackup: BondedStack): Idle[] {
  const { rules } = layout.antenna;
  const unused = keysOfUnusedLaminates(layout);
  const surface = keysOf(board.section, SURFACE_KEYS);
  const others = BOARD_SECTIONS.filter((section) => section !== board.section);
  const coppers = BOARD_SECTIONS.map((section) => `${section}.copper`);
  return [
    [
      others.flatMap((section) => keysOf(section, SURFACE_KEYS)),
      true,
      `a bonded board has the mask and the finish of ${board.section}`,
    ],
    [
      [...unused.filter((key) => !surface.includes(key)), ...coppers],
      true,
      "stackup.plies gives the laminates and the copper",
    ],
    [["rules.laminates"], true, "stackup.sold_by says who sells the stack"],
    [
      ["rules.ordering"],
      serviceFor({ stackup, rules }) !== undefined,
      "stackup.services says how the stack is ordered",
    ],
    [["stackup.services"], !sellsStack({ stackup, rules }), "the fab is none of stackup.sold_by"],
    [
      keysOf("stackup", "via_spans max_aspect_ratio min_inner_clearance"),
      viasOf(board).length === 0,
      "there are no vias",
    ],
  ];
}

function outlineUsage({ antenna, frame, boards }: Layout): Idle[] {
  const { board } = antenna;
  const isPlain = boards.length === 1 && !board.tongue;
  const ringed = (holes: BoardSizes["holes"]): unknown =>
    unlessRefused(() => planOf({ ...antenna, board: { ...board, holes } }))?.frame.holes;
  const hasOutline = board.outline !== RECTANGLE;
  const hasScrews = frame.holes.some(({ use }) => use === "screw");
  const hasFourScrews = frame.holes.filter(({ use }) => use === "screw").length === 4;
  return [
    [keysOf("fixture", "floor window_land window_flare"), isPlain, "a plain board has no window"],
    [["fixture.min_wall"], (isPlain || isOwnBoard(board)) && !antenna.fixture.enabled, "no housing is made"],
    [keysOf("fixture", "screw screw_margin"), isPlain && board.holes === "none", "board.holes is none"],
    [keysOf("fixture", "screw screw_margin"), Array.isArray(board.holes) && !hasScrews, "board.holes lists the holes"],
    [
      [...keysOf("board", "width height"), ...keysOf("fixture", "window_margin feed_clearance board_corner_radius")],
      hasOutline,
      "board.outline gives the shape",
    ],
    [keysOf("fixture", "floor window_land window_flare min_screw_span"), isOwnBoard(board), "no box fits this board"],
    [
      ["fixture.screw_grid"],
      isOnTray(antenna.fixture) && (isOwnBoard(board) || hasFourScrews),
      "no screws stand in a straight row",
    ],
    [["fixture.dowel_diameter"], isPlain && isOnTray(antenna.fixture) && hasFourScrews, "one board needs no dowels"],
    [keysOf("board", "dxf_units dxf_layers"), board.source === NO_SOURCE, "the outline is from no DXF file"],
    [
      ["board.offset"],
      !isOwnBoard(board) && board.width + board.height === 0,
      "the board has no outline, size, holes or keep-outs to move",
    ],
    [keysOf("fixture", "screw_pitch dowel_diameter"), isPlain && board.holes !== "ring", "board.holes is not ring"],
    [
      ["board.holes"],
      (antenna.fixture.enabled || boards.length > 1) && hasFourScrews && isSame(ringed("ring"), ringed("corners")),
      "four screws are all that this board takes",
    ],
  ];
}

function secondGroupUsage({ antenna }: Layout): Idle[] {
  const [column] = antenna.secondGroup?.columns ?? [];
  if (column === undefined) return [];
  const alike = likeColumn(antenna, column);
  const { kind, shape, sizes, basis } = alike.element;
  return [...arrayUsage(alike, "y"), ...shape.idleKeys(basis), ...(kind.idleKeys?.(sizes, basis) ?? [])].map(
    ([keys, isIdle, reason]) => [
      keys.map(secondGroupKey).filter((key) => key.startsWith("second_group.")),
      isIdle,
      inSecondGroup(reason),
    ],
  );
}

function backUsage({ antenna, stack }: Layout): Idle[] {
  const { upright } = antenna.launcher;
  if (!upright) return [];
  const hasVia = linesFaceBeam(stack);
  return [
    [keysOf("launcher", "via_diameter via_stub"), !hasVia, "the lines lie on the last layer"],
    [["launcher.via_antipad"], !passesBuriedPlane(stack), "the port's via passes no buried plane"],
    [keysOf("launcher", "exit_width neck_width"), hasVia, "no line lies on the last layer"],
    [["launcher.neck_width"], upright.tab !== undefined, "the line starts at the connector's tab"],
    [["launcher.match_width"], upright.section.length === 0, "launcher.match_length is 0"],
    [keysOf("fixture", "ledge_width ledge_length board_clearance"), true, "no line runs to the board's edge"],
    [["ground.stitch_pitch"], hasVia && !antenna.ground.coplanar && !endsOnPads(antenna), "no ground is poured"],
    [["ground.at_ports"], !endsOnPads(antenna) || !hasVia, "the ports lie behind the board"],
  ];
}

function antennaUsage(layout: Layout): Idle[] {
  return [
    [
      ["launcher.reach"],
      !item(layout.launches, 0).tip,
      "fixture.ledge_length sets the length of the connector's ground",
    ],
    [["network.port_spacing"], layout.launches.length === 1, "there is one port"],
    [
      keysIn("radome").filter((key) => key !== "radome.material"),
      layout.stack.covers.length === 0,
      "there is no radome; name a radome.material",
    ],
    ...outlineUsage(layout),
    ...arrayUsage(layout.antenna, "x"),
    ...arrayUsage(layout.antenna, "y"),
    ...elementUsage(layout),
    ...secondGroupUsage(layout),
    ...backUsage(layout),
    ...stackUsage(layout),
  ];
}

function formUsage(layout: Layout): Idle[] {
  const ofElements = needsElements(() => antennaUsage(layout));
  return [...ofElements({ layout }), ...layout.antenna.form.idleKeys(layout.antenna)];
}

function networkUsage(layout: Layout): Idle[] {
  const { antenna } = layout;
  const { network, lead, line } = antenna;
  const hasLead = lead.width !== line.width;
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
      "the feed line runs to the connector",
    ],
    [
      ["network.hook_depth"],
      !antenna.topology.detours?.(antenna, 0).length,
      "the feed is no h-tree with a divider between two columns",
    ],
    [["network.mitre"], !hasPart(layout, "bend"), "the feed has no bend"],
  ];
}

function hardwareUsage(layout: Layout): Idle[] {
  const { antenna, launches } = layout;
  const { ground } = antenna;
  const connector = antenna.launcher;
  const { tip, notchedLength } = item(launches, 0);
  return [
    ...housingUsage(layout),
    [["fixture.tongue_screws"], !connector.wall, "only a bead's tongue is pressed by screws"],
    ...connector.idleKeys(tip !== undefined, replacesClampingPlate(antenna)),
    [keysOf("launcher", "tip_width pad_width"), notchedLength !== undefined, "the notched line runs to the edge"],
    [["launcher.tip_gap"], !tip, NO_TIP],
    [["launcher.tip_gap"], !hasPortGround(antenna) && !ground.coplanar, "no ground is poured"],
    [
      ["ground.vias"],
      !needsGround(connector) && !connector.upright && !ground.coplanar && !ground.at_ports,
      "no ground is poured",
    ],
    [["ground.at_ports"], needsGround(connector) || ground.coplanar, "ground lies beside the line anyway"],
    [["ground.at_ports"], !ground.vias, "ground.vias is false"],
  ];
}

function fabUsage(layout: Layout): Idle[] {
  const { antenna, elements, boards } = layout;
  const { holes } = lineBoardOf(layout);
  const has = (...uses: Hole["use"][]): boolean => holes.some(({ use }) => uses.includes(use));
  const hasObstacles = elements.some(
    (element) =>
      obstaclesOf(element, element.part.entry.layer).length > 0 &&
      partsOf(layout).some((part) => !isOwnLine(element, part)),
  );
  const vias = keysOf("ground", "via_diameter via_pad via_pitch stitch_pitch");
  const dowels = keysOf("fixture", "dowel_hole ream_dowel_holes min_screw_span");
  const poursRoundSlots = slotsOf(elements).length > 0 && antenna.ground.coplanar;
  return [
    [
      [...vias, ...keysOf("rules", "min_via_pitch max_via via_tolerance plated_holes")],
      !has("via"),
      "there are no vias",
    ],
    [vias, holes.every((hole) => purposeOf(hole) !== "via" || isFeedVia(hole)), "the ground has no vias"],
    [["rules.min_via_pitch"], viasOf({ holes }).length < 2, "there are no two vias"],
    [keysOf("ground", "stub_clearance slot_clearance"), !poursRoundSlots, "no pour lies round a slot"],
    [[...dowels, "rules.dowel_tolerance"], !has("dowel"), "there are no dowels"],
    [["rules.hole_tolerance"], !has("screw", "tie", "connector", "mounting"), "there are no screw holes"],
    [
      ["rules.min_unplated_drill"],
      !has("screw", "tie", "connector", "dowel", "mounting"),
      "there are no unplated holes",
    ],
    [["ground.stub_clearance"], antenna.ground.stub_clearance < antenna.ground.gap, "ground.gap is wider"],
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
        offerFor(antenna.rules.offers, antenna.stack.laminates[section].material).thickness !== undefined,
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

/** The antenna with each other value of the key that its feed can take. */
function alternatives(antenna: Antenna, key: string): Antenna[] {
  const name = key.slice("network.".length);
  const size: unknown = Reflect.get(antenna.network, name);
  if (typeof size === "number") return [{ ...antenna, network: { ...antenna.network, [name]: size + 0.002 } }];
  const isChosenHere = antenna.topology.chosenBy.key === key;
  // A routing counts only where no earlier key has chosen the topology.
  const rivals = TOPOLOGIES.filter(({ chosenBy }) =>
    key === "network.routing"
      ? isChosenHere && chosenBy.key === key
      : chosenBy.key === (isChosenHere ? "network.routing" : key),
  );
  const group = groupShapeOf(antenna);
  return rivals
    .filter((topology) => topology.chosenBy.key !== "network.routing" || !topology.misfit(group))
    .map((topology) => ({ ...antenna, topology }));
}

function movesFeed(layout: Layout, key: string): boolean {
  const { antenna } = layout;
  // It decides how the elements of a row are fed, or is refused.
  if (key === "network.topology" && groupShapeOf(antenna).along > 1) return true;
  const outlines = (plan?: Plan): unknown => plan && partsOf(plan).map(({ outline }) => outline);
  return alternatives(antenna, key).some(
    (other) => !isSame(outlines(unlessRefused(() => planOf(other))), outlines(layout)),
  );
}

const idleKeysOf = oncePer((layout: Layout): Idle[] =>
  [formUsage, networkUsage, hardwareUsage, fabUsage, maskUsage]
    .flatMap((usage) => usage(layout))
    .filter(([, isIdle]) => isIdle),
);

/** Undefined for a key that is drawn, written or checked. One that is not may still be what another is computed from. */
export function whyUnused(layout: Layout, key: string): string | undefined {
  const { antenna } = layout;
  const [section = "", name = ""] = key.split(".");
  if (section === "launcher" && FIELDS.has(key) && !(name in antenna.launcher.sizes))
    return `the connector's style is ${antenna.launcher.sizes.style}`;
  const reason = idleKeysOf(layout).find(([keys]) => keys.includes(key) || keys.includes(`${section}.`))?.[2];
  return reason ?? (ROUTED.includes(key) && !movesFeed(layout, key) ? "this feed has no such part" : undefined);
}
