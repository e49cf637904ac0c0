// The ports behind the board as they are sized, from the full-wave solves that `npm run figures -- transitions` renews.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { designPath, names, QUALITY, recordPath } from "../../scripts/figures/transitions.mjs";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { resultKey } from "../../src/analysis/full-wave/store.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { linesFaceBeam } from "../../src/antenna/stack/arrangements.ts";
import { decibels } from "../../src/base/rf/complex.ts";
import { expectWithinLimits } from "../support/ceilings.ts";
import { expectTable, figureText } from "../support/manual-table.ts";
import { load, loadText } from "../support/product.ts";

const ROUGH = "the sizing has only a circuit for a line that leaves its land on the last layer";

/** docs/ports.md gives the remedy. */
const KNOWN_MISSES = {
  "06": { reason: ROUGH, ceilings: { match: -14.3 } },
  13: { reason: ROUGH, ceilings: { match: -13.3 } },
  17: { reason: ROUGH, ceilings: { match: -11.8 } },
};

const cases = names.map((name) => {
  const record = JSON.parse(readFileSync(recordPath(name), "utf8"));
  const { design } = loadText(record.design);
  const inBand = (values) =>
    values.filter((_, at) => Math.abs(record.frequencies[at] - design.frequency) <= 0.51 * design.bandwidth);
  const [reflection, through] = record.s.map((values) => inBand(values).map(decibels));
  return { name, record, design, match: Math.max(...reflection), loss: -Math.min(...through) };
});

test.each(cases)(
  "transition $name was solved as it is drawn today, and holds -15 dB",
  ({ name, record, design, match }) => {
    const scene = sceneOf(compile(design), "launcher");
    expect(record).toMatchObject({
      key: resultKey({ scene, quality: QUALITY, inputOnly: true }, "builtin"),
      converged: true,
    });
    expect(design.launcher.connector).toBe(load(designPath(name)).design.launcher.connector);
    expectWithinLimits({ match }, { match: -15 }, KNOWN_MISSES[name]);
  },
);

test("the manual has their figures", () =>
  expectTable("docs/ports.md", "transitions", [
    ["No.", "GHz", "Port", "Stack", "Lines", "Worst S11 (dB)", "Loss (dB)"],
    ...cases.map(({ name, design, match, loss }) => {
      const { stack, lead } = compile(design);
      return [
        Number(name),
        design.frequency,
        `\`${design.launcher.connector}\``,
        stack.hasBuriedPlane
          ? `\`${design.stackup.name}\``
          : `${lead.laminate.thickness} mm of ${lead.laminate.material}`,
        linesFaceBeam(stack) ? "By a via" : "On the last layer",
        match > -15 ? `**${figureText(match, 1)}**` : figureText(match, 1),
        figureText(loss, 2),
      ];
    }),
  ]));
