// Paints each layer of each board from what was drawn on it.

import { type Bounds, boundsOf, nm, type Point, within } from "../../base/geometry/point.ts";
import { intersect, type Region, type Ring, union } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import { groupBy, item } from "../../base/lists.ts";
import type { FabRules, GroundSizes } from "../../schema/schema.ts";
import { type Element, type Feed, ringsOfPart, signalViasOf, slotsOf } from "../network/feed.ts";
import type { Via } from "../parts/part.ts";
import { drilledSpan, type LayerName } from "../stack/arrangements.ts";
import { type BoardStack, coppersOf, layerCount, layerNumber, lineBoard, type StackUp } from "../stack/stack.ts";
import { lastLayer, passesBuriedPlane } from "./back-port.ts";
import { antipad, antipads, conductor, copperLayer, opening, viaPad } from "./copper.ts";
import type { CircuitCopper, CopperLayer, Feature, Hole } from "./model.ts";
import { GROUND_NET, layersSpanned, unplatedHolesOf, viasOf } from "./model.ts";
import type { Pour } from "./pour.ts";

/** All that goes onto the boards. */
export interface Artwork {
  readonly stack: StackUp;
  readonly circuit: readonly CircuitCopper[];
  /** The ground plane, and the pour beside the lines. */
  readonly grounds: ReadonlyMap<LayerName, Region>;
  /** Those on which parts of the grounds' edges lie. */
  readonly groundCircles: readonly Circle[];
  readonly feeds: readonly Feed[];
  readonly elements: readonly Element[];
  /** What the ports behind the board clear of the last layer's plane. */
  readonly backOpenings: readonly Circle[];
  /** Ground pads, on both faces of the lines' board. */
  readonly connectorPads: readonly Feature[];
}

function circlesOn(layer: LayerName, elements: readonly Element[]): Circle[] {
  return elements.flatMap(({ radiators }) =>
    radiators.flatMap((radiator) => (radiator.layer === layer ? radiator.circles : [])),
  );
}

/** The lines of each feed on each layer, and then the elements' islands. */
export function circuitOf(feeds: readonly Feed[]): CircuitCopper[] {
  const lines = feeds.flatMap(({ net, parts, elements }) =>
    [...groupBy(parts, ({ entry }) => entry.layer)].map(([layer, onLayer]): CircuitCopper => {
      return {
        kind: "lines",
        layer,
        net,
        region: union(onLayer.flatMap(ringsOfPart)),
        circles: [...circlesOn(layer, elements), ...onLayer.flatMap(({ pad }) => pad ?? [])],
      };
    }),
  );
  const elements = feeds.flatMap((feed) => feed.elements);
  const islands = elements.flatMap((element, index) => {
    const { vias, site } = element;
    const netOf = (ring: Ring): string =>
      vias.some(({ centre }) => within(centre, boundsOf(ring))) ? site.net : `PATCH${index + 1}`;
    return element.islands.map(
      ({ layer, ring }): CircuitCopper => ({
        kind: "island",
        layer,
        net: netOf(ring),
        region: [ring],
        circles: circlesOn(layer, [element]),
      }),
    );
  });
  return [...lines, ...islands];
}

export function feedVias(feeds: readonly Feed[]): Via[] {
  return signalViasOf(feeds).map(({ antipad: _, ...via }): Via => ({ ...via, use: "via" }));
}

/** The ground's vias, from the lines' layer to the plane. In `contacts` they reach the far face too, where a connector grips it. */
export function groundVias(
  stack: StackUp,
  sizes: GroundSizes,
  places: readonly Point[],
  contacts: readonly Bounds[] = [],
): Via[] {
  const layers = coppersOf(lineBoard(stack)).map(({ name }) => name);
  const toPlane = drilledSpan(layers, stack.vias, [stack.lines.layer, stack.ground]);
  const through = drilledSpan(layers, stack.vias, layers);
  const diameter = nm(sizes.via_diameter);
  const pad = nm(sizes.via_pad);
  return places.map((centre) => {
    const span = contacts.some((contact) => within(centre, contact)) ? through : toPlane;
    return { use: "via", centre, diameter, pad, net: GROUND_NET, ...span };
  });
}

/**
 * The ground on each layer. A bonded stack's spare layers are cleared wherever a field passes: they keep ground only
 * at the connectors, and behind a plane that hides them. A port that `isBehind` the board grips no front face.
 */
export function groundsOf(
  stack: StackUp,
  plane: Region,
  pour: Pour,
  contacts: Region,
  isBehind: boolean,
): Map<LayerName, Region> {
  const layers = coppersOf(lineBoard(stack)).map(({ name }) => name);
  const sideOf = (layer: LayerName): number => Math.sign(layers.indexOf(layer) - layers.indexOf(stack.ground));
  const spare = (layer: LayerName): Region => {
    if (sideOf(layer) === sideOf(stack.lines.layer)) return intersect(pour.copper, contacts);
    return sideOf(layer) > 0 ? plane : isBehind ? [] : intersect(plane, contacts);
  };
  const isJoined =
    (isBehind && passesBuriedPlane(stack)) ||
    pour.vias.some((via) => contacts.some((contact) => within(via, boundsOf(contact))));
  return new Map([
    ...(isJoined ? layers : []).map((layer): [LayerName, Region] => [layer, spare(layer)]),
    [stack.ground, plane],
    [stack.lines.layer, pour.copper],
  ]);
}

/** A via has a pad on its end layers, and on each one between them where it meets copper of its own net. */
function paddedOn(
  layer: LayerName,
  layers: readonly { readonly name: LayerName }[],
  vias: readonly Via[],
  ground: Region,
  circuit: readonly CircuitCopper[],
): Via[] {
  const ends = (via: Via): boolean => via.from === layer || via.to === layer;
  const present = vias.filter((via) => layersSpanned(layers, via).some(({ name }) => name === layer));
  if (present.every(ends)) return present;
  const inGround = new EdgeIndex(ground);
  const inCircuit = new EdgeIndex(circuit.flatMap(({ region }) => region));
  return present.filter((via) => ends(via) || (via.net === GROUND_NET ? inGround : inCircuit).contains(via.centre));
}

function featuresOn(layer: LayerName, artwork: Artwork, holes: readonly Hole[], rules: FabRules): Feature[] {
  const { stack, circuit, grounds, elements, connectorPads } = artwork;
  const ground = grounds.get(layer) ?? [];
  const coppers = stack.boards.flatMap(coppersOf);
  const passes = (via: Pick<Via, "from" | "to">): boolean =>
    (layer === stack.ground || (via.from !== layer && via.to !== layer)) &&
    layersSpanned(coppers, via).some(({ name }) => name === layer);
  const passing = signalViasOf(artwork.feeds).filter(passes);
  const ofPorts = layer === lastLayer(stack) && passesBuriedPlane(stack) ? artwork.backOpenings : [];
  const isFace = [0, -1].some((end) => item(coppersOf(lineBoard(stack)), end).name === layer);
  const clearances = [
    ...antipads(rules, unplatedHolesOf({ holes })),
    ...passing.map(({ centre, antipad: diameter }) => antipad({ centre, diameter })),
    ...ofPorts.map(antipad),
  ];
  const signal = circuit.filter((copper) => copper.layer === layer);
  return [
    ...conductor(ground, GROUND_NET, artwork.groundCircles),
    ...slotsOf(elements, layer).map((slot) => opening(slot)),
    ...(ground.length > 0 ? clearances : []),
    ...signal.flatMap(({ region, net, circles }) => conductor(region, net, circles)),
    ...(isFace && grounds.has(layer) ? connectorPads : []),
    ...paddedOn(layer, coppers, viasOf({ holes }), ground, signal).map(viaPad),
  ];
}

export function paintLayers(
  board: BoardStack,
  artwork: Artwork,
  holes: readonly Hole[],
  rules: FabRules,
): CopperLayer[] {
  return coppersOf(board).map(({ name }) => {
    const number = layerNumber(board, name);
    const side = number === 1 ? "top" : number === layerCount(board) ? "bottom" : "inner";
    return copperLayer({ name, side, number }, featuresOn(name, artwork, holes, rules));
  });
}
