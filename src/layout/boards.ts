// Paints each layer of each board from what was drawn on it.

import type { Design } from "../design/schema.ts";
import { nm, type Point } from "../geometry/point.ts";
import { type Region, union } from "../geometry/region.ts";
import { groupBy, item } from "../lists.ts";
import type { Via } from "../parts/part.ts";
import type { LayerName } from "../stack/arrangements.ts";
import { type BoardStack, coppersOf, layerCount, layerNumber, type StackUp } from "../stack/stack.ts";
import { antipad, antipads, conductor, copperLayer, opening, viaPad } from "./copper.ts";
import { type Element, type Feed, slotsOf } from "./feed.ts";
import type { CircuitCopper, CopperLayer, Feature, Hole } from "./model.ts";
import { GROUND_NET, layersSpanned, unplatedHolesOf, viasOf } from "./model.ts";

/** All that goes onto the boards. */
export interface Artwork {
  readonly stack: StackUp;
  readonly circuit: readonly CircuitCopper[];
  /** The ground plane, and the pour beside the lines. */
  readonly grounds: ReadonlyMap<LayerName, Region>;
  readonly elements: readonly Element[];
  /** Ground pads, on both the lines' layer and the plane. */
  readonly connectorPads: readonly Feature[];
}

/** The lines of each feed on each layer, and then the elements' islands. */
export function circuitOf(feeds: readonly Feed[]): CircuitCopper[] {
  const lines = feeds.flatMap(({ net, parts }) =>
    [...groupBy(parts, ({ entry }) => entry.layer)].map(([layer, own]): CircuitCopper => {
      return { kind: "lines", layer, net, region: union(own.map(({ outline }) => outline)) };
    }),
  );
  const elements = feeds.flatMap((feed) => feed.elements);
  const islands = elements.flatMap(({ islands: own, vias, site }, index) => {
    const net = vias.length > 0 ? site.net : `PATCH${index + 1}`;
    return own.map(({ layer, ring }): CircuitCopper => ({ kind: "island", layer, net, region: [ring] }));
  });
  return [...lines, ...islands];
}

export function elementVias(elements: readonly Element[]): Via[] {
  return elements.flatMap(({ vias, site }) =>
    vias.map(({ antipad: _, ...via }): Via => ({ ...via, use: "via", net: site.net })),
  );
}

/** The ground's vias, from the lines' layer to the plane. */
export function groundVias(
  { boards, lines, ground }: StackUp,
  sizes: Design["ground"],
  places: readonly Point[],
): Via[] {
  const ends = boards.flatMap(coppersOf).filter(({ name }) => name === lines.layer || name === ground);
  const [from, to] = [item(ends, 0).name, item(ends, 1).name];
  const [diameter, pad] = [nm(sizes.via_diameter), nm(sizes.via_pad)];
  return places.map((centre) => ({ use: "via", centre, diameter, pad, net: GROUND_NET, from, to }));
}

function featuresOn(layer: LayerName, artwork: Artwork, holes: readonly Hole[], rules: Design["rules"]): Feature[] {
  const { stack, circuit, grounds, elements, connectorPads } = artwork;
  const ground = grounds.get(layer) ?? [];
  const coppers = stack.boards.flatMap(coppersOf);
  const passes = (via: Pick<Via, "from" | "to">): boolean =>
    via.from !== layer && via.to !== layer && layersSpanned(coppers, via).some(({ name }) => name === layer);
  const passing = elements.flatMap(({ vias }) => vias.filter(passes));
  const clearances = [
    ...antipads(rules, unplatedHolesOf({ holes })),
    ...passing.map(({ centre, antipad: diameter }) => antipad({ centre, diameter })),
  ];
  return [
    ...conductor(ground, GROUND_NET),
    ...slotsOf(elements, layer).map(opening),
    ...(ground.length > 0 ? clearances : []),
    ...circuit.filter((copper) => copper.layer === layer).flatMap(({ region, net }) => conductor(region, net)),
    ...(grounds.has(layer) ? connectorPads : []),
    ...viasOf({ holes })
      .filter(({ from, to }) => from === layer || to === layer)
      .map(viaPad),
  ];
}

export function paintLayers(
  board: BoardStack,
  artwork: Artwork,
  holes: readonly Hole[],
  rules: Design["rules"],
): CopperLayer[] {
  return coppersOf(board).map(({ name }) => {
    const number = layerNumber(board, name);
    const side = number === 1 ? "top" : number === layerCount(board) ? "bottom" : "inner";
    return copperLayer({ name, side, number }, featuresOn(name, artwork, holes, rules));
  });
}
