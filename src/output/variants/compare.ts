import { boxOf } from "../../antenna/fixture/box.ts";
import { housingOf } from "../../antenna/fixture/housing.ts";
import type { MachinedPart, PartName } from "../../antenna/fixture/model.ts";
import {
  type Board,
  type Layout,
  lineBoardOf,
  profileOf,
  signalOf,
  unplatedHolesOf,
} from "../../antenna/layout/model.ts";
import { slotsOf } from "../../antenna/network/feed.ts";
import { coppersOf, dielectricsOf } from "../../antenna/stack/stack.ts";
import { areaOf, offset, type Region, subtract } from "../../base/geometry/region.ts";
import { isSame } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { flatten } from "../../resolve/load/keys.ts";
import type { LoadedDesign, Origin } from "../../resolve/load/load.ts";
import type { BoardId } from "../../schema/schema.ts";
import { drillSets } from "../formats/board-files.ts";

export interface Version {
  readonly loaded: LoadedDesign;
  readonly layout: Layout;
}

export interface ValueChange {
  readonly key: string;
  readonly a: unknown;
  readonly b: unknown;
  /** `given` if either design gives it; `derived` if it only followed. */
  readonly kind: "given" | "derived";
}

export interface LayerChange {
  readonly layer: string;
  readonly kept: Region;
  readonly added: Region;
  readonly removed: Region;
}

export type Made = BoardId | PartName;

export interface Comparison {
  readonly values: readonly ValueChange[];
  readonly layers: readonly LayerChange[];
  /** For each part that B needs, why A's will not do; empty if it will. */
  readonly remake: Readonly<Partial<Record<Made, readonly string[]>>>;
}

function differ(a: unknown, b: unknown): boolean {
  return !isSame(a, b);
}

function valueChanges(first: LoadedDesign, second: LoadedDesign): ValueChange[] {
  const a = flatten(first.design);
  const b = flatten(second.design);
  const isGiven = (origin: Origin | undefined): boolean => origin === "given" || origin === "tuned";
  return [...new Set([...a.keys(), ...b.keys()])]
    .filter(
      (key) => !["name", "description", "tuned", "sized_for", "stale"].includes(key) && differ(a.get(key), b.get(key)),
    )
    .map((key) => ({
      key,
      a: a.get(key) ?? null,
      b: b.get(key) ?? null,
      kind: isGiven(first.origins.get(key)) || isGiven(second.origins.get(key)) ? "given" : "derived",
    }));
}

/** Less the hairlines that rounding leaves. */
function beyond(region: Region, other: Region): Region {
  const rest = subtract(region, other);
  return offset(rest, -50).length > 0 ? rest : [];
}

function layerChanges(a: Layout, b: Layout): LayerChange[] {
  const copper = (layout: Layout, name: string): Region =>
    layout.boards.flatMap(({ layers }) => layers).find((layer) => layer.name === name)?.copper ?? [];
  const names = [a, b]
    .flatMap(({ boards }) => boards.flatMap(coppersOf))
    .sort((first, second) => first.z[0] - second.z[0])
    .map(({ name }) => name);
  return [...new Set(names)].map((layer) => {
    const before = copper(a, layer);
    const after = copper(b, layer);
    return { layer, kept: before, added: beyond(after, before), removed: beyond(before, after) };
  });
}

function reasons(aspects: Record<string, boolean>): string[] {
  return Object.keys(aspects).filter((aspect) => aspects[aspect]);
}

function boardReasons(
  old: Board | undefined,
  board: Board,
  layers: readonly LayerChange[],
  isEtchedOtherwise: boolean,
): string[] {
  if (!old) return ["new"];
  // Permittivity and loss describe a laminate; they do not change the one that was bought.
  const bought = (one: Board): unknown => [
    one.laminate.copper,
    one.laminate.finish,
    dielectricsOf(one).map(({ laminate, thickness }) => [laminate.material, thickness]),
  ];
  const drilled = (one: Board): unknown =>
    drillSets(one).map(({ span, holes }) => [span, holes.map(({ use, centre, diameter }) => [use, centre, diameter])]);
  return reasons({
    copper: layers.some(
      ({ layer, added, removed }) =>
        board.layers.some(({ name }) => name === layer) && added.length + removed.length > 0,
    ),
    "etch compensation": isEtchedOtherwise,
    holes: differ(drilled(old), drilled(board)),
    outline: differ(profileOf(old), profileOf(board)),
    mask: differ(old.masks, board.masks),
    material: differ(bought(old), bought(board)),
  });
}

/** A part is the same at whatever height it lies in the assembly. */
function ownShape({ outline, z, pockets, window, bores }: MachinedPart): unknown {
  const above = (level: number): number => round(level - z[0], 6);
  return [
    outline,
    above(z[1]),
    pockets.map((pocket) => ({ ...pocket, z: pocket.z.map(above) })),
    window && { ...window, land: window.land.map(above) },
    bores.map(({ start: [x, y, level], ...bore }) => [x, y, above(level), bore]),
  ];
}

export function compare(a: Version, b: Version): Comparison {
  const layers = layerChanges(a.layout, b.layout);
  const material = ({ layout: { antenna, stack } }: Version, { name }: MachinedPart): unknown =>
    name === "radome"
      ? [stack.covers.at(-1)?.name, stack.covers.at(-1)?.permittivity]
      : [antenna.fixture.material, antenna.fixture.finish];
  const machined = (part: MachinedPart): string[] => {
    const old = housingOf(a.layout).parts.find(({ name }) => name === part.name);
    if (!old) return ["new"];
    return reasons({
      shape: differ(ownShape(old), ownShape(part)),
      material: differ(material(a, old), material(b, part)),
    });
  };
  return {
    values: valueChanges(a.loaded, b.loaded),
    layers,
    remake: {
      ...Object.fromEntries(
        b.layout.boards.map((board) => [
          board.id,
          boardReasons(
            a.layout.boards.find(({ id }) => id === board.id),
            board,
            layers,
            a.loaded.design.rules.etch_compensation !== b.loaded.design.rules.etch_compensation,
          ),
        ]),
      ),
      ...Object.fromEntries(housingOf(b.layout).parts.map((part) => [part.name, machined(part)])),
    },
  };
}

/** The parts that differ only in what follows the patches' edges: the box's window, and the pour and vias on the feed board. */
export function partsThatStillServe(a: Layout, b: Layout): Made[] {
  const before = boxOf(a)?.box;
  const after = boxOf(b)?.box;
  const essentials = (layout: Layout): unknown => {
    const board = lineBoardOf(layout);
    return [
      signalOf(layout),
      slotsOf(layout.elements),
      profileOf(board),
      unplatedHolesOf(board),
      layout.antenna.rules.etch_compensation,
    ];
  };
  return [
    ...(a.boards.length > 1 && !differ(essentials(a), essentials(b)) ? [lineBoardOf(b).id] : []),
    ...(before && !differ({ ...before, window: undefined }, { ...after, window: undefined }) ? (["box"] as const) : []),
  ];
}

/** In mm². */
export function changedArea(region: Region): number {
  return round(areaOf(region) / 1e12, 4);
}
