// The pads of a π network in the line behind a connector. A 0 Ω link is fitted in series, and the shunts stay empty.
//
//             ▓○▓
//              ▒            ▒ is a pad, and ○ a via to the plane
//   port ══════▒═▒ ▒═▒═══
//                    ▒
//                   ▓○▓

import type { Bounds, Point } from "../../base/geometry/point.ts";
import { between, corners, dot, leftOf, nm, reversed } from "../../base/geometry/point.ts";
import type { Region, Ring } from "../../base/geometry/region.ts";
import { intersect, subtract, union } from "../../base/geometry/region.ts";
import { outlined } from "../../base/geometry/shape.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { finestGap } from "../../schema/derived.ts";
import type { BoardSizes } from "../../schema/schema.ts";
import { fromPort } from "../parts/part.ts";
import type { LayerName } from "../stack/arrangements.ts";
import type { Antenna } from "./antenna.ts";
import { stripFrom } from "./launch.ts";
import type { CircuitCopper, Placement } from "./model.ts";
import type { Launch } from "./plan.ts";

interface Land {
  /** Along the part. */
  readonly length: Mm;
  readonly width: Mm;
  /** Between its two pads. */
  readonly gap: Mm;
}

/** Those of KiCad's library for resistors, which follow IPC-7351. */
const LANDS: Record<Exclude<BoardSizes["tuning_pads"], "none">, Land> = {
  "0201": { length: 0.46, width: 0.4, gap: 0.18 },
  "0402": { length: 0.54, width: 0.64, gap: 0.48 },
  "0603": { length: 0.8, width: 0.95, gap: 0.85 },
};

/** Between two parts' pads, and between a pad and its via. */
const SOLDER_DAM: Mm = 0.3;

export interface TuningPads {
  /** Of the port's feed. */
  readonly net: string;
  /** The line from the connector to the series part. */
  readonly portSide: Bounds;
  /** The cut across the line, which the series part bridges. */
  readonly link: Ring;
  /** Where a part is wider than the line. */
  readonly signal: Region;
  readonly ground: Region;
  readonly vias: readonly Point[];
  readonly series: Omit<Placement, "side">;
  /** Of all three parts. */
  readonly pads: readonly Bounds[];
}

export function landOf({ board }: Antenna): Land | undefined {
  return board.tuning_pads === "none" ? undefined : LANDS[board.tuning_pads];
}

/** The net between the connector and the series part. */
export function portNet(net: string): string {
  return `${net}_PORT`;
}

function groundWidth({ ground }: Antenna, land: Land): Mm {
  return Math.max(land.width, ground.via_pad + 0.02);
}

/** The straight line that the network takes beyond the connector's landing. */
export function tuningLength(antenna: Antenna): Nm {
  const land = landOf(antenna);
  if (!land) return 0;
  return 2 * nm(land.gap / 2 + land.length + SOLDER_DAM + groundWidth(antenna, land) + antenna.ground.gap / 2);
}

export function tuningPadsOf(antenna: Antenna, launches: readonly Launch[]): TuningPads[] {
  const land = landOf(antenna);
  if (!land) return [];
  const { ground, rules } = antenna;
  const gap = nm(Math.max(land.gap, finestGap(rules)));
  const length = nm(land.length);
  const width = nm(land.width);
  const besideSeries = gap / 2 + length + nm(SOLDER_DAM) + width / 2;
  return launches.map(({ net, port, contact }, index): TuningPads => {
    const landingEnd = Math.max(...corners(contact).map((corner) => dot(between(port.at, corner), port.heading)));
    const middle = { ...port, at: fromPort(port, landingEnd + tuningLength(antenna) / 2, 0) };
    const series = [-1, 1].map((way) => stripFrom(middle, (way * gap) / 2, width, way * length));
    const shunts = [-1, 1].map((way) => {
      const heading = way < 0 ? leftOf(port.heading) : reversed(leftOf(port.heading));
      const axis = { at: fromPort(middle, way * besideSeries, 0), heading };
      const edge = Math.max(port.width, length) / 2;
      const toVia = edge + gap + length + nm(SOLDER_DAM + ground.via_diameter / 2);
      const groundReach = toVia + nm(ground.via_pad / 2 + 0.01) - edge - gap;
      return {
        onLine: stripFrom(axis, edge, width, -length),
        onGround: stripFrom(axis, edge + gap, width, length),
        ground: stripFrom(axis, edge + gap, nm(groundWidth(antenna, land)), groundReach),
        via: fromPort(axis, toVia, 0),
      };
    });
    const across = 2 * Math.max(port.width, width, length, nm(antenna.launcher.tip.width));
    return {
      net,
      portSide: stripFrom(middle, 0, across, -landingEnd - tuningLength(antenna)),
      link: corners(stripFrom(middle, -gap / 2, port.width, gap)),
      signal: [...series, ...shunts.map(({ onLine }) => onLine)].map(corners),
      ground: shunts.map((shunt) => corners(shunt.ground)),
      vias: shunts.map(({ via }) => via),
      series: {
        kind: "link",
        reference: `R${index + 1}`,
        centre: middle.at,
        heading: port.heading,
        pads: series.map((pad) => outlined(corners(pad))),
      },
      pads: [...series, ...shunts.flatMap(({ onLine, onGround }) => [onLine, onGround])],
    };
  });
}

/** Each port's line in two nets, which its series part joins. */
export function withTuningPads(
  circuit: readonly CircuitCopper[],
  layer: LayerName,
  all: readonly TuningPads[],
): CircuitCopper[] {
  return circuit.flatMap((copper) => {
    const pads = all.find(({ net }) => net === copper.net && copper.kind === "lines" && copper.layer === layer);
    if (!pads) return copper;
    const region = subtract(union(copper.region, pads.signal), [pads.link]);
    const portSide = [corners(pads.portSide)];
    return [
      { ...copper, region: subtract(region, portSide) },
      { ...copper, net: portNet(copper.net), region: intersect(region, portSide), circles: [] },
    ];
  });
}
