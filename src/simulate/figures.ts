import { bandEdges } from "../design/derived.ts";
import type { Design } from "../design/schema.ts";
import { item } from "../lists.ts";
import { decimal, round } from "../numbers.ts";
import { type Beam, measureBeam } from "../rf/beam.ts";
import { decibels } from "../rf/complex.ts";
import type { Quality } from "./mesh.ts";
import { bandBelow, bestMatch, type Result, traceOf, valueAt, worstBetween } from "./result.ts";

export interface CutFigures extends Beam {
  /** The highest cross-polar level in front, in dB relative to the co-polar peak. */
  readonly crossPolar: number;
}

/** A result's numbers: levels in dB or dBi, frequencies in GHz, angles in degrees. */
export interface Figures {
  readonly key: string;
  readonly quality: Quality;
  readonly cells: number;
  readonly seconds: number;
  readonly converged: boolean;
  readonly s11: { readonly low: number; readonly centre: number; readonly high: number; readonly worst: number };
  readonly bestMatch: { readonly frequency: number; readonly level: number };
  readonly bandBelow10: readonly [number, number] | null;
  readonly bandBelow15: readonly [number, number] | null;
  /** From the input to each other port, at the centre frequency. */
  readonly transmission: readonly number[];
  readonly radiation?: {
    readonly gain: number;
    readonly directivity: number;
    readonly broadsideGain: number;
    readonly xz: CutFigures;
    readonly yz: CutFigures;
  };
}

function radiationOf({ gain, directivity, angles, xz, yz }: NonNullable<Result["farField"]>): Figures["radiation"] {
  const peakInFront = (levels: readonly number[]): number =>
    Math.max(...levels.filter((_, index) => Math.abs(item(angles, index)) <= 90));
  const cut = ({ co, cross }: typeof xz): CutFigures => ({
    ...measureBeam({ angles, levels: co }),
    crossPolar: round(peakInFront(cross) - peakInFront(co), 2),
  });
  return { gain, directivity, broadsideGain: item(xz.co, angles.indexOf(0)), xz: cut(xz), yz: cut(yz) };
}

export function figuresOf(design: Design, result: Result): Figures {
  const { key, quality, cells, seconds, converged, farField } = result;
  const trace = traceOf(result);
  const [low, high] = bandEdges(design);
  const level = (frequency: number, port = 0): number => round(decibels(valueAt(traceOf(result, port), frequency)), 2);
  return {
    key,
    quality,
    cells,
    seconds,
    converged,
    s11: {
      low: level(low),
      centre: level(design.frequency),
      high: level(high),
      worst: round(worstBetween(trace, low, high), 2),
    },
    bestMatch: bestMatch(trace),
    bandBelow10: bandBelow(trace, design.frequency, -10),
    bandBelow15: bandBelow(trace, design.frequency, -15),
    transmission: item(result.s, 0)
      .slice(1)
      .map((_, index) => level(design.frequency, index + 1)),
    radiation: farField && radiationOf(farField),
  };
}

export function beamText({ beamwidth, squint, firstSidelobes, highestSidelobe }: Beam): string {
  const lobes =
    highestSidelobe === null
      ? "no sidelobes"
      : `first sidelobes ${firstSidelobes.map((level) => decimal(level, 1)).join(" and ")} dB, highest ${decimal(highestSidelobe, 1)} dB`;
  return `${beamwidth === null ? "no half-power points" : `${decimal(beamwidth, 1)}° wide`}, squint ${decimal(squint, 2)}°, ${lobes}`;
}

/** Name and value, for a terminal or a table. */
export function figureRows(design: Design, figures: Figures): [string, string][] {
  const { s11, bestMatch: best, radiation, transmission } = figures;
  const [low, high] = bandEdges(design);
  const band = (edges: readonly [number, number] | null): string =>
    edges
      ? `${decimal(edges[0], 2)} to ${decimal(edges[1], 2)} GHz (${decimal(1000 * (edges[1] - edges[0]), 0)} MHz)`
      : "not at the centre frequency";
  const rows: [string, string][] = [
    [
      "Solve",
      `${figures.quality} mesh, ${decimal(figures.cells / 1e6, 2)} million cells, ${figures.seconds} s, ${figures.converged ? "converged" : "DID NOT CONVERGE: do not trust these figures"}`,
    ],
    [
      "S11",
      `${[s11.low, s11.centre, s11.high].map((level) => decimal(level, 1)).join(", ")} dB at ${[low, design.frequency, high].map((at) => decimal(at)).join(", ")} GHz; worst ${decimal(s11.worst, 1)} dB`,
    ],
    ["Best match", `${decimal(best.level, 1)} dB at ${decimal(best.frequency, 2)} GHz`],
    ["Below -10 dB", band(figures.bandBelow10)],
    ["Below -15 dB", band(figures.bandBelow15)],
  ];
  if (transmission.length > 0)
    rows.push(["Transmission", `${transmission.map((level) => decimal(level, 2)).join(", ")} dB`]);
  if (!radiation) return rows;
  rows.push([
    "Gain",
    `${decimal(radiation.gain, 2)} dBi (${decimal(radiation.broadsideGain, 2)} at broadside); directivity ${decimal(radiation.directivity, 2)} dBi`,
  ]);
  return [
    ...rows,
    ...(["xz", "yz"] as const).map((plane): [string, string] => [
      `Beam in ${plane}`,
      `${beamText(radiation[plane])}, cross-polar ${decimal(radiation[plane].crossPolar, 1)} dB`,
    ]),
  ];
}

export const LEFT_OUT =
  "The model leaves out the box, the cover, the screws, the connector, solder mask, and the copper's thickness, loss and roughness. Vias are solid posts.";
