import { keysInRole, PATCH_SHAPES } from "../../antenna/elements/element.ts";
import { type Board, GROUND_NET, layersSpanned, viasOf } from "../../antenna/layout/model.ts";
import { besideSide, Connectivity, type Join, pointInside } from "../../base/geometry/connectivity.ts";
import { distance, nm, type Point } from "../../base/geometry/point.ts";
import { ringOf } from "../../base/geometry/region.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import { groupBy, item, range } from "../../base/lists.ts";
import { keysOf } from "../../schema/fields.ts";
import { increase, type Remedy, reduce, setTo } from "../../schema/remedy.ts";
import type { Check, Located } from "./finding.ts";

export interface Terminal {
  readonly net: string;
  readonly layer: number;
  readonly at: Point;
}

/** Points in each shape of copper, with the net that it is meant to be on. */
export function terminalsOf({ layers }: Board): Terminal[] {
  return layers.flatMap(({ features }, layer) =>
    features.flatMap(({ shape, net }) => {
      if (net === undefined) return [];
      if (shape.kind === "circle") return { net, layer, at: shape.centre };
      const ring = ringOf(shape);
      const sides = sidesOf(ring).filter(([from, to]) => distance(from, to) > nm(0.05));
      // The chords of a small disc are all shorter than that.
      const points = sides.length > 0 ? sides.map(besideSide) : [pointInside(ring)];
      return points.map((at) => ({ net, layer, at }));
    }),
  );
}

const PATCH_KEYS = PATCH_SHAPES.flatMap((shape) => keysInRole({ shape }, "length", "width"));

/** Compares the nets that the copper forms with those that it should. */
export function netViolations(board: Board, connectivity: Connectivity): Located[] {
  const found = terminalsOf(board).flatMap((terminal) => {
    const group = connectivity.groupAt(terminal.layer, terminal.at);
    return group === undefined ? [] : { ...terminal, group };
  });
  const claim = { severity: "error", board: board.id } as const;
  const error = (rule: string, at: Point, subject: string, remedy: Remedy): Located => ({
    ...claim,
    rule,
    at,
    subject,
    remedy,
  });
  const kindOf = (net: string): string => net.replace(/\d+$/, "");

  const shorts = [...groupBy(found, ({ group }) => group).values()].flatMap((members) => {
    const { net } = item(members, 0);
    const foreign = members.find((member) => member.net !== net);
    return foreign
      ? error("short", foreign.at, `The nets ${kindOf(net)} and ${kindOf(foreign.net)} touch`, [
          increase("array.pitch_x", "array.pitch_y", "launcher.ground_pad_spacing"),
          reduce(...PATCH_KEYS, "launcher.pad_width"),
        ])
      : [];
  });
  const opens = [...groupBy(found, ({ net }) => net)].flatMap(([net, members]) =>
    [...groupBy(members, ({ group }) => group).values()]
      .slice(1)
      .map((part) =>
        net === GROUND_NET
          ? error("island", item(part, 0).at, "A piece of ground has no via to the plane", [
              setTo("auto", ...keysOf("ground", "via_diameter via_pad via_pitch gap"), "launcher.tip_gap"),
            ])
          : error("open", item(part, 0).at, `The net ${net} is broken`, [
              reduce("network.mitre", "network.notch_depth", "network.last_notch_depth"),
            ]),
      ),
  );
  const named = new Set(found.map(({ group }) => group));
  const strays = connectivity.pieces.filter((_, piece) => !named.has(connectivity.groupOf(piece)));
  return [
    ...shorts,
    ...opens,
    ...strays.map(({ at }) =>
      error("island", at, "A piece of copper belongs to no net", [increase("fixture.screw_margin")]),
    ),
  ];
}

/** Where a connector's body joins the grounds of a board without vias. */
export function bondsOf({ bonds, layers }: Board): Join[] {
  return bonds.map((at) => ({ at, layers: range(layers.length) }));
}

export function viaJoinsOf(board: Board): Join[] {
  const { layers } = board;
  return viasOf(board).map((via) => ({
    at: via.centre,
    layers: layersSpanned(layers, via).map((layer) => layers.indexOf(layer)),
  }));
}

export function connectivityOf(board: Board): Connectivity {
  return new Connectivity(
    board.layers.map(({ copper }) => copper),
    [...viaJoinsOf(board), ...bondsOf(board)],
  );
}

export const checkNets: Check = ({ artwork }) =>
  artwork.flatMap((board) => netViolations(board, connectivityOf(board)));
