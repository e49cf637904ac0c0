import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item, leastBy, range } from "../../base/lists.ts";
import { decimal, round } from "../../base/numbers.ts";
import { type Beam, measureBeam } from "../../base/rf/beam.ts";
import { decibels, magnitude } from "../../base/rf/complex.ts";
import { bandEdges } from "../../schema/derived.ts";
import { type CircularFigures, circularFigures, circularRows } from "./circular-figures.ts";
import { type Match, matchOf, matchRows } from "./match-figures.ts";
import type { Quality } from "./result.ts";
import {
  type FarField,
  farFieldsOf,
  isMultiport,
  type Result,
  type Solution,
  traceOf,
  valueAt,
  worstBetween,
} from "./result.ts";

export interface CutFigures extends Beam {
  /** The highest cross-polar level in front, in dB relative to the co-polar peak. */
  readonly crossPolar: number;
}

/** One of an antenna's several ports, with the others matched. */
export interface PortFigures {
  /** Its highest reflection in the band. */
  readonly worst: number;
  /** Its strongest transmission to another port in the band, and that port's number. */
  readonly coupling: { readonly level: number; readonly port: number };
  readonly radiation?: Performance["radiation"];
}

/** A solution's numbers: levels in dB or dBi, frequencies in GHz, angles in degrees. */
export interface Performance extends Match {
  readonly s11: { readonly low: number; readonly centre: number; readonly high: number; readonly worst: number };
  /** From the input to each other port, at the centre frequency. */
  readonly transmission: readonly number[];
  /** For each port that was driven, if the antenna has several. */
  readonly ports?: readonly PortFigures[];
  /** The gains and the efficiency are null if the gain came out above the directivity, which no antenna's is. */
  readonly radiation?: {
    /** Referred to the accepted power. */
    readonly gain: number | null;
    /** Referred to the incident power. */
    readonly realizedGain: number | null;
    /** The radiated share of the accepted power. */
    readonly efficiency: number | null;
    readonly directivity: number;
    readonly broadsideGain: number | null;
    readonly xz: CutFigures;
    readonly yz: CutFigures;
    readonly circular?: CircularFigures;
  };
}

/** The same, with how openEMS came by them. */
export interface Figures extends Performance {
  readonly key: string;
  readonly quality: Quality;
  readonly cells: number;
  readonly seconds: number;
  readonly converged: boolean;
  /** Of an assembly: how far in dB its stored energy had fallen, `time` ns after the pulse began. */
  readonly ringDown?: { readonly time: number; readonly fall: number };
}

/** The radiated share of the accepted power. */
export function efficiencyOf({
  gain,
  directivity,
}: Pick<NonNullable<Solution["farField"]>, "gain" | "directivity">): number {
  return 10 ** ((gain - directivity) / 10);
}

function radiationOf(antenna: Antenna, farField: FarField, reflection: number): Figures["radiation"] {
  const { gain, directivity, angles, xz, yz, circular } = farField;
  const peakInFront = (levels: readonly number[]): number =>
    Math.max(...levels.filter((_, index) => Math.abs(item(angles, index)) <= 90));
  const cut = ({ co, cross }: typeof xz): CutFigures => ({
    ...measureBeam({ angles, levels: co }),
    crossPolar: round(peakInFront(cross) - peakInFront(co), 2),
  });
  const ifSound = (value: number): number | null => (gain <= directivity && reflection < 1 ? round(value, 3) : null);
  return {
    gain: ifSound(gain),
    realizedGain: ifSound(gain + 10 * Math.log10(1 - reflection ** 2)),
    efficiency: ifSound(efficiencyOf({ gain, directivity })),
    directivity,
    broadsideGain: ifSound(item(xz.co, angles.indexOf(0))),
    xz: cut(xz),
    yz: cut(yz),
    ...(circular && { circular: circularFigures(antenna, farField, circular) }),
  };
}

function portFigures(antenna: Antenna, result: Solution): PortFigures[] {
  const worstOf = (port: number, driven: number): number =>
    round(worstBetween(traceOf(result, port, driven), ...bandEdges(antenna)), 2);
  return result.s.map((ports, driven) => {
    const others = range(ports.length).filter((port) => port !== driven);
    const nearest = leastBy(others, (port) => -worstOf(port, driven));
    const farField = farFieldsOf(result)[driven];
    return {
      worst: worstOf(driven, driven),
      coupling: { level: worstOf(nearest, driven), port: nearest + 1 },
      radiation:
        farField &&
        radiationOf(antenna, farField, magnitude(valueAt(traceOf(result, driven, driven), farField.frequency))),
    };
  });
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

export function performanceOf(antenna: Antenna, result: Solution): Performance {
  const { farField } = result;
  const trace = traceOf(result);
  const [low, high] = bandEdges(antenna);
  const level = (frequency: number, port = 0): number => round(decibels(valueAt(traceOf(result, port), frequency)), 2);
  return {
    s11: {
      low: level(low),
      centre: level(antenna.frequency),
      high: level(high),
      worst: round(worstBetween(trace, low, high), 2),
    },
    ...matchOf(antenna, trace),
    transmission: item(result.s, 0)
      .slice(1)
      .map((_, index) => level(antenna.frequency, index + 1)),
    ...(isMultiport(antenna, result) && { ports: portFigures(antenna, result) }),
    radiation: farField && radiationOf(antenna, farField, magnitude(valueAt(trace, farField.frequency))),
  };
}

export function figuresOf(antenna: Antenna, result: Result): Figures {
  const { key, quality, cells, seconds, converged, assembly } = result;
  const ringDown = assembly?.hasCopperLoss ? assembly.ringDown : undefined;
  return { key, quality, cells, seconds, converged, ...performanceOf(antenna, result), ringDown };
}

export function beamText({ beamwidth, squint, firstSidelobes, highestSidelobe }: Beam): string {
  const lobes =
    highestSidelobe === null
      ? "no sidelobes"
      : `first sidelobes ${firstSidelobes.map((level) => decimal(level, 1)).join(" and ")} dB, highest ${decimal(highestSidelobe, 1)} dB`;
  return `${beamwidth === null ? "no half-power points" : `${decimal(beamwidth, 1)}° wide`}, squint ${decimal(squint, 2)}°, ${lobes}`;
}

function gainRows(radiation: NonNullable<Figures["radiation"]>): [string, string][] {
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

/** Name and value, for a terminal or a table. */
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

export function figureRows(antenna: Antenna, figures: Figures): [string, string][] {
  const { quality, cells, seconds, converged, ringDown } = figures;
  const rows: [string, string][] = [
    [
      "Solve",
      `${quality} mesh, ${decimal(cells / 1e6, 2)} million cells, ${seconds} s, ${converged ? "converged" : "DID NOT CONVERGE: do not trust these figures"}`,
    ],
    ...performanceRows(antenna, figures),
  ];
  if (ringDown)
    rows.push(["Stored energy", `down ${decimal(ringDown.fall, 1)} dB after ${decimal(ringDown.time, 2)} ns`]);
  return rows;
}

export function leftOut({ assembly }: Result): string {
  const omissions = !assembly
    ? "the box, the cover, the screws, the connector, solder mask, and the copper's thickness, loss and roughness"
    : `the connector's mating parts, solder mask, and the copper's thickness${assembly.hasCopperLoss ? "" : ", loss"} and roughness`;
  return `The model leaves out ${omissions}. Vias are solid posts.`;
}
