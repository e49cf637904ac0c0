// Seeded combinations of the features. COMBINATIONS=200 gives the figure of docs/validation.md; FIRST skips some.

import fc from "fast-check";
import { expect, test } from "vitest";
import { problemsOf } from "../../src/analysis/engines/builtin-problem.ts";
import { runFields } from "../../src/analysis/fdtd/solve.ts";
import { solvePlanOf } from "../../src/analysis/full-wave/plan.ts";
import { asAssembled } from "../../src/analysis/full-wave/scenes.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { unlessRefused } from "../../src/base/errors.ts";
import { bytesOf } from "../../src/output/formats/zip.ts";
import { packageFiles } from "../../src/output/package/manifest.ts";
import { renderPackage } from "../../src/output/package/outputs.ts";
import { isEased, printedAdvice } from "../support/advice.ts";
import { housingKeys } from "../support/housings.ts";
import { unreachablePorts, unsoldItems } from "../support/order-judges.ts";
import { findingsWithoutAdvice, inspected } from "../support/predicted.ts";
import { loadText, solvedText } from "../support/product.ts";

const one = fc.constantFrom;
const STACKS = ["two-cores", "rogers-4-layer", "ieee-p370", "oshpark-4-layer", "JLC04161H-7628", "JLC04161H-3313"];

const combination = fc
  .record({
    frequency: one(2.45, 5.8, 10, 24.125, 28),
    feed: one("aperture", "inset", "edge", "gap", "probe", "proximity"),
    stackup: fc.oneof(one("auto"), one(...STACKS)),
    polarization: one("x", "y", "y", "rhcp", "lhcp"),
    size: one([1, 1], [1, 1], [2, 1], [1, 2], [2, 2], [3, 1], [1, 3], [4, 1]),
    topology: one("corporate", "corporate", "corporate", "series"),
    ports: one("one", "one", "one", "column", "row", "element"),
    connector: one("auto", "auto", "none", "sma", "end-launch", "u.fl"),
    tilt: one(0, 0, 15),
    taper: one("uniform", "chebyshev"),
    profile: one("thesis", "jlcpcb", "pcbway", "oshpark", "aisler", "eurocircuits", "milling"),
  })
  .map(({ frequency, feed, stackup, polarization, size, topology, ports, connector, tilt, taper, profile }) => {
    const [columns, rows] = size;
    const axis = columns >= rows ? "x" : "y";
    const count = Math.max(columns, rows);
    return JSON.stringify({
      frequency,
      stackup,
      array: {
        columns,
        rows,
        polarization,
        ...(count > 1 && { [`tilt_${axis}`]: tilt }),
        ...(count > 2 && { [`taper_${axis}`]: taper }),
      },
      element: { feed },
      network: { topology, ports },
      launcher: { connector },
      rules: { profile },
    });
  });

/** Many combinations contradict themselves, as a series feed with circular polarization does. Those are refused as input. */
function drawable(count, arbitrary = combination) {
  const texts = [];
  for (const text of fc.sample(fc.noBias(arbitrary), { seed: Number(process.env.SEED ?? 29), numRuns: 30 * count })) {
    if (texts.length < count && unlessRefused(() => layOut(compile(loadText(text).design)))) texts.push(text);
  }
  return texts;
}

const COUNT = Number(process.env.COMBINATIONS ?? 4);
const EXTRA_COUNT = Math.ceil(COUNT / 10);
const withRoundPatches = combination.map((text) => text.replace('"element":{', '"element":{"shape":"circle",'));
const radome = fc.record({ material: one("polycarbonate", "PTFE", "PEEK"), distance: one("auto", "auto", 0) });
const withRadomes = fc
  .tuple(combination, radome)
  .map(([text, radome]) => JSON.stringify({ ...JSON.parse(text), radome }));
const withMasks = fc
  .tuple(combination, one("both", "top", "around-antenna"), one("enig", "auto"))
  .map(([text, mask, finish]) => {
    const surface = { mask, finish };
    return JSON.stringify({ ...JSON.parse(text), feed_board: surface, patch_board: surface });
  });
const ownBoard = fc.record({
  outline: one({ diameter: 130 }, [
    [-60, -50],
    [50, -50, 0.4],
    [50, 50],
    [-60, 50],
  ]),
  holes: one([{ at: [35, 35], diameter: 3.2, plated: true }], "corners"),
  keep_out: one([{ diameter: 6, at: [-40, 0] }]),
  feed_edge: one("auto", "top"),
  tuning_pads: one("none", "0201"),
});
const withOwnBoards = fc
  .tuple(combination, ownBoard)
  .map(([text, board]) => JSON.stringify({ ...JSON.parse(text), board }));
const withPads = combination.map((text) => {
  const { network, launcher: _, ...design } = JSON.parse(text);
  return JSON.stringify({ ...design, network: { ...network, ports: "one", port_positions: [[-70, -70]] } });
});
const withPortsBehind = fc
  .tuple(combination, one("pad", "sma-smt", "compression", "smp", "sma-vertical"))
  .map(([text, connector]) => JSON.stringify({ ...JSON.parse(text), launcher: { connector } }));
const withSecondGroups = combination.map((text) => {
  const { array, network: _, ...design } = JSON.parse(text);
  const columns = { array: { columns: 2, rows: 2, polarization: "y" }, network: { ports: "column" } };
  return JSON.stringify({ ...design, ...columns, second_group: { columns: [2], rows: 3, taper_y: array.taper_x } });
});
const withHousings = fc
  .tuple(combination, housingKeys)
  .map(([text, keys]) => JSON.stringify({ ...JSON.parse(text), ...keys }));
const extras = [
  withRoundPatches,
  withRadomes,
  withMasks,
  withOwnBoards,
  withPads,
  withPortsBehind,
  withSecondGroups,
  withHousings,
];
const texts = [...drawable(COUNT), ...extras.flatMap((extra) => drawable(EXTRA_COUNT, extra))];

test("there are enough combinations", () => expect(texts).toHaveLength(COUNT + extras.length * EXTRA_COUNT));

test.each([...texts.entries()].slice(Number(process.env.FIRST ?? 0)))(
  "combination %i: %s",
  { timeout: 3_600_000 },
  async (_, text) => {
    const loaded = solvedText(text);
    const inspection = await inspected(loaded);
    const outputs = packageFiles(await renderPackage(inspection, ["boards", "report"]), inspection.stamp);
    const files = new Map([...outputs].map(([path, content]) => [path, bytesOf(content)]));
    expect(await unreachablePorts(files)).toEqual([]);
    expect(await unsoldItems(files)).toEqual([]);

    // A few periods show that the engine can set the assembly up, and that its pulse gets into it and stays in bounds.
    const [problem] = problemsOf(solvePlanOf({ scene: asAssembled(inspection.layout), quality: "coarse" }));
    const { energy } = await runFields({ ...problem, duration: [0, 0] }, 1);
    expect(energy.at(-1).fall).toBe(0);

    const { findings, verdict } = inspection;
    const advice = findings.flatMap((finding) =>
      printedAdvice(finding.message).map((settings) => ({ finding, settings })),
    );
    expect(advice).toHaveLength(findings.flatMap((finding) => finding.advice ?? []).length);
    expect(
      advice.filter(({ finding, settings }) => !isEased(finding, findingsWithoutAdvice(loaded.withSettings(settings)))),
    ).toEqual([]);
    expect(findings.filter(({ message }) => message.includes("Not tried"))).toEqual([]);
    console.log(
      `${verdict.ready ? "ready" : "not ready"}, ${findings.length} findings, ${advice.length} pieces of advice`,
    );
  },
);
