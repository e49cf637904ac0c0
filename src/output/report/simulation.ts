import { figureRows, figuresOf, leftOut } from "../../analysis/full-wave/solve-figures.ts";
import { frequencyText, measuredRows } from "../../analysis/result/match-rows.ts";
import { type Network, type Trace, traceOf, valueAt } from "../../analysis/result/s-parameters.ts";
import type { Result } from "../../analysis/result/stored-result.ts";
import { ENGINE_TITLES, engineOf } from "../../analysis/result/stored-result.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item } from "../../base/lists.ts";
import { clamp } from "../../base/numbers.ts";
import { decibels } from "../../base/rf/complex.ts";
import { bandEdges } from "../../schema/derived.ts";
import { assembledText, referencePlane } from "../full-wave-model.ts";
import { axialRatioPlots } from "./axial-ratio.ts";
import { captioned, grid, textTable } from "./page.ts";
import { linePlot, type Series, smithChart } from "./plots.ts";
import { portPlots } from "./ports.ts";

const SHADED = "The band is shaded";

export function levels(label: string, { frequencies, values }: Trace): Series {
  return { label, points: frequencies.map((frequency, index) => [frequency, decibels(item(values, index))]) };
}

/** For a Smith chart. */
export function nearCentre({ frequency }: Antenna, label: string, { frequencies, values }: Trace): Series {
  return { label, points: values.filter((_, index) => Math.abs(item(frequencies, index) / frequency - 1) <= 0.04) };
}

function patternPlots({ farField }: Result): string[] {
  if (!farField) return [];
  // A gain above the directivity is no result, but the pattern's shape still is one.
  const excess = Math.max(0, farField.gain - farField.directivity);
  const top = 5 * Math.ceil((farField.gain - excess) / 5);
  return (["xz", "yz"] as const).map((plane) => {
    const series = (kind: "co" | "cross"): Series => ({
      label: `${kind}-polar`,
      dashed: kind === "cross",
      points: farField.angles.map((angle, index) => [angle, item(farField[plane][kind], index) - excess]),
    });
    const plot = linePlot(
      { label: "Angle from broadside (°)", from: -180, to: 180 },
      { label: `${excess > 0 ? "Directivity" : "Gain"} (dBi)`, from: top - 50, to: top },
      [series("co"), series("cross")],
    );
    return captioned(plot, `The ${plane} plane at ${frequencyText(farField.frequency)} GHz`);
  });
}

/** The solved levels, and each measured one beside the solved one. */
function levelPlots(antenna: Antenna, result: Result, measured?: Network): string[] {
  const span = { label: "Frequency (GHz)", from: item(result.frequencies, 0), to: item(result.frequencies, -1) };
  const plot = (series: readonly Series[], depth = 40): string =>
    linePlot(span, { label: "Level (dB)", from: -depth, to: 0 }, series, bandEdges(antenna));
  const parameter = (network: Network | undefined, port: number, driven: number, suffix = ""): Series[] =>
    network?.s[driven]?.[port] ? [levels(`S${port + 1}${driven + 1}${suffix}`, traceOf(network, port, driven))] : [];
  const solvedAndMeasured = (port: number, driven: number): Series[] =>
    [...parameter(result, port, driven, " solved"), ...parameter(measured, port, driven, " measured")].map(
      (series) => ({ ...series, dashed: driven > 0 }),
    );
  if (measured?.s.length !== 2)
    return [
      captioned(plot([...solvedAndMeasured(0, 0), ...parameter(result, 1, 0), ...parameter(result, 2, 0)]), SHADED),
    ];

  // A line's loss would not show on the reflections' scale.
  const transmission = [...solvedAndMeasured(1, 0), ...solvedAndMeasured(0, 1)];
  const loss = transmission
    .flatMap(({ points }) => points.filter(([at]) => at >= span.from && at <= span.to))
    .reduce((most, [, level]) => Math.max(most, -level), 0);
  return [
    captioned(plot([...solvedAndMeasured(0, 0), ...solvedAndMeasured(1, 1)]), `Reflection at each port. ${SHADED}`),
    captioned(plot(transmission, clamp(Math.ceil(1.2 * loss), 1, 40)), "Transmission each way"),
  ];
}

export function simulationSection(antenna: Antenna, result: Result, measured?: Network): string {
  const trace = traceOf(result);
  const smith = smithChart(
    [nearCentre(antenna, "solved", trace), ...(measured ? [nearCentre(antenna, "measured", traceOf(measured))] : [])],
    valueAt(trace, antenna.frequency),
  );
  return [
    `<h2>Full-wave result${result.assembly?.hasCopperLoss ? `, ${assembledText(antenna)}` : ""}</h2>`,
    result.converged ? "" : '<p class="banner">The solve did not converge. Do not trust these figures.</p>',
    textTable([], [...figureRows(antenna, figuresOf(antenna, result)), ...measuredRows(antenna, measured)]),
    `<p class="quiet">Solved with ${ENGINE_TITLES[engineOf(result)]} for this very geometry (${result.key}). ${leftOut(result)}</p>`,
    grid([
      ...levelPlots(antenna, result, measured),
      captioned(
        smith,
        `S11 at the ${referencePlane(antenna, result)}, within 4 % of the centre frequency, which is ringed`,
      ),
      ...patternPlots(result),
      ...axialRatioPlots(antenna, { solved: result }),
      ...portPlots(antenna, result),
    ]),
  ].join("\n");
}
