// What a bonded stack asks of its vias.

import {
  type Board,
  type CopperLayer,
  GROUND_NET,
  type Layout,
  layersSpanned,
  viasOf,
} from "../../antenna/layout/model.ts";
import type { Via } from "../../antenna/parts/part.ts";
import { dielectricsOf, heightOf } from "../../antenna/stack/stack.ts";
import { EAST, mm, moved, NORTH, nm, reversed } from "../../base/geometry/point.ts";
import { inWords, item, sum } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { increase, reduce, setTo } from "../../schema/remedy.ts";
import type { BondedStack } from "../../schema/schema.ts";
import { byOrder } from "../by-order.ts";
import { edgeIndexOf } from "./copper.ts";
import { atLeast, atMost, type Check, type Claim, type Violation, when } from "./finding.ts";

/** In wavelengths in the laminate. At a quarter, a stub shorts its via. */
export const LONGEST_STUB = 0.1;

type ViaCheck = (
  layout: Layout,
  board: Board,
  via: Via,
  place: Pick<Claim, "board" | "at">,
  stack: BondedStack,
) => Violation[];

/** Runs a check on each via of a bonded board. */
function eachVia(check: ViaCheck): Check {
  return ({ layout }) =>
    layout.boards.flatMap((board) =>
      byOrder(layout, board, {
        laminate: () => [],
        bonded: (stack) =>
          viasOf(board).flatMap((via) => check(layout, board, via, { board: board.id, at: via.centre }, stack)),
      }),
    );
}

function keyOf({ net }: Via, size: string): string {
  return `${net === GROUND_NET ? "ground" : "element"}.${size}`;
}

export const checkViaSpans = eachVia((_, { layers }, via, place, { via_spans, name }) => {
  const spanned = layersSpanned(layers, via);
  const first = item(spanned, 0).number;
  const last = item(spanned, -1).number;
  const offered =
    inWords(
      via_spans.map(([from, to]) => `${from} to ${to}`),
      "and",
    ) || "none";
  return when(!via_spans.some(([from, to]) => from === first && to === last), {
    ...place,
    rule: "via-span",
    subject: `A via runs from layer ${first} to ${last}, and the spans of ${name} are ${offered}`,
    remedy: ["Ask the fab for this span, and then add it to stackup.via_spans."],
  });
});

export const checkAspectRatios = eachVia(({ stack }, _, via, place) => {
  const depth = heightOf(stack, via.from)[1] - heightOf(stack, via.to)[0];
  return atMost(round(depth / mm(via.diameter), 3), stack.vias.maxAspectRatio, {
    ...place,
    rule: "aspect-ratio",
    unit: "diameters",
    subject: "The depth of a via",
    limitIs: "the fab plates a hole to a depth of at most",
    remedy: [increase(keyOf(via, "via_diameter"))],
  });
});

export const checkInnerClearance = eachVia(({ antenna }, { layers }, via, place) => {
  const limit = antenna.stack.vias.innerClearance;
  const { centre, diameter } = via;
  const passed = layersSpanned(layers, via).filter(
    (layer) => layer.side === "inner" && !edgeIndexOf(layer).contains(centre),
  );
  return passed.flatMap((layer) =>
    atLeast(mm(edgeIndexOf(layer).clearance(centre, diameter / 2 + nm(limit)) - diameter / 2), limit, {
      ...place,
      rule: "inner-clearance",
      subject: `The distance from a via's wall to the copper of layer ${layer.number}`,
      remedy:
        via.net === GROUND_NET ? [increase("ground.gap", "ground.slot_clearance")] : [increase("element.via_antipad")],
    }),
  );
});

/** Whether more copper than its own pad meets the via. */
function isJoinedOn(layer: CopperLayer, { centre, pad }: Via): boolean {
  const copper = edgeIndexOf(layer);
  const ways = [EAST, NORTH].flatMap((way) => [way, reversed(way)]);
  return copper.contains(centre) && ways.some((way) => copper.contains(moved(centre, way, pad / 2 + nm(0.005))));
}

export const checkViaStubs = eachVia(({ antenna, stack }, board, via, place) => {
  const spanned = layersSpanned(board.layers, via);
  const joined = spanned.filter((layer) => isJoinedOn(layer, via));
  if (joined.length === 0) return [];
  /** Between two layers, in the wavelengths of the laminates there. */
  const electricalLength = (upper: CopperLayer, lower: CopperLayer): number => {
    const [top] = heightOf(stack, upper.name);
    const [bottom] = heightOf(stack, lower.name);
    const between = dielectricsOf(board).filter(({ z }) => z[0] >= bottom && z[0] < top);
    return sum(
      between.map(({ thickness, laminate }) => thickness / wavelength(antenna.frequency, laminate.permittivity)),
    );
  };
  const stub = Math.max(
    electricalLength(item(spanned, 0), item(joined, 0)),
    electricalLength(item(joined, -1), item(spanned, -1)),
  );
  return atMost(round(stub, 3), LONGEST_STUB, {
    ...place,
    rule: "via-stub",
    severity: "warning",
    unit: "wavelengths",
    subject: "The part of a via that runs on past the last layer that it joins",
    remedy: [
      "It loads the via, and at a quarter wave it resonates.",
      ...(via.net === GROUND_NET ? [setTo(false, "ground.coplanar")] : [reduce(`${board.section}.thickness`)]),
      "A blind via has no stub: ask the fab for one, and add it to stackup.via_spans.",
    ],
  });
});
