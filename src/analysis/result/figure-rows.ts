// A solution's figures in words, for a terminal or a table.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { decimal } from "../../base/numbers.ts";
import type { Beam } from "../../base/rf/beam.ts";
import type { CircularFigures } from "./circular-figures.ts";
import type { Performance, PortFigures } from "./figures.ts";
import { matchRows } from "./match-rows.ts";

export function beamText({ beamwidth, squint, firstSidelobes, highestSidelobe }: Beam): string {
  const lobes =
    highestSidelobe === null
      ? "no sidelobes"
      : `first sidelobes ${firstSidelobes.map((level) => decimal(level, 1)).join(" and ")} dB, highest ${decimal(highestSidelobe, 1)} dB`;
  return `${beamwidth === null ? "no half-power points" : `${decimal(beamwidth, 1)}° wide`}, squint ${decimal(squint, 2)}°, ${lobes}`;
}

function gainRows(radiation: NonNullable<Performance["radiation"]>): [string, string][] {
  const { gain, realizedGain, efficiency, broadsideGain } = radiation;
  const directivity = `directivity ${decimal(radiation.directivity, 2)} dBi`;
  if (gain === null || realizedGain === null || efficiency === null || broadsideGain === null) {
    const cause =
      "When an antenna accepts or loses little, the mesh's error counts, and on bare boards so does the radiation of the port's line. Try a finer --quality with --part assembled";
    return [["Gain", `NOT KNOWN: it came out above the ${directivity}. ${cause}`]];
  }
  return [
    ["Gain", `${decimal(gain, 2)} dBi (${decimal(broadsideGain, 2)} at broadside); ${directivity}`],
    [
      "Realized gain",
      `${decimal(realizedGain, 2)} dBi, with the mismatch; efficiency ${decimal(100 * efficiency, 0)} %, without it`,
    ],
  ];
}

function circularRows(figures: CircularFigures): [string, string][] {
  const { rhcp, lhcp, worstAxialRatio, best } = figures;
  return [
    [
      "Axial ratio",
      `${decimal(figures.axialRatio, 1)} dB ${figures.direction}; worst in the band ${decimal(worstAxialRatio, 1)} dB; best ${decimal(best.axialRatio, 1)} dB at ${decimal(best.frequency)} GHz`,
    ],
    ["Circular gain", `RHCP ${decimal(rhcp, 1)} dBic and LHCP ${decimal(lhcp, 1)} dBic at broadside`],
  ];
}

function portRow({ worst, coupling, radiation }: PortFigures, index: number): [string, string] {
  const beam = ({ beamwidth, squint }: Beam): string =>
    `${beamwidth === null ? "over 180" : decimal(beamwidth, 1)}° wide at ${decimal(squint, 1)}°`;
  const texts = [
    `reflects ${decimal(worst, 1)} dB at worst`,
    `isolated by ${decimal(-coupling.level, 1)} dB from port ${coupling.port}`,
    ...(radiation?.gain == null ? [] : [`gain ${decimal(radiation.gain, 1)} dBi`]),
    ...(radiation ? [`xz ${beam(radiation.xz)}`, `yz ${beam(radiation.yz)}`] : []),
  ];
  return [`Port ${index + 1}`, texts.join(", ")];
}

/** Name and value. */
export function performanceRows(antenna: Antenna, performance: Performance): [string, string][] {
  const { radiation, transmission, ports } = performance;
  const rows = matchRows(antenna, performance);
  if (transmission.length > 0 && !ports)
    rows.push(["Transmission", `${transmission.map((level) => decimal(level, 2)).join(", ")} dB`]);
  if (!radiation) return rows;
  return [
    ...rows,
    ...gainRows(radiation),
    ...(["xz", "yz"] as const).map((plane): [string, string] => [
      `Beam in ${plane}`,
      `${beamText(radiation[plane])}, cross-polar ${decimal(radiation[plane].crossPolar, 1)} dB`,
    ]),
    ...(radiation.circular ? circularRows(radiation.circular) : []),
    ...(ports ?? []).map(portRow),
  ];
}
