// The antenna as a KiCad footprint and symbol, for a board of the user's own. That board's zone is the ground plane.

import type { Radiator } from "../../antenna/elements/kind.ts";
import { strip } from "../../antenna/layout/launch.ts";
import { GROUND_NET, type Layout } from "../../antenna/layout/model.ts";
import { antipadsOf, slotsOf } from "../../antenna/network/feed.ts";
import type { Via } from "../../antenna/parts/part.ts";
import { fromPort } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { coppersOf, type StackUp } from "../../antenna/stack/stack.ts";
import { type Bounds, boundsOf, corners, mm, mmText, nm, point } from "../../base/geometry/point.ts";
import { type Region, subtract } from "../../base/geometry/region.ts";
import { holeFreeRings } from "../../base/geometry/split.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { PRODUCT } from "../../base/product.ts";
import { circuitPads, groundPads, local, points, quoted, shapedPad } from "./kicad-syntax.ts";
import { type Stamp, stampLines } from "./stamp.ts";

/** The antenna without its board. */
export interface Pattern extends Pick<Layout, "antenna" | "stack" | "feeds" | "circuit" | "elements"> {
  /** All that the user's board must leave to it. */
  readonly area: Bounds;
  /** The ground of a coplanar end, on the lines' layer. */
  readonly pour: Region;
  /** That ground's, and the elements'. A footprint can only drill them through. */
  readonly vias: readonly Via[];
}

/** From the beam's side down, with KiCad's names for them on a board of that many layers. */
function layerNames(stack: StackUp): Map<LayerName, string> {
  const coppers = stack.boards.flatMap(coppersOf);
  const nameAt = (index: number): string =>
    index === 0 ? "F.Cu" : index === coppers.length - 1 ? "B.Cu" : `In${index}.Cu`;
  return new Map(coppers.map(({ name }, index) => [name, nameAt(index)]));
}

/** Those behind the ground plane are the user's, unless the lines lie there. */
function usedLayers(stack: StackUp): [LayerName, string][] {
  const layers = [...layerNames(stack)];
  const last = Math.max(
    ...[stack.ground, stack.lines.layer].map((used) => layers.findIndex(([layer]) => layer === used)),
  );
  return layers.slice(0, last + 1);
}

function stackText({ antenna, stack }: Pattern): string {
  const names = layerNames(stack);
  const boards = stack.boards.map(({ plies }) =>
    plies
      .map((ply) => {
        if (ply.kind === "copper")
          return `${names.get(ply.name)} ${ply.name === stack.ground ? "unbroken ground plane" : "copper"}, ${decimal(1000 * ply.thickness, 0)} µm`;
        const { material, permittivity, loss_tangent } = ply.laminate;
        return `${decimal(ply.thickness)} mm of ${material} (εr ${decimal(permittivity)}, tan δ ${decimal(loss_tangent, 5)})`;
      })
      .join("; "),
  );
  const layers = boards.join(stack.airGap > 0 ? `; ${decimal(stack.airGap)} mm of air; ` : "; ");
  return `Antenna for ${decimal(antenna.frequency)} GHz. It works only on this stack-up, from the top: ${layers}. On a board with more layers, the plane must lie at that depth, with no copper between it and the antenna.`;
}

function keepOuts(name: string, layer: string, region: Region, banned: readonly string[]): string[] {
  const rules = ["tracks", "vias", "pads", "copperpour", "footprints"].map(
    (what) => `(${what} ${banned.includes(what) ? "not_allowed" : "allowed"})`,
  );
  return holeFreeRings(region).map(
    (ring) =>
      `(zone (net 0) (net_name "") (layer "${layer}") (name "${name}") (hatch edge 0.5) (connect_pads (clearance 0)) (min_thickness 0.25)` +
      ` (keepout ${rules.join(" ")}) (polygon ${points(ring, local)}))`,
  );
}

function keepOutsOn(pattern: Pattern, layer: LayerName, name: string): string[] {
  const { stack, feeds, elements, pour } = pattern;
  const area = [corners(pattern.area)];
  if (layer === stack.ground)
    return [
      ...keepOuts("ground plane", name, area, ["tracks"]),
      ...keepOuts("slot", name, slotsOf(elements, layer), ["copperpour"]),
      ...keepOuts("antipad", name, antipadsOf(feeds), ["copperpour"]),
    ];
  // The user's track comes in from the area's edge, and its round end lies on the pad.
  const ways = feeds
    .filter(({ input }) => input.layer === layer && !input.opening)
    .flatMap(({ input }) => [2 * input.width, -nm(1000)].map((reach) => corners(strip(input, 2 * input.width, reach))));
  return [
    ...keepOuts("antenna", name, layer === stack.lines.layer ? subtract(area, pour) : area, ["copperpour"]),
    ...keepOuts("antenna", name, subtract(area, ways), ["tracks", "vias"]),
  ];
}

function padsOn(pattern: Pattern, layer: LayerName, name: string): string[] {
  const { antenna, stack, feeds, pour } = pattern;
  const clearance = `(clearance ${decimal(antenna.rules.min_gap)})`;
  // A patch that no line touches has no number, and so no net.
  const numberOf = (net: string): number | string => feeds.findIndex((feed) => feed.net === net) + 1 || "";
  return [
    ...circuitPads(pattern, layer).map((pad) => shapedPad(numberOf(pad.net), pad, name, clearance)),
    ...feeds
      .filter(({ input }) => input.layer === layer && !input.opening)
      .map(({ net, input, parts }) => {
        // A track snaps to a plain pad, and a schematic's tools take it for the pin.
        const { width, length } = item(item(item(parts, 0).exits, 0).runs, 0);
        const side = Math.min(width, length);
        return `(pad "${numberOf(net)}" smd rect (at ${local(fromPort(input, side / 2, 0))}) (size ${mmText(side)} ${mmText(side)}) (layers "${name}") ${clearance})`;
      }),
    ...groundPads(layer === stack.lines.layer ? pour : []).map((pad) =>
      shapedPad(feeds.length + 1, pad, name, `${clearance} (zone_connect 2)`),
    ),
  ];
}

function rectangle({ left, right, bottom, top }: Bounds, layer: string, style: string): string {
  return `(fp_rect (start ${local(point(left, top))}) (end ${local(point(right, bottom))}) (layer "${layer}") ${style})`;
}

/** A patch's circles on the fabrication layer, or else its envelope. */
function fabOutline({ envelope, circles }: Radiator): string[] {
  const style = "(width 0.1) (fill none)";
  if (circles.length === 0) return [rectangle(boundsOf(envelope), "F.Fab", style)];
  return circles.map(
    ({ centre, diameter }) =>
      `(fp_circle (center ${local(centre)}) (end ${local(point(centre.x + diameter / 2, centre.y))}) (layer "F.Fab") ${style})`,
  );
}

const FONT = "(effects (font (size 1 1) (thickness 0.15)))";

/** From KiCad 7 on, a mask opening over two nets is an error unless the footprint allows it, by a word that KiCad 6 cannot read. */
const DIALECTS = {
  6: { version: 20211014, attributes: "exclude_from_pos_files exclude_from_bom" },
  7: { version: 20221018, attributes: "exclude_from_pos_files exclude_from_bom allow_soldermask_bridges" },
};

export function hasSeveralNets({ circuit, pour }: Pattern): boolean {
  return pour.length > 0 || new Set(circuit.map(({ net }) => net)).size > 1;
}

export function kicadFootprint(pattern: Pattern, stamp: Stamp, kicad: keyof typeof DIALECTS): string {
  const { version, attributes } = DIALECTS[kicad];
  const { antenna, stack, feeds, elements, area, vias } = pattern;
  const layers = usedLayers(stack);
  const outer = layers.filter(([layer, name]) => layer !== stack.ground && !name.startsWith("In"));
  const sides = outer.map(([, name]) => name.charAt(0));
  const numberOf = (net: string): number => feeds.findIndex((feed) => feed.net === net) + 1 || feeds.length + 1;
  const items = [
    `(descr ${quoted([stackText(pattern), ...stampLines(stamp)].join(" "))})`,
    '(tags "antenna patch")',
    `(attr ${attributes})`,
    `(fp_text reference "REF**" (at ${local(point(0, area.top + nm(1.5)))}) (layer "F.Fab") ${FONT})`,
    `(fp_text value ${quoted(stamp.stem)} (at ${local(point(0, area.top - nm(1.5)))}) (layer "F.Fab") ${FONT})`,
    ...elements.flatMap(({ radiators }) => radiators.flatMap(fabOutline)),
    // Mask over the copper, or in its fringing field, would lower the resonance.
    ...sides.flatMap((side) => [
      rectangle(area, `${side}.Mask`, "(width 0) (fill solid)"),
      rectangle(area, `${side}.CrtYd`, "(width 0.05) (fill none)"),
    ]),
    ...layers.flatMap(([layer, name]) => padsOn(pattern, layer, name)),
    ...vias.map(
      ({ centre, pad, diameter, net }) =>
        `(pad "${numberOf(net)}" thru_hole circle (at ${local(centre)}) (size ${mmText(pad)} ${mmText(pad)}) (drill ${mm(diameter)}) (layers "*.Cu")${net === GROUND_NET ? "" : " (remove_unused_layers) (keep_end_layers)"} (clearance ${decimal(antenna.rules.min_gap)}) (zone_connect 2))`,
    ),
    ...layers.flatMap(([layer, name]) => keepOutsOn(pattern, layer, name)),
  ];
  return `(footprint ${quoted(stamp.stem)} (version ${version}) (generator ${PRODUCT.name}) (layer "F.Cu")\n  ${items.join("\n  ")}\n)\n`;
}

/** KiCad's usual grid for pins, in mm. */
const PIN_PITCH = 2.54;

/** An aerial's triangle on a mast, with a pin for each pad. Its library has the footprint library's name. */
export function kicadSymbol(pattern: Pattern, stamp: Stamp): string {
  const { feeds, pour } = pattern;
  const name = stamp.stem;
  const pins = [...feeds.map(({ net }) => net), ...(pour.length > 0 ? ["GND"] : [])];
  const at = (x: number, y: number): string => `${decimal(x * PIN_PITCH)} ${decimal(y * PIN_PITCH)}`;
  const font = "(font (size 1.27 1.27))";
  const property = (key: string, value: string, id: number, look: string): string =>
    `(property "${key}" ${quoted(value)} (id ${id}) (at ${at(3, 3 - Math.min(id, 2))} 0) (effects ${font} ${look}))`;
  const line = (...places: [number, number][]): string =>
    `(polyline (pts ${places.map((place) => `(xy ${at(...place)})`).join(" ")}) (stroke (width 0.254) (type default) (color 0 0 0 0)) (fill (type none)))`;
  const drawing = [
    line([0, 2], [-1, 3], [1, 3], [0, 2]),
    line([0, 3], [0, 1]),
    line([-1, 1], [2, 1], [2, -pins.length], [-1, -pins.length], [-1, 1]),
    ...pins.map(
      (pin, index) =>
        `(pin passive line (at ${at(-2, -index)} 0) (length ${PIN_PITCH}) (name "${pin}" (effects ${font})) (number "${index + 1}" (effects ${font})))`,
    ),
  ];
  const items = [
    property("Reference", "AE", 0, "(justify left)"),
    property("Value", name, 1, "(justify left)"),
    property("Footprint", `${name}:${name}`, 2, "hide"),
    property("Datasheet", "", 3, "hide"),
    property("ki_description", stackText(pattern), 4, "hide"),
    `(symbol ${quoted(`${name}_1_1`)}\n      ${drawing.join("\n      ")})`,
  ];
  return `(kicad_symbol_lib (version 20211014) (generator ${PRODUCT.name})\n  (symbol ${quoted(name)} (in_bom no) (on_board yes)\n    ${items.join("\n    ")})\n)\n`;
}
