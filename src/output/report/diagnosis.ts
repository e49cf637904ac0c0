// What a measurement says, in words and as a page's section.

import type { Trace } from "../../analysis/result/s-parameters.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { lengthsInChain } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { inWords, item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { decibels } from "../../base/rf/complex.ts";
import { bandEdges } from "../../schema/derived.ts";
import { type Diagnosis, type Explanation, possibleCauses, toleranceMultiple } from "../../studies/diagnosis.ts";
import { activePlies } from "../../studies/tolerances.ts";
import { captioned, grid } from "./page.ts";
import { linePlot, type Series, smithChart } from "./plots.ts";

function permittivitiesOf(antenna: Antenna): string {
  const plies = activePlies({ stack: antenna.stack }).filter(({ ply }) => ply.z[0] >= 0);
  return inWords([...new Set(plies.map(({ ply }) => decimal(ply.laminate.permittivity)))], "and");
}

export function causeText(antenna: Antenna, { name, amount, made, isWithinBounds }: Explanation): string {
  const size = `${isWithinBounds ? "" : "about "}${decimal(Math.abs(amount))} mm`;
  if (name === "etch") return `Copper etched ${size} ${amount > 0 ? "wider" : "narrower"} than drawn`;
  if (name === "gap") return `${size} of air between the boards`;
  return isWithinBounds
    ? `Permittivity ${permittivitiesOf(compile(made.design))} under the patches, not ${permittivitiesOf(antenna)}`
    : `Permittivity about ${decimal(100 * Math.abs(amount), 0)} % ${amount > 0 ? "higher" : "lower"}`;
}

export function shiftLine({ frequency }: Antenna, { asDrawn: { fit } }: Diagnosis): string {
  const side = fit.shift > 0 ? "above" : "below";
  return `The measured curve lies ${decimal(100 * Math.abs(fit.shift), 2)} % (${decimal(1000 * Math.abs(fit.shift) * frequency, 0)} MHz) ${side} the prediction.`;
}

export function causeTable(antenna: Antenna, { explanations }: Diagnosis): string[][] {
  const multipleText = (explanation: Explanation): string =>
    Number.isFinite(toleranceMultiple(explanation)) ? decimal(toleranceMultiple(explanation), 1) : "has none";
  return [
    ["Each alone would explain it", "Times its tolerance", "S11 residual (RMS)"],
    ...explanations
      .filter(({ name, amount }) => name !== "gap" || amount >= 0)
      .map((explanation) => [
        causeText(antenna, explanation),
        multipleText(explanation),
        explanation.isWithinBounds ? decimal(explanation.fit.misfit) : "too much to be the cause",
      ]),
  ];
}

/** What the data cannot tell apart, and what would. */
export function doubts(antenna: Antenna, diagnosis: Diagnosis, { fit, name }: Explanation): string[] {
  const possible = possibleCauses(diagnosis).map((explanation) => explanation.name);
  const causes = inWords(possible, "and");
  const withinBounds = diagnosis.explanations.filter(({ isWithinBounds }) => isWithinBounds);
  const etch = withinBounds.find((explanation) => explanation.name === "etch");
  const gap = withinBounds.find((explanation) => explanation.name === "gap");
  const length = item(lengthsInChain(antenna.element), 0);
  return [
    `The cable was de-embedded as ${decimal(fit.delay)} ns and ${decimal(fit.loss, 1)} dB, round trip. The connector counts as part of it.`,
    possible.length > 1
      ? `One reflection cannot tell ${causes} apart, or a mix of them: their fits differ by less than the model's own error.`
      : `No other cause alone fits as well as the ${causes}, but one reflection cannot rule out a mix of causes.`,
    ...(etch && Math.abs(etch.amount) >= 0.005
      ? [
          `Measure a patch under a microscope: if the etch is the cause, it is ${decimal(length + etch.amount)} mm from edge to edge along its feed, where ${decimal(length)} mm were drawn. Then choose with --cause.`,
        ]
      : []),
    ...(gap && gap.amount >= 0.005
      ? ["Press the boards together as you measure: if the dip moves, mend the clamping and not the design."]
      : []),
    `The fitted ${name} also takes in any error of thickness or of a solder mask, and the prediction's own. The correction holds as long as the second run has the same fab and material.`,
    ...(Math.abs(diagnosis.asDrawn.fit.shift) < 0.006
      ? ["This shift is within the solver's own error, so the board may be just as it was drawn."]
      : []),
  ];
}

export function fitPlots(antenna: Antenna, { asDrawn }: Diagnosis, { fit, predicted, name }: Explanation): string {
  const { frequencies } = fit.atAntenna;
  const from = item(frequencies, 0);
  const to = item(frequencies, -1);
  const traces: [string, Trace][] = [
    ["measured", fit.atAntenna],
    [`fitted ${name}`, predicted],
    ["as drawn", asDrawn.predicted],
  ];
  const series = (place: (frequency: number, value: Trace["values"][number]) => readonly [number, number]): Series[] =>
    traces.map(([label, trace], order) => ({
      label,
      dashed: order === 2,
      points: trace.frequencies.flatMap((at, index) =>
        at >= from && at <= to ? [place(at, item(trace.values, index))] : [],
      ),
    }));
  const levels = linePlot(
    { label: "Frequency (GHz)", from, to },
    { label: "S11 (dB)", from: -40, to: 0 },
    series((at, value) => [at, decibels(value)]),
    bandEdges(antenna),
  );
  return grid([
    captioned(levels, "The cable's loss is de-embedded. The band is shaded"),
    captioned(smithChart(series((_, value) => value).slice(0, 2)), "The cable's delay is de-embedded"),
  ]);
}
