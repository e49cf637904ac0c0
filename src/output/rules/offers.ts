// Whether the chosen fab sells these boards, and gets the files that it asks for.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import {
  type Board,
  hasInnerLayers,
  isFeedVia,
  type Layout,
  lineBoardOf,
  purposeOf,
  viasOf,
} from "../../antenna/layout/model.ts";
import { type Dielectric, dielectricsOf } from "../../antenna/stack/stack.ts";
import { mm, sizeOf } from "../../base/geometry/point.ts";
import { extentOfContour } from "../../base/geometry/shape.ts";
import { inWords, isSame, leastBy } from "../../base/lists.ts";
import { decimal, roundUpTo, sizeText } from "../../base/numbers.ts";
import { PLATED_COPPER } from "../../resolve/synthesis/board.ts";
import {
  CORE_ROUNDING,
  coresOnSale,
  finishedThickness,
  lacksCore,
  offerFor,
  sellsLaminate,
  sellsStack,
  serviceFor,
  smallestVia,
  soldCore,
} from "../../schema/offers.ts";
import { concession, type Remedy, reduce, setTo, stepTo } from "../../schema/remedy.ts";
import type { BondedStack, FabRules } from "../../schema/schema.ts";
import type { ListedPly } from "../../schema/schema-stackup.ts";
import { byOrder } from "../by-order.ts";
import { type Check, SLACK, type Violation } from "./finding.ts";

type Fault = readonly [holds: boolean, subject: string, remedy: Remedy];

function warnings({ id }: Board, faults: readonly Fault[], rule = "fab-offer"): Violation[] {
  return faults
    .filter(([holds]) => holds)
    .map(([, subject, remedy]) => ({ rule, severity: "warning", board: id, subject, remedy }));
}

function listed(values: readonly number[], scale = 1): string {
  const texts = values.map((value) => decimal(scale * value));
  return inWords(texts, "and");
}

function nearestOf(sold: readonly number[], wanted: number): number {
  return leastBy(sold.length > 0 ? sold : [wanted], (value) => Math.abs(value - wanted));
}

function coreFault(rules: FabRules, { section, laminate }: Dielectric): Fault {
  const { material, thickness } = laminate;
  const cores = coresOnSale(laminate, rules.offers);
  const seller = offerFor(rules.offers, material).thickness
    ? `${rules.profile} sells ${material}`
    : `${material} is made`;
  return [
    lacksCore(laminate, rules.offers),
    `${section}.thickness is ${decimal(thickness)} mm, but ${seller} with cores of ${listed(cores)} mm`,
    [setTo(nearestOf(cores, thickness), `${section}.thickness`), "Or ask the fab."],
  ];
}

/** A bonded stack is sold whole, with its plies and its copper. */
function unsoldStack({ rules }: Antenna, stackup: BondedStack): Fault {
  const { name, sold_by } = stackup;
  return [
    !sellsStack({ stackup, rules }),
    `The profile ${rules.profile} is not known to offer the stack ${name}${sold_by.length > 0 ? `, which is sold by ${inWords(sold_by, "and")}` : ""}`,
    [
      ...sold_by.slice(0, 1).map((seller) => setTo(seller, "rules.profile")),
      "The fab may make it all the same: send it the stack's drawing, and when it agrees, add its profile to stackup.sold_by.",
    ],
  ];
}

/** A service delivers its own plies, whatever the design says. */
function alteredStack({ rules }: Antenna, stackup: BondedStack, soldPlies: unknown): Fault {
  const { name, plies } = stackup;
  const build = (listed: readonly ListedPly[]): unknown =>
    listed.map((ply) => [ply.kind, "thickness" in ply && ply.thickness, "material" in ply && ply.material]);
  return [
    serviceFor({ stackup, rules }) !== undefined && Array.isArray(soldPlies) && !isSame(build(plies), build(soldPlies)),
    `stackup.plies are not those with which ${rules.profile} delivers ${name}`,
    [setTo("auto", "stackup.plies")],
  ];
}

/** The thickness of a finished board counts its copper, and a design's does not. */
function undeliveredCore({ rules }: Antenna, { section, laminate }: Board): Fault {
  const { thickness } = laminate;
  const core = soldCore(laminate, rules.offers) ?? thickness;
  return [
    Math.abs(thickness / core - 1) > CORE_ROUNDING,
    `The antenna is sized for a core of ${decimal(thickness)} mm, but the ${decimal(finishedThickness(laminate, rules.offers) ?? core)} mm board that is ordered has one of ${decimal(core)} mm`,
    [setTo(core, `${section}.thickness`)],
  ];
}

/** A fab takes a board either way round. */
function smallerBoard(
  { board }: Antenna,
  [width = 0, height = 0]: readonly number[],
  largest: readonly number[],
): Remedy {
  const longest = Math.floor(Math.max(...largest));
  const shortest = Math.floor(Math.min(...largest));
  const narrowed = [
    ...(board.height > 0 && width <= longest
      ? [stepTo("board.height", height, width <= shortest ? longest : shortest)]
      : []),
    ...(board.width > 0 && height <= longest
      ? [stepTo("board.width", width, height <= shortest ? longest : shortest)]
      : []),
  ];
  return [
    ...narrowed,
    setTo("auto", "board.width", "board.height"),
    reduce("fixture.window_margin"),
    concession(reduce("array.columns", "array.rows")),
  ];
}

/** A laminate is sold with its core and its copper. */
function claddingFaults(antenna: Antenna, board: Board): Fault[] {
  const { rules } = antenna;
  const { section } = board;
  const { material, copper } = board.laminate;
  const coppers = offerFor(rules.offers, material).copper ?? [];
  // A weight in ounces is quoted as 17 or 18 µm, 35 or 36.
  const isSoldCopper = coppers.length === 0 || Math.abs(nearestOf(coppers, copper) / copper - 1) < 0.1;
  return [
    undeliveredCore(antenna, board),
    [
      !isSoldCopper,
      `${section}.copper is ${decimal(1000 * copper, 1)} µm, but ${rules.profile} sells ${material} with ${listed(coppers, 1000)} µm`,
      [setTo(nearestOf(coppers, copper), `${section}.copper`)],
    ],
    [
      isSoldCopper && viasOf(board).length > 0 && copper < 0.9 * PLATED_COPPER,
      `${section}.copper is ${decimal(1000 * copper, 1)} µm, but plating the vias alone adds 20 to 25 µm`,
      [setTo(PLATED_COPPER, `${section}.copper`)],
    ],
  ];
}

function laminateFaults({ antenna }: Layout, board: Board, ofCladding: readonly Fault[]): Fault[] {
  const { rules } = antenna;
  const { section } = board;
  const { material, finish } = board.laminate;
  const offer = offerFor(rules.offers, material);
  const sides = sizeOf(extentOfContour(board.outline));
  const largest = offer.largest_board ?? [Infinity, Infinity];
  const cores = dielectricsOf(board).filter((core) => core.isOfSection);
  return [
    ...cores.map((core) => coreFault(rules, core)),
    ...ofCladding,
    [
      !(offer.finish ?? [finish]).includes(finish),
      `${section}.finish is ${finish}, but ${rules.profile} sells ${sellsLaminate(rules.laminates, material) ? material : "boards only"} with ${inWords(offer.finish ?? [], "or")}`,
      [setTo("auto", `${section}.finish`)],
    ],
    [
      Math.max(...sides) > Math.max(...largest) || Math.min(...sides) > Math.min(...largest),
      `The board is ${sizeText(sides)}, but ${rules.profile} makes ${largest.join(" × ")} at most`,
      [...smallerBoard(antenna, sides, largest), "Or choose another fab."],
    ],
  ];
}

function holeFaults({ antenna }: Layout, { holes, laminate }: Board): Fault[] {
  const { rules, fixture, ground } = antenna;
  const diameterOf = (wanted: string): number | undefined => {
    const hole = holes.find((candidate) => purposeOf(candidate) === wanted && !isFeedVia(candidate));
    return hole && mm(hole.diameter);
  };
  const via = diameterOf("via");
  const dowel = diameterOf("dowel");
  const isOffStep = (size: number): boolean => rules.drill_step > 0 && roundUpTo(size, rules.drill_step) - size > SLACK;
  const steps = `${rules.profile} drills in steps of ${decimal(rules.drill_step)} mm`;
  const viaSize = setTo("auto", "ground.via_diameter", "ground.via_pad");
  const dowelSize = setTo("auto", "fixture.dowel_hole", "fixture.ream_dowel_holes");
  const viaFaults = (size: number): Fault[] => [
    [
      !rules.plated_holes,
      `The board has plated vias, which ${rules.profile} does not make`,
      [setTo(false, ground.coplanar && "ground.coplanar", "ground.vias"), "Or rivet or wire each via yourself."],
    ],
    [
      size >= rules.min_drill && size < smallestVia(rules, laminate) - SLACK,
      `The vias are ${decimal(size)} mm, but ${rules.profile} drills this laminate from ${decimal(smallestVia(rules, laminate))} mm`,
      [viaSize],
    ],
    [
      rules.max_via > 0 && size > rules.max_via + SLACK,
      `The vias are ${decimal(size)} mm, but the rules of ${rules.profile} for vias end at ${decimal(rules.max_via)} mm`,
      [viaSize],
    ],
    [isOffStep(size), `The vias are ${decimal(size)} mm, but ${steps}`, [viaSize]],
  ];
  const dowelFaults = (size: number): Fault[] => [
    [isOffStep(size), `The dowel holes are ${decimal(size)} mm, but ${steps}`, [dowelSize]],
    [
      !fixture.ream_dowel_holes && size - rules.dowel_tolerance < fixture.dowel_diameter - SLACK,
      `The dowel holes may come out at ${decimal(size - rules.dowel_tolerance)} mm, too tight for the dowel, and you would have to ream them`,
      [dowelSize],
    ],
  ];
  const feedVia = holes.find(isFeedVia);
  const feedFaults = (size: number): Fault[] => [
    [
      !rules.plated_holes,
      `The feed has a plated hole, which ${rules.profile} does not make`,
      ["Solder a pin or a wire through it yourself."],
    ],
    [
      isOffStep(size),
      `The feed's plated holes are ${decimal(size)} mm, but ${steps}`,
      [setTo("auto", "element.via_diameter", "launcher.pin_hole")],
    ],
  ];
  return [
    ...(feedVia ? feedFaults(mm(feedVia.diameter)) : []),
    ...(via === undefined ? [] : viaFaults(via)),
    ...(dowel === undefined ? [] : dowelFaults(dowel)),
  ];
}

const FILE_KEYS = ["file_names", "drill_format", "open_mask_files", "empty_copper_files"] as const;

export const checkOffers: Check = ({ layout, provenance }) => {
  const { rules } = layout.antenna;
  const fileKeys = [
    ...FILE_KEYS,
    ...(hasInnerLayers(layout) ? ["inner_file_name" as const] : []),
    ...(lineBoardOf(layout).placements.length > 0 ? ["paste_file_names" as const] : []),
  ];
  const unasked = fileKeys
    .filter((key) => {
      const asked = provenance?.data.get(`rules.${key}`);
      return asked !== undefined && !isSame(asked, rules[key]);
    })
    .map((key) => `rules.${key}`);
  const unsold = ({ section, laminate: { material } }: Board): Fault => [
    !sellsLaminate(rules.laminates, material),
    `The profile ${rules.profile} is not known to offer ${material}`,
    [
      setTo("auto", `${section}.material`, `${section}.thickness`),
      "The fab may have it all the same: ask, and then add it to rules.laminates.",
    ],
  ];
  const boardWarnings = (board: Board): Violation[] => {
    const { antenna } = layout;
    const { unoffered, cladding } = byOrder(layout, board, {
      laminate: () => ({ unoffered: [unsold(board)], cladding: claddingFaults(antenna, board) }),
      bonded: (stack) => ({
        unoffered: [unsoldStack(antenna, stack), alteredStack(antenna, stack, provenance?.data.get("stackup.plies"))],
        cladding: [],
      }),
    });
    // A profile that lists nothing for sale, as the thesis's does, is no fab's order form.
    const isOnlyToCheck = rules.offers.length === 0;
    return [
      ...warnings(board, unoffered, "laminate-offer").map((violation) => ({ ...violation, isOnlyToCheck })),
      ...warnings(board, laminateFaults(layout, board, cladding)),
    ];
  };
  return [
    ...layout.boards.flatMap(boardWarnings),
    ...warnings(lineBoardOf(layout), [
      ...holeFaults(layout, lineBoardOf(layout)),
      [unasked.length > 0, `The zips' files are not those that ${rules.profile} asks for`, [setTo("auto", ...unasked)]],
    ]),
  ];
};
