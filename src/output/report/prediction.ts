// The moment-method solver's figures and curves, with the full-wave and the measured ones over them.

import { predictedRange } from "../../analysis/predict/likely-range.ts";
import { limitsOf } from "../../analysis/predict/limits.ts";
import type { Prediction } from "../../analysis/predict/prediction.ts";
import { performanceRows } from "../../analysis/result/figure-rows.ts";
import { performanceOf } from "../../analysis/result/figures.ts";
import { bandAtCentre } from "../../analysis/result/match-figures.ts";
import { bandsText, edgesText, frequencyText, measuredRows } from "../../analysis/result/match-rows.ts";
import { type Network, traceOf, valueAt } from "../../analysis/result/s-parameters.ts";
import type { Solution } from "../../analysis/result/solution.ts";
import type { Result } from "../../analysis/result/stored-result.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { item } from "../../base/lists.ts";
import { escaped } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";
import { bandEdges } from "../../schema/derived.ts";
import { axialRatioPlots } from "./axial-ratio.ts";
import { currentsFigure } from "./currents.ts";
import { captioned, grid, textTable } from "./page.ts";
import { linePlot, type Series, smithChart } from "./plots.ts";
import { portPlots } from "./ports.ts";
import { levels, nearCentre } from "./simulation.ts";

export interface Comparisons {
  /** The full-wave one, for this very geometry. */
  readonly result?: Result;
  readonly measured?: Network;
}

export function predictionRows(antenna: Antenna, prediction: Prediction, measured?: Network): [string, string][] {
  const feedLoss = prediction.antenna?.feedLoss;
  const feed: [string, string][] = feedLoss !== undefined ? [["Feed loss", `${decimal(feedLoss, 1)} dB`]] : [];
  const range = predictedRange(antenna, prediction);
  const uncertainty: [string, string][] = range
    ? [
        [
          "Uncertainty",
          `±${decimal(range.resonance_percent, 1)} % in frequency, ±${decimal(range.gain_db, 1)} dB in gain`,
        ],
      ]
    : [];
  return [
    ...performanceRows(antenna, performanceOf(antenna, prediction)),
    ...feed,
    ...uncertainty,
    ...measuredRows(antenna, measured),
  ];
}

/** One line for a terminal. */
export function predictionLine(antenna: Antenna, prediction: Prediction): string {
  const { s11, bandsBelow10: bands, radiation, transmission, ports } = performanceOf(antenna, prediction);
  const band = bandAtCentre(antenna, bands);
  const elsewhere = bands.length > 0 ? ` but under it from ${bandsText(bands)}` : "";
  return [
    `S11 ${decimal(s11.worst, 1)} dB at worst in the band`,
    band
      ? `under -10 dB from ${edgesText(band)}`
      : `over -10 dB at ${frequencyText(antenna.frequency)} GHz${elsewhere}`,
    ...(radiation?.efficiency == null
      ? []
      : [`gain ${decimal(radiation.gain ?? 0, 1)} dBi`, `efficiency ${decimal(100 * radiation.efficiency, 0)} %`]),
    ...(radiation?.circular
      ? [`${radiation.circular.hand} with an axial ratio of ${decimal(radiation.circular.axialRatio, 1)} dB`]
      : []),
    ...(ports
      ? [
          `worst of ${ports.length} ports ${decimal(Math.max(...ports.map(({ worst }) => worst)), 1)} dB`,
          `isolation ${decimal(-Math.max(...ports.map(({ coupling }) => coupling.level)), 1)} dB`,
        ]
      : transmission.slice(0, 1).map((level) => `S21 ${decimal(level, 2)} dB`)),
  ].join(", ");
}

function cutFigures(prediction: Solution, result: Result | undefined): string[] {
  const { farField } = prediction;
  if (!farField) return [];
  const top = 5 * Math.ceil(Math.max(farField.gain, result?.farField?.gain ?? -Infinity) / 5);
  return (["xz", "yz"] as const).map((plane) => {
    const series = (label: string, pattern: Solution["farField"], kind: "co" | "cross"): Series[] =>
      pattern
        ? [
            {
              label,
              dashed: kind === "cross",
              points: pattern.angles.map((angle, index) => [angle, item(pattern[plane][kind], index)]),
            },
          ]
        : [];
    const plot = linePlot(
      { label: "Angle from broadside (°)", from: -90, to: 90 },
      { label: "Gain (dBi)", from: top - 45, to: top },
      [
        ...series("predicted", farField, "co"),
        ...series("full-wave", result?.farField, "co"),
        ...series("predicted, cross-polar", farField, "cross"),
      ],
    );
    return captioned(plot, `The ${plane} plane at ${frequencyText(farField.frequency)} GHz`);
  });
}

export function predictionSection(layout: Layout, prediction: Prediction, { result, measured }: Comparisons): string {
  const { antenna } = layout;
  const networks = Object.entries({ predicted: prediction, "full-wave": result, measured }).flatMap(
    ([label, network]) => (network ? [{ label, network }] : []),
  );
  const span = {
    label: "Frequency (GHz)",
    from: item(prediction.frequencies, 0),
    to: item(prediction.frequencies, -1),
  };
  const levelPlot = (port: number): string[] => {
    const series = networks.flatMap(({ label, network }) =>
      network.s[0]?.[port] ? [levels(label, traceOf(network, port))] : [],
    );
    const deepest = Math.max(...item(series, 0).points.map(([, level]) => -level));
    const depth = port === 0 ? 40 : Math.min(40, Math.ceil(1.5 * deepest));
    return [
      captioned(
        linePlot(span, { label: `S${port + 1}1 (dB)`, from: -depth, to: 0 }, series, bandEdges(antenna)),
        "The band is shaded",
      ),
    ];
  };
  const smith = smithChart(
    networks.map(({ label, network }) => nearCentre(antenna, label, traceOf(network))),
    valueAt(traceOf(prediction), antenna.frequency),
  );
  return [
    textTable([], predictionRows(antenna, prediction, measured)),
    grid([
      ...levelPlot(0),
      ...(prediction.s.length > 1 ? levelPlot(1) : []),
      captioned(
        smith,
        `S11 at the ${prediction.hasLaunch ? "connector" : "board's edge"}, within 4 % of the centre frequency, which is ringed`,
      ),
      ...cutFigures(prediction, result),
      ...axialRatioPlots(antenna, { predicted: prediction, "full-wave": result }),
      ...portPlots(antenna, prediction),
    ]),
    prediction.antenna ? currentsFigure(layout, prediction.antenna.patches) : "",
    `<ul class="quiet">${limitsOf(layout, prediction)
      .map((limit) => `<li>${escaped(limit)}</li>`)
      .join("")}</ul>`,
  ].join("\n");
}
