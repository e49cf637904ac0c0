// The plots that set an antenna's several ports side by side.

import { traceOf } from "../../analysis/result/s-parameters.ts";
import { farFieldsOf, isMultiport, type Solution } from "../../analysis/result/solution.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item, range } from "../../base/lists.ts";
import { decibels } from "../../base/rf/complex.ts";
import { bandEdges } from "../../schema/derived.ts";
import { captioned } from "./page.ts";
import { linePlot, type Series } from "./plots.ts";

/** More curves than this cannot be told apart. The Touchstone file and the figures have all. */
const MOST_CURVES = 8;

export function portPlots(antenna: Antenna, solution: Solution): string[] {
  if (!isMultiport(antenna, solution)) return [];
  const { frequencies, s } = solution;
  const driven = range(Math.min(s.length, MOST_CURVES));
  const span = { label: "Frequency (GHz)", from: item(frequencies, 0), to: item(frequencies, -1) };
  const levelPlot = (
    pairs: readonly (readonly [port: number, from: number])[],
    depth: number,
    caption: string,
  ): string => {
    const series = pairs.map(([port, from]): Series => {
      const { values } = traceOf(solution, port, from);
      return {
        label: `S${port + 1}${from + 1}`,
        points: frequencies.map((at, index) => [at, decibels(item(values, index))]),
      };
    });
    return captioned(linePlot(span, { label: "Level (dB)", from: -depth, to: 0 }, series, bandEdges(antenna)), caption);
  };
  const farFields = farFieldsOf(solution).slice(0, MOST_CURVES);
  const top = 5 * Math.ceil(Math.max(...farFields.map(({ gain }) => gain)) / 5);
  const cuts = (["xz", "yz"] as const).map((plane) => {
    const series = farFields.map(
      (farField, port): Series => ({
        label: String(port + 1),
        points: farField.angles.map((angle, index) => [angle, item(farField[plane].co, index)]),
      }),
    );
    const axes = [
      { label: "Angle from broadside (°)", from: -90, to: 90 },
      { label: "Gain (dBi)", from: top - 30, to: top },
    ] as const;
    return captioned(linePlot(...axes, series), `Each port's pattern in ${plane}, with the others matched`);
  });
  const neighbours = driven.filter((port) => port + 1 < item(s, 0).length).map((port) => [port + 1, port] as const);
  return [
    levelPlot(
      driven.map((port) => [port, port]),
      40,
      "Each port's reflection",
    ),
    levelPlot(neighbours, 60, "From each port to the next"),
    ...cuts,
  ];
}
