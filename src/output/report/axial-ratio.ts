import { axialRatioAt, directionOf, finelySampled } from "../../analysis/result/circular-figures.ts";
import type { Solution } from "../../analysis/result/solution.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item } from "../../base/lists.ts";
import { bandEdges } from "../../schema/derived.ts";
import { captioned } from "./page.ts";
import { linePlot, type Series } from "./plots.ts";

/** A curve for each of the named solutions; no plot unless the polarization is circular. */
export function axialRatioPlots(antenna: Antenna, solutions: Readonly<Record<string, Solution | undefined>>): string[] {
  const series = Object.entries(solutions).flatMap(([label, solution]): Series[] => {
    const circular = solution?.farField?.circular;
    return circular
      ? [
          {
            label: `${label}, ${directionOf(circular)}`,
            points: finelySampled(circular).map((at) => [at, axialRatioAt(circular, at)]),
          },
        ]
      : [];
  });
  const { points } = series[0] ?? {};
  if (!points) return [];
  const span = { label: "Frequency (GHz)", from: item(points, 0)[0], to: item(points, -1)[0] };
  const plot = linePlot(span, { label: "Axial ratio (dB)", from: 0, to: 12 }, series, bandEdges(antenna));
  return [captioned(plot, "The band is shaded")];
}
