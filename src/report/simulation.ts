import { bandEdges } from "../design/derived.ts";
import type { Design } from "../design/schema.ts";
import { item } from "../lists.ts";
import { decimal } from "../numbers.ts";
import { decibels } from "../rf/complex.ts";
import { figureRows, figuresOf, LEFT_OUT } from "../simulate/figures.ts";
import { type Result, type Trace, traceOf, valueAt } from "../simulate/result.ts";
import { captioned, grid, textTable } from "./page.ts";
import { linePlot, type Series, smithChart } from "./plots.ts";

function levels(label: string, { frequencies, values }: Trace): Series {
  return { label, points: frequencies.map((frequency, index) => [frequency, decibels(item(values, index))]) };
}

function patternPlots({ farField }: Result): string[] {
  if (!farField) return [];
  const top = 5 * Math.ceil(farField.gain / 5);
  return (["xz", "yz"] as const).map((plane) => {
    const series = (kind: "co" | "cross"): Series => ({
      label: `${kind}-polar`,
      dashed: kind === "cross",
      points: farField.angles.map((angle, index) => [angle, item(farField[plane][kind], index)]),
    });
    const plot = linePlot(
      { label: "Angle from broadside (°)", from: -180, to: 180 },
      { label: "Gain (dBi)", from: top - 50, to: top },
      [series("co"), series("cross")],
    );
    return captioned(plot, `The ${plane} plane at ${decimal(farField.frequency)} GHz`);
  });
}

export function simulationSection(design: Design, result: Result, measured?: Trace): string {
  const trace = traceOf(result);
  const others = item(result.s, 0)
    .slice(1, 3)
    .map((_, index) => levels(`S${index + 2}1`, traceOf(result, index + 1)));
  const span = { label: "Frequency (GHz)", from: item(trace.frequencies, 0), to: item(trace.frequencies, -1) };
  const match = linePlot(
    span,
    { label: "Level (dB)", from: -40, to: 0 },
    [levels("S11 solved", trace), ...(measured ? [levels("S11 measured", measured)] : []), ...others],
    bandEdges(design),
  );
  const near = (label: string, { frequencies, values }: Trace): Series => ({
    label,
    points: values.filter((_, index) => Math.abs(item(frequencies, index) / design.frequency - 1) <= 0.04),
  });
  const smith = smithChart(
    [near("solved", trace), ...(measured ? [near("measured", measured)] : [])],
    valueAt(trace, design.frequency),
  );
  return [
    "<h2>Full-wave result</h2>",
    result.converged ? "" : '<p class="banner">The solve did not converge. Do not trust these figures.</p>',
    textTable([], figureRows(design, figuresOf(design, result))),
    `<p class="quiet">Solved with openEMS for this very geometry (${result.key}). ${LEFT_OUT}</p>`,
    grid([
      captioned(match, "The band is shaded"),
      captioned(smith, "S11 at the board's edge, within 4 % of the centre frequency, which is ringed"),
      ...patternPlots(result),
    ]),
  ].join("\n");
}
