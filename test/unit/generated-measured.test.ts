// Both solvers against boards that others have measured. `npm run figures -- measured` renews the full-wave figures.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CASES, measuredFigures, modelOf, names, recordPath } from "../../scripts/figures/measured.mjs";
import { resultKey } from "../../src/analysis/full-wave/store.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { predicted } from "../../src/app/disk/predicted.ts";
import { wavelength } from "../../src/base/rf/constants.ts";
import { FITTED } from "../../src/base/rf/fitted.ts";
import { expectWithinLimits, missesOf } from "../support/ceilings.ts";
import { expectBlocks, figureText, tableText } from "../support/manual-table.ts";

/** By solver, and then by board. */
const KNOWN_MISSES = {
  prediction: {},
  fullWave: {
    ecen452: { reason: "its patches were cut from tape, and scatter by ±4 %", ceilings: { resonance: 2.7 } },
  },
};

/** In per cent and in degrees. On a thicker laminate the resonance has no aim. */
function limitsAt(thickness) {
  return { ...(thickness <= 0.09 && { resonance: thickness <= 0.075 ? 2.5 : 5 }), beamwidth: 15 };
}

function compared(name) {
  const { resonance, beamwidths = [] } = CASES[name];
  const model = modelOf(name);
  const { antenna } = model;
  const record = JSON.parse(readFileSync(recordPath(name), "utf8"));
  expect(record, `npm run figures -- measured ${name}`).toMatchObject({
    key: resultKey(model, "builtin"),
    converged: true,
  });
  const withErrors = (figures) => ({
    ...figures,
    error: figures.resonance === null ? undefined : 100 * (figures.resonance / resonance - 1),
    errors: {
      resonance: 100 * Math.abs((figures.resonance ?? Number.NaN) / resonance - 1),
      beamwidth: Math.max(0, ...beamwidths.map((width, plane) => Math.abs(figures.beamwidths[plane] - width))),
    },
  });
  return {
    antenna,
    thickness: antenna.element.basis.patchLaminate.thickness / wavelength(resonance),
    prediction: withErrors(measuredFigures(name, antenna, predicted(layOut(antenna)))),
    fullWave: withErrors(record),
  };
}

test.each(names)("both solvers meet the aims on %s", (name) => {
  const board = compared(name);
  for (const [solver, misses] of Object.entries(KNOWN_MISSES))
    expectWithinLimits(board[solver].errors, limitsAt(board.thickness), misses[name]);
});

test("the warning on a thick probe-fed patch gives the largest error that was found", () => {
  const { thickest, error } = FITTED.thickProbe.value;
  const errors = names
    .map(compared)
    .filter(({ antenna, thickness }) => antenna.launcher.upright && thickness > thickest)
    .map(({ prediction }) => Math.abs(prediction.error ?? 0));
  expect(Math.ceil(Math.max(...errors))).toBe(error);
});

test("the manual's table is current; npm run generate renews it", async () => {
  const rows = names.map((name) => {
    const { antenna, thickness, prediction, fullWave } = compared(name);
    const { resonance, beamwidths } = CASES[name];
    const marked = (text, { errors }, figure) =>
      missesOf(errors, limitsAt(thickness)).includes(figure) ? `**${text}**` : text;
    const widths = (values) => values.map((width) => figureText(width, width < 20 ? 1 : 0)).join(", ");
    const solvers = [prediction, fullWave];
    return [
      `\`${name}\``,
      antenna.element.kind.name,
      figureText(thickness, 3),
      resonance,
      ...solvers.map((solver) => marked(figureText(solver.error, 1) || "no peak", solver, "resonance")),
      beamwidths
        ? [widths(beamwidths), ...solvers.map((solver) => marked(widths(solver.beamwidths), solver, "beamwidth"))].join(
            "; ",
          )
        : "",
    ];
  });
  const head = [
    "Board",
    "Feed",
    "Thickness (λ0)",
    "Measured (GHz)",
    "Prediction's error (%)",
    "Full-wave error (%)",
    "Beamwidths in xz, yz (°): measured; predicted; full-wave",
  ];
  await expectBlocks("docs/measured.md", { measured: tableText([head, ...rows]) });
});
