// A batch's yield, in words and as a page.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { inWords, item } from "../../base/lists.ts";
import { escaped } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";
import { bandEdges } from "../../schema/derived.ts";
import { type Aspect, marginOf } from "../../studies/behaviour.ts";
import { SIGMAS_PER_TOLERANCE } from "../../studies/draws.ts";
import type { Figures, Influence, Spread, Yield } from "../../studies/yield.ts";
import { captioned, grid, page, textTable } from "./page.ts";
import { linePlot, type Series } from "./plots.ts";

const NAMES: Record<Aspect, string> = { s11: "S11", gain: "Gain", sidelobe: "Sidelobe", axial_ratio: "Axial ratio" };

/** In dB. A surrogate that strays farther from the full solves is worth a warning. */
const SURROGATE_ERROR_LIMIT = 1.5;

function percent(share: number): string {
  return `${decimal(100 * share, 1)} %`;
}

function unitOf(aspect: Aspect): string {
  return aspect === "gain" ? "dBi" : "dB";
}

function level(aspect: Aspect, value: number): string {
  return `${decimal(value, 1)} ${unitOf(aspect)}`;
}

function figuresText({ spreads }: Yield, figures: Figures): string {
  return spreads.map(({ aspect }) => `${NAMES[aspect]} ${level(aspect, figures[aspect] ?? 0)}`).join(", ");
}

function requirement({ aspect, limit }: Spread): string {
  return `${NAMES[aspect]} ${aspect === "gain" ? "≥" : "≤"} ${level(aspect, limit)}`;
}

export function yieldLine(estimate: Yield): string {
  const met = Math.round(estimate.yield * estimate.draws);
  return `Yield ${percent(estimate.yield)}: ${met} of ${estimate.draws} antennas hold ${inWords(estimate.spreads.map(requirement), "and")} across the band`;
}

export function spreadTable({ spreads }: Yield): string[][] {
  return [
    ["At worst in the band", "As drawn", "Median", "95th percentile", "Worst draw", "Meet it"],
    ...spreads.map((spread) => [
      requirement(spread),
      ...[spread.as_drawn, ...[50, 95, 100].map((at) => item(spread.percentiles, at))].map((value) =>
        level(spread.aspect, value),
      ),
      percent(spread.met),
    ]),
  ];
}

function sizeText({ size, unit, one_sided }: Influence): string {
  return `${one_sided ? "0 to " : "±"}${decimal(size, 4)} ${unit}`.trim();
}

export function toleranceTable(estimate: Yield): string[][] {
  return [
    ["Tolerance", "Size", "Share of spread", "Yield without it", "Alone at its limit", "Key"],
    ...estimate.tolerances.map((tolerance) => [
      tolerance.name,
      sizeText(tolerance),
      percent(tolerance.share),
      percent(tolerance.yield_without),
      figuresText(estimate, tolerance.at_limit),
      tolerance.key,
    ]),
  ];
}

export function checkTable(estimate: Yield): string[][] {
  return [
    ["Worst draws", "By the surrogate model", "Solved in full"],
    ...estimate.checks.map(({ draw, shortcut, solved }) => [
      `No. ${draw}`,
      figuresText(estimate, shortcut),
      figuresText(estimate, solved),
    ]),
  ];
}

function uncapitalized(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

/** `unconfirmed` are the keys whose values neither the user nor a maker has given. */
export function yieldCaveats(estimate: Yield, unconfirmed: readonly string[]): string[] {
  const { spreads, checks, tolerances, exact } = estimate;
  const ofLaminates = tolerances.filter(({ name }) => estimate.assumed.includes(name));
  const assumed = [
    ...unconfirmed.filter((key) =>
      tolerances.some((tolerance) => tolerance.key === key && !ofLaminates.includes(tolerance)),
    ),
    ...ofLaminates.map(
      (tolerance) => `${sizeText(tolerance)} for the ${uncapitalized(tolerance.name)} (${tolerance.key})`,
    ),
  ];
  const errors = checks.flatMap(({ shortcut, solved }) =>
    spreads.map(({ aspect }) => Math.abs((shortcut[aspect] ?? 0) - (solved[aspect] ?? 0))),
  );
  const error = Math.max(0, ...errors);
  return [
    `Each tolerance is taken as ${SIGMAS_PER_TOLERANCE} standard deviations, and as the same all over a board. The prediction's own uncertainty, which the verdict gives, is not counted.`,
    ...(assumed.length > 0
      ? [`Assumed, and not a maker's figure: ${inWords(assumed, "and")}. Ask your fab, and set its own.`]
      : []),
    ...(exact.length > 0
      ? [`Taken as exact, since their tolerance is 0: ${inWords(exact.map(uncapitalized), "and")}.`]
      : []),
    ...spreads
      .filter((spread) => marginOf(spread, spread.as_drawn) < 0)
      .map((spread) => `The design misses ${requirement(spread)} even as drawn; patchfab check says what to change.`),
    ...(error > SURROGATE_ERROR_LIMIT
      ? [`The surrogate model is off by up to ${decimal(error, 1)} dB on the worst draws, so take the yield as rough.`]
      : []),
  ];
}

function reflectionPlot(antenna: Antenna, { s11_db, spreads }: Yield): string {
  const { frequencies } = s11_db;
  const curve = (label: string, levels: readonly number[], dashed = false): Series => ({
    label,
    dashed,
    points: frequencies.map((at, index) => [at, item(levels, index)]),
  });
  const plot = linePlot(
    { label: "Frequency (GHz)", from: item(frequencies, 0), to: item(frequencies, -1) },
    { label: "S11 (dB)", from: -40, to: 0 },
    [
      curve("as drawn", s11_db.as_drawn),
      curve("95 %", s11_db.p95),
      curve("5 %", s11_db.p5),
      curve("50 %", s11_db.p50),
      curve(
        "limit",
        frequencies.map(() => item(spreads, 0).limit),
        true,
      ),
    ],
    bandEdges(antenna),
  );
  return captioned(plot, "At each frequency, that share of the batch lies under the curve. The band is shaded");
}

function spreadPlot({ aspect, limit, percentiles }: Spread): string {
  const from = Math.floor(Math.min(limit, ...percentiles) - 0.2);
  const to = Math.ceil(Math.max(limit, ...percentiles) + 0.2);
  const plot = linePlot(
    { label: `${NAMES[aspect]} at its worst in the band (${unitOf(aspect)})`, from, to },
    { label: "Share of the batch that does better (%)", from: 0, to: 100 },
    [
      { label: "batch", points: percentiles.map((value, share) => [value, share]) },
      { label: "limit", dashed: true, points: [0, 100].map((share) => [limit, share]) },
    ],
  );
  return captioned(plot, "The curve crosses the limit at the share that meets it");
}

export function yieldHtml(antenna: Antenna, estimate: Yield, caveats: readonly string[]): string {
  const title = `${antenna.identity.name}: yield`;
  const table = ([head = [], ...rows]: readonly string[][]): string => textTable(head, rows);
  return page(title, [
    `<h1>${escaped(title)}</h1><p>${escaped(yieldLine(estimate))}.</p>`,
    table(spreadTable(estimate)),
    grid([reflectionPlot(antenna, estimate), ...estimate.spreads.map(spreadPlot)]),
    "<h2>What matters most</h2>",
    table(toleranceTable(estimate)),
    "<h2>How far to trust it</h2>",
    table(checkTable(estimate)),
    ...caveats.map((text) => `<p class="quiet">${escaped(text)}</p>`),
  ]);
}
